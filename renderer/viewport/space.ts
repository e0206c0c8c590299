import type { Vector } from '../../solver/geometry/types.ts';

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

export const toVector = (values: ArrayLike<number> = []): Vector => [values[0] ?? 0, values[1] ?? 0, values[2] ?? 0];
export const add = (a: Vector, b: Vector, times = 1): Vector => [
  a[0] + times * b[0],
  a[1] + times * b[1],
  a[2] + times * b[2],
];
export const subtract = (a: Vector, b: Vector): Vector => add(a, b, -1);
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const length = (a: Vector): number => Math.hypot(...a);
export const normalize = (a: Vector): Vector => scale(a, 1 / (length(a) || 1));

/** Where a ray meets the plane through `point`; null when it runs along it. */
export function hitPlane({ origin, direction }: Ray, point: Vector, normal: Vector): Vector | null {
  const slope = dot(direction, normal);
  return Math.abs(slope) < 1e-6 ? null : add(origin, direction, dot(subtract(point, origin), normal) / slope);
}

/** The point of the line through `point`, along a unit vector, that is nearest to a ray; null when they are parallel. */
export function hitLine(ray: Ray, point: Vector, along: Vector): Vector | null {
  const facing = cross(along, cross(ray.direction, along));
  const hit = length(facing) < 0.02 ? null : hitPlane(ray, point, facing);
  return hit && add(point, along, dot(subtract(hit, point), along));
}
