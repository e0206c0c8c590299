import type { Dimension } from '../../case/schema.ts';
import type { Bounds, Vector } from '../../geometry/types.ts';
import { perAxis } from '../../geometry/vector.ts';
import { locate } from '../../mesh/axis.ts';
import { axisFromFaces } from '../../mesh/grid.ts';
import type { FieldFrame } from '../types.ts';

/** The cell centres of a frame, where its values stand. It has three axes always: in 2D the last has one point. */
export interface Lattice {
  dimension: Dimension;
  faces: Float64Array[];
  centres: Float64Array[];
  counts: Vector;
  /** How far apart neighbours along each axis are in an array. */
  strides: Vector;
  cells: number;
  bounds: Bounds;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The two axes of a plane, in ascending order. */
export const axesAcross = (normal: number): [number, number] => [normal === 0 ? 1 : 0, normal === 2 ? 1 : 2];

export function latticeOf(faces: FieldFrame['faces']): Lattice {
  const centres = faces.map((axis) => (axis.length > 1 ? axisFromFaces(axis, false).centres : axis));
  const counts = perAxis((axis) => centres[axis].length);
  return {
    dimension: faces[2].length > 1 ? 3 : 2,
    faces,
    centres,
    counts,
    strides: [1, counts[0], counts[0] * counts[1]],
    cells: counts[0] * counts[1] * counts[2],
    bounds: { min: perAxis((axis) => faces[axis][0]), max: perAxis((axis) => faces[axis].at(-1) ?? 0) },
  };
}

/** Where a position lies among ascending coordinates, as a fractional index. It stops at the first and the last. */
export function fractionalIndex(coordinates: ArrayLike<number>, position: number): number {
  if (coordinates.length < 2) return 0;
  const low = locate(coordinates, position);
  return low + clamp((position - coordinates[low]) / (coordinates[low + 1] - coordinates[low]), 0, 1);
}

export const contains = ({ min, max }: Bounds, point: Vector): boolean =>
  point.every((value, axis) => value >= min[axis] && value <= max[axis]);

/** The index of the cell that holds a point. */
export function cellAt({ faces, strides }: Lattice, point: Vector): number {
  return locate(faces[0], point[0]) + locate(faces[1], point[1]) * strides[1] + locate(faces[2], point[2]) * strides[2];
}

/** 1 for each cell that reaches into a box, grown by `margin`. */
export function cellsWithin({ faces, strides, cells }: Lattice, { min, max }: Bounds, margin: number): Uint8Array {
  const from = perAxis((axis) => locate(faces[axis], min[axis] - margin));
  const to = perAxis((axis) => locate(faces[axis], max[axis] + margin));
  const within = new Uint8Array(cells);
  for (let k = from[2]; k <= to[2]; k++) {
    for (let j = from[1]; j <= to[1]; j++) {
      const row = j * strides[1] + k * strides[2];
      within.fill(1, row + from[0], row + to[0] + 1);
    }
  }
  return within;
}

/** Trilinear interpolation at fractional indices, of one component of an array that has `components` to a cell. */
export function interpolateAtIndex(
  { strides }: Lattice,
  values: Float32Array,
  [x, y, z]: Vector,
  components = 1,
  component = 0,
): number {
  const [i, j, k] = [Math.floor(x), Math.floor(y), Math.floor(z)];
  const first = components * (i + j * strides[1] + k * strides[2]) + component;
  const alongX = (at: number): number =>
    x > i ? values[at] + (x - i) * (values[at + components] - values[at]) : values[at];
  const alongY = (at: number): number =>
    y > j ? (1 - y + j) * alongX(at) + (y - j) * alongX(at + components * strides[1]) : alongX(at);
  return z > k ? (1 - z + k) * alongY(first) + (z - k) * alongY(first + components * strides[2]) : alongY(first);
}

const indexOf = ({ centres }: Lattice, point: Vector): Vector =>
  perAxis((axis) => fractionalIndex(centres[axis], point[axis]));

export const interpolate = (lattice: Lattice, values: Float32Array, point: Vector): number =>
  interpolateAtIndex(lattice, values, indexOf(lattice, point));

export function interpolateVector(lattice: Lattice, vectors: Float32Array, point: Vector): Vector {
  const index = indexOf(lattice, point);
  return perAxis((axis) => interpolateAtIndex(lattice, vectors, index, 3, axis));
}
