import type { BodySpec } from '../../../solver/case/body-schema.ts';
import { placementOf, turnToWorld } from '../../../solver/geometry/placement.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { add, along, cross, dot, subtract, times, toVector } from '../../../solver/geometry/vector.ts';
import { AXES } from '../../viewport/space.ts';

const DEGREES = 180 / Math.PI;

/** Rodrigues' rotation about a unit axis. */
export function turn(vector: Vector, axis: Vector, degrees: number): Vector {
  const [cosine, sine] = [Math.cos(degrees / DEGREES), Math.sin(degrees / DEGREES)];
  return along(along(times(vector, cosine), cross(axis, vector), sine), axis, dot(axis, vector) * (1 - cosine));
}

/** The angles about x, then y, then z that take the axes to these. */
function anglesOf([x, y, z]: Vector[]): Vector {
  const level = Math.hypot(x[0], x[1]);
  // With x turned onto z, only the sum of the other two angles matters.
  const radians =
    level > 1e-9
      ? [Math.atan2(y[2], z[2]), Math.atan2(-x[2], level), Math.atan2(x[1], x[0])]
      : [Math.atan2(-z[1], y[1]), Math.atan2(-x[2], 0), 0];
  return toVector(radians.map((angle) => Number((angle * DEGREES).toFixed(4)) + 0));
}

/** Where a body is after a turn about an axis through `pivot`. */
export function rotated(
  body: BodySpec,
  pivot: Vector,
  axis: Vector,
  degrees: number,
): { position: Vector; rotation: Vector } {
  return {
    position: add(pivot, turn(subtract(toVector(body.position), pivot), axis, degrees)),
    rotation: anglesOf(AXES.map((own) => turn(turnToWorld(placementOf(body), own), axis, degrees))),
  };
}

/** Where a body is after growing about `pivot` to the scale `next`. */
export const rescaled = (body: BodySpec, pivot: Vector, next: number): { position: Vector; scale: number } => ({
  position: along(pivot, subtract(toVector(body.position), pivot), next / body.scale),
  scale: next,
});
