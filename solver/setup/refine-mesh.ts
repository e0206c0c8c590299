import type { AxisSpec } from '../case/mesh-schema.ts';
import type { CaseInput } from '../case/schema.ts';
import { DEFAULT_GROWTH } from '../mesh/axis.ts';

const STEEPEST_GROWTH = 1.5;

function refineAxis(axis: AxisSpec, factor: number): AxisSpec {
  const { cells = 1, fine, growth = DEFAULT_GROWTH, maxSize } = axis;
  // An axis of one cell only makes a 2D flow 3D.
  if (!fine) return { ...axis, cells: cells === 1 ? 1 : Math.max(2, Math.round(cells * factor)) };
  return {
    ...axis,
    fine: { ...fine, size: fine.size / factor },
    // `factor` new cells must grow as much as one old one, or the far field would not be refined.
    growth: Math.min(STEEPEST_GROWTH, growth ** (1 / factor)),
    ...(maxSize !== undefined && { maxSize: maxSize / factor }),
  };
}

/**
 * The same case with every cell `factor` times narrower, for a grid study; below 1 it is coarser. A fixed step
 * follows the cells, and marker files, which suit only the mesh that they were made for, give way to generated markers.
 */
export function refineMesh<Spec extends Pick<CaseInput, 'mesh' | 'time' | 'bodies' | 'method'>>(
  spec: Spec,
  factor: number,
): Spec {
  const refined = structuredClone(spec);
  const { mesh, time, bodies = [], method } = refined;
  for (const name of ['x', 'y', 'z'] as const) {
    const axis = mesh[name];
    if (axis) mesh[name] = refineAxis(axis, factor);
  }
  if (time.step !== undefined) time.step /= factor;
  if (factor !== 1) for (const body of bodies) delete body.markers?.path;
  // Only a whole factor is sure to leave the step dividing the period, which does no more than save iterations.
  if (method && 'period' in method && !Number.isInteger(factor)) delete method.period;
  return refined;
}
