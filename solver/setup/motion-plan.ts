import type { BodySpec } from '../case/body-schema.ts';
import type { MotionPlan } from '../geometry/types.ts';
import { add, toVector } from '../geometry/vector.ts';

/** Rates are differenced over a share of the run, or so many seconds: short beside any motion, long beside round-off. */
const INSTANT = { share: 2 ** -18, seconds: 2 ** -13 };

export function motionPlanOf({ motion, position }: BodySpec, end: number): MotionPlan | null {
  if (motion.type === 'fixed') return null;
  const { displacement = [], rotation = 0 } = motion;
  return {
    displacement: [0, 1, 2].map((axis) => displacement[axis] ?? 0),
    rotation: Array.isArray(rotation) ? rotation : [0, 0, rotation],
    pivot: add(toVector(position), toVector(motion.pivot)),
    table: null,
    instant: Math.min(INSTANT.share * end, INSTANT.seconds),
  };
}
