import type { Vector } from '../geometry/types.ts';
import { perAxis, subtract } from '../geometry/vector.ts';
import type { BodyInFlow } from './probing.ts';

/** The reaction to each term of the markers' forces, in newtons, if the method names any. */
export function forceParts({ report: { forces, parts }, gauge }: BodyInFlow): Record<string, Vector> | undefined {
  if (!parts) return undefined;
  const reaction = (components: Float64Array[]): Vector =>
    perAxis((axis) => components[axis]?.reduce((total, force) => total - gauge.density * force, 0) ?? 0);
  const named = Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, reaction(part)]));
  return { acceleration: Object.values(named).reduce(subtract, reaction(forces)), ...named };
}
