import type { Bounds, Vector } from '../../geometry/types.ts';
import { locate } from '../../mesh/axis.ts';
import { axesAcross, clamp, fractionalIndex, type Lattice } from './lattice.ts';

/** A plane across one axis. A 2D flow is the plane z = 0. */
export interface Plane {
  normal: number;
  at: number;
}

/** A field on a plane, at the cell centres along its two axes; the first runs fastest. */
export interface Slice extends Plane {
  centres: [Float64Array, Float64Array];
  /** The outer faces of its cells along each of its axes. */
  extents: [number, number][];
  values: Float32Array;
  solid: Uint8Array;
}

export function pointOnPlane({ normal, at }: Plane, first: number, second: number): Vector {
  return normal === 0 ? [at, first, second] : normal === 1 ? [first, at, second] : [first, second, at];
}

/** Cuts the cells that reach into `region`. */
export function sliceField(
  lattice: Lattice,
  field: Float32Array,
  solid: Uint8Array,
  plane: Plane,
  region: Bounds = lattice.bounds,
): Slice {
  const { normal } = plane;
  const { strides, faces } = lattice;
  const at = clamp(plane.at, lattice.bounds.min[normal], lattice.bounds.max[normal]);
  const index = fractionalIndex(lattice.centres[normal], at);
  const [low, high, nearest] = [Math.floor, Math.ceil, Math.round].map((round) => round(index) * strides[normal]);
  const share = index % 1;
  const [columns, rows] = axesAcross(normal).map((axis) => {
    const [from, to] = [locate(faces[axis], region.min[axis]), locate(faces[axis], region.max[axis]) + 1];
    const extent: [number, number] = [faces[axis][from], faces[axis][to]];
    return { from, to, extent, stride: strides[axis], centres: lattice.centres[axis].subarray(from, to) };
  });
  const values = new Float32Array(columns.centres.length * rows.centres.length);
  const inside = new Uint8Array(values.length);
  for (let row = rows.from, next = 0; row < rows.to; row++) {
    for (let column = columns.from; column < columns.to; column++, next++) {
      const cell = column * columns.stride + row * rows.stride;
      values[next] = (1 - share) * field[cell + low] + share * field[cell + high];
      inside[next] = solid[cell + nearest];
    }
  }
  const extents = [columns.extent, rows.extent];
  return { normal, at, centres: [columns.centres, rows.centres], extents, values, solid: inside };
}

/** Contour lines by marching squares, in the fluid only: x, y, z of both ends of each segment, and its level. */
export function contourSegments(slice: Slice, levels: number[]): { ends: Float32Array; levels: number[] } {
  const { values, solid } = slice;
  const [across, up] = slice.centres;
  const ends: number[] = [];
  const segmentLevels: number[] = [];
  const addSquare = (column: number, row: number, corners: number[], level: number): void => {
    const crossings = corners.flatMap((value, side) => {
      const next = corners[(side + 1) % 4];
      if (value < level === next < level) return [];
      const share = (level - value) / (next - value);
      const [x, y] = [[share, 1, 1 - share, 0][side], [0, share, 1, 1 - share][side]];
      const first = across[column] + x * (across[column + 1] - across[column]);
      return [pointOnPlane(slice, first, up[row] + y * (up[row + 1] - up[row]))];
    });
    // At a saddle, the mean decides which pair of opposite corners is joined.
    const middle = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
    if (crossings.length === 4 && middle < level !== corners[0] < level) crossings.push(...crossings.splice(0, 1));
    for (const point of crossings) ends.push(...point);
    for (let pair = 0; pair < crossings.length; pair += 2) segmentLevels.push(level);
  };
  for (let row = 0; row + 1 < up.length; row++) {
    for (let column = 0; column + 1 < across.length; column++) {
      const below = row * across.length + column;
      const above = below + across.length;
      if (solid[below] | solid[below + 1] | solid[above] | solid[above + 1]) continue;
      const least = Math.min(values[below], values[below + 1], values[above], values[above + 1]);
      const most = Math.max(values[below], values[below + 1], values[above], values[above + 1]);
      for (let next = 0; next < levels.length && levels[next] <= most; next++) {
        if (levels[next] <= least) continue;
        addSquare(column, row, [values[below], values[below + 1], values[above + 1], values[above]], levels[next]);
      }
    }
  }
  return { ends: Float32Array.from(ends), levels: segmentLevels };
}
