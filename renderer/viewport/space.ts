import type { Vector } from '../../solver/geometry/types.ts';
import { along, cross, dot, norm, subtract } from '../../solver/geometry/vector.ts';

export interface Ray {
  origin: Vector;
  /** Of unit length. */
  direction: Vector;
}

export const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Where a ray meets the plane through `point`; null when it runs along it. */
export function hitPlane({ origin, direction }: Ray, point: Vector, normal: Vector): Vector | null {
  const slope = dot(direction, normal);
  return Math.abs(slope) < 1e-6 ? null : along(origin, direction, dot(subtract(point, origin), normal) / slope);
}

/** The point of the line through `point`, with a unit heading, that is nearest to a ray; null when they are parallel. */
export function hitLine(ray: Ray, point: Vector, heading: Vector): Vector | null {
  const facing = cross(heading, cross(ray.direction, heading));
  const hit = norm(facing) < 0.02 ? null : hitPlane(ray, point, facing);
  return hit && along(point, heading, dot(subtract(hit, point), heading));
}
