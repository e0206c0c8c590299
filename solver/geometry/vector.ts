import type { Vector } from './types.ts';

export const DEGREE = Math.PI / 180;

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number => norm(subtract(a, b));

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** a + factor b */
export const along = (a: Vector, b: Vector, factor: number): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

/** The point `share` of the way from a to b. */
export const mix = (a: Vector, b: Vector, share: number): Vector => along(a, subtract(b, a), share);

/** The zero vector stays zero. */
export const unit = (a: Vector): Vector => times(a, 1 / (norm(a) || 1));

/** In radians. */
export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(norm(cross(a, b)), dot(a, b));

export const perAxis = (entry: (axis: number) => number): Vector => [entry(0), entry(1), entry(2)];

/** Pads the two entries of a 2D case, or none, with zeros. */
export const toVector = (entries: readonly number[] = []): Vector => perAxis((axis) => entries[axis] ?? 0);

/** Entry `index` of an array of x, y, z triples. */
export const vectorAt = (values: ArrayLike<number>, index: number): Vector => [
  values[3 * index],
  values[3 * index + 1],
  values[3 * index + 2],
];

export function setVector(values: Float64Array, index: number, vector: Vector): void {
  values[3 * index] = vector[0];
  values[3 * index + 1] = vector[1];
  values[3 * index + 2] = vector[2];
}

export function addToVector(values: Float64Array, index: number, vector: Vector, weight: number): void {
  values[3 * index] += weight * vector[0];
  values[3 * index + 1] += weight * vector[1];
  values[3 * index + 2] += weight * vector[2];
}

export function packVectors(count: number, entry: (index: number) => Vector): Float64Array {
  const values = new Float64Array(3 * count);
  for (let index = 0; index < count; index++) setVector(values, index, entry(index));
  return values;
}

export const mapVectors = (values: Float64Array, change: (vector: Vector, index: number) => Vector): Float64Array =>
  packVectors(values.length / 3, (index) => change(vectorAt(values, index), index));
