import type { Layout } from '../kernels/layout.ts';
import { locate } from '../mesh/axis.ts';
import { type Axis, type Grid, widthOf } from '../mesh/grid.ts';

/** In place of a velocity component: a value at cell centres. */
export const CENTRED = -1;

/** Where a field's values lie along an axis, from index -1 on: at the upper faces, or at the centres with both ghosts. */
export function nodesOf(axis: Axis, onFaces: boolean): Float64Array {
  const { cells, faces, centres } = axis;
  if (onFaces) return faces;
  return Float64Array.of(faces[0] - widthOf(axis, -1) / 2, ...centres, faces[cells] + widthOf(axis, cells) / 2);
}

/** The same place in the domain's own period, or the nearest place inside a domain with walls. */
export function intoDomain({ faces, cells, periodic }: Axis, position: number): number {
  const [from, to] = [faces[0], faces[cells]];
  if (!periodic) return Math.min(Math.max(position, from), to);
  return position >= from && position <= to
    ? position
    : position - (to - from) * Math.floor((position - from) / (to - from));
}

/** The index of a place among `nodes`, with a fraction between them. */
export function fractionalIndex(nodes: Float64Array, position: number): number {
  const lower = locate(nodes, position);
  return lower - 1 + (position - nodes[lower]) / (nodes[lower + 1] - nodes[lower]);
}

/** Linear interpolation of one field at fixed points, which is second order up to the boundaries. */
export class Sampler {
  private readonly corners: number;
  private readonly elements: Int32Array;
  private readonly weights: Float64Array;

  constructor(grid: Grid, layout: Layout, component: number, points: readonly ArrayLike<number>[]) {
    this.corners = 2 ** grid.dimension;
    this.elements = new Int32Array(points.length * this.corners).fill(layout.origin);
    this.weights = new Float64Array(points.length * this.corners).fill(1);
    for (const [index, axis] of grid.axes.entries()) {
      const nodes = nodesOf(axis, index === component);
      for (const [point, at] of points.entries()) {
        const place = fractionalIndex(nodes, intoDomain(axis, at[index]));
        const lower = Math.min(Math.floor(place), nodes.length - 3);
        for (let corner = 0; corner < this.corners; corner++) {
          const upper = (corner >> index) & 1;
          this.elements[point * this.corners + corner] += (lower + upper) * layout.strides[index];
          this.weights[point * this.corners + corner] *= upper ? place - lower : 1 - (place - lower);
        }
      }
    }
  }

  at(values: ArrayLike<number>, point: number): number {
    let total = 0;
    for (let entry = point * this.corners; entry < (point + 1) * this.corners; entry++) {
      total += this.weights[entry] * values[this.elements[entry]];
    }
    return total;
  }
}
