// Interpolation from a field to markers, (E u)_k = sum of w_kj u_j, and spreading back, (S F)_j = sum of w_kj F_k / V_j.
// The weights w are a delta function's in index space, so they sum to one on any grid and spreading conserves.
// They are products of one factor per axis, and only those are kept: moving the markers costs little.

import { findIndices, nodesOf } from '../../flow/nodes.ts';
import type { Delta } from '../../geometry/delta.ts';
import { type Member, type Range, type RealArray, shareStart } from '../../kernels/kernel.ts';
import { type Layout, ownCells } from '../../kernels/layout.ts';
import { type Grid, gapAfter } from '../../mesh/grid.ts';
import { SharedArrays } from '../../team/shared-arrays.ts';

export const ALONE: Member = { rank: 0, size: 1 };

/** The nodes that each marker reaches along one axis: `points` entries per marker. */
export interface Reach {
  points: number;
  /** The node's index times the axis's stride. */
  offsets: Int32Array;
  weights: Float64Array;
  /** The weight over the node's extent. */
  densities: Float64Array;
}

/** For one velocity component, or `CENTRED`. It reads and writes only the nodes of this rank. */
export class Transfer {
  readonly count: number;
  /** Along x, y and z; in 2D the last has the one plane. */
  readonly reaches: Reach[];
  private readonly grid: Grid;
  private readonly layout: Layout;
  private readonly component: number;
  private readonly delta: Delta;
  private readonly nodes: Float64Array[];
  private readonly inverseExtents: Float64Array[];
  private readonly indices: Float64Array;
  /** This rank's cells along the last axis, and the offsets of their nodes. */
  private readonly sheets: Range;
  private readonly own: Range;

  constructor(grid: Grid, layout: Layout, component: number, delta: Delta, count: number, shared = new SharedArrays()) {
    const reach = (points: number): Reach => ({
      points,
      offsets: shared.integers(count * points),
      weights: shared.doubles(count * points),
      densities: shared.doubles(count * points),
    });
    const plane = (): Reach => ({
      points: 1,
      offsets: new Int32Array(count),
      weights: new Float64Array(count).fill(1),
      densities: new Float64Array(count).fill(1),
    });
    this.count = count;
    this.reaches = [0, 1, 2].map((axis) => (axis < grid.dimension ? reach(delta.points) : plane()));
    this.grid = grid;
    this.layout = layout;
    this.component = component;
    this.delta = delta;
    const stride = layout.strides[grid.dimension - 1];
    this.sheets = ownCells(layout, grid.dimension - 1);
    this.own = [this.sheets[0] * stride, this.sheets[1] * stride];
    this.indices = new Float64Array(count);
    this.inverseExtents = grid.axes.map((axis, index) =>
      axis.widths.map((width, node) => 1 / (index === component ? gapAfter(axis, node) : width)),
    );
    this.nodes = grid.axes.map((axis, index) => nodesOf(axis, index === component));
  }

  /**
   * Nodes wrap round a periodic axis. At other faces they fold back, as they would from a mirror image of the body,
   * and the share of the face itself, whose flow is left to its condition, goes to the node beside it.
   */
  private placeAlong(axis: number, points: Float64Array, first: number, end: number): void {
    const { cells, periodic } = this.grid.axes[axis];
    const { offsets, weights, densities } = this.reaches[axis];
    const { delta, indices } = this;
    const inverseExtents = this.inverseExtents[axis];
    const stride = this.layout.strides[axis];
    const onFaces = axis === this.component;
    const unknowns = onFaces && !periodic ? cells - 1 : cells;
    findIndices(this.grid.axes[axis], this.nodes[axis], axis, points, indices, first, end);
    for (let marker = first; marker < end; marker++) {
      const lowest = Math.ceil(indices[marker] - delta.points / 2);
      for (let point = 0; point < delta.points; point++)
        weights[marker * delta.points + point] = Math.abs(lowest + point - indices[marker]);
    }
    delta.weigh(weights, first * delta.points, end * delta.points);
    for (let marker = first; marker < end; marker++) {
      const lowest = Math.ceil(indices[marker] - delta.points / 2) | 0;
      for (let point = 0; point < delta.points; point++) {
        const entry = marker * delta.points + point;
        let node = lowest + point;
        if (node < 0 || node >= unknowns) {
          const wanted = periodic
            ? ((node % cells) + cells) % cells
            : onFaces
              ? node
              : node < 0
                ? -1 - node
                : 2 * cells - 1 - node;
          node = Math.max(0, Math.min(wanted, unknowns - 1));
          if (unknowns === 0) weights[entry] = 0;
        }
        offsets[entry] = node * stride;
        densities[entry] = weights[entry] * inverseExtents[node];
      }
    }
  }

  /** Takes the markers from `first` up to `end` to where `points`, x, y, z of each, says. */
  place(points: Float64Array, first = 0, end = this.count): this {
    for (let axis = 0; axis < this.grid.dimension; axis++) this.placeAlong(axis, points, first, end);
    return this;
  }

  interpolate(field: RealArray, atMarkers: Float64Array, first = 0, end = this.count): void {
    const { origin } = this.layout;
    const low = origin + this.own[0];
    const high = origin + this.own[1];
    const { points, offsets, weights } = this.reaches[0];
    const rows = this.reaches[1];
    const planes = this.reaches[2];
    for (let marker = first; marker < end; marker++) {
      let total = 0;
      const start = marker * points;
      for (let plane = marker * planes.points; plane < (marker + 1) * planes.points; plane++) {
        for (let row = start; row < start + points; row++) {
          const base = origin + planes.offsets[plane] + rows.offsets[row];
          if (base < low || base >= high) continue;
          let along = 0;
          for (let column = start; column < start + points; column++)
            along += weights[column] * field[base + offsets[column]];
          total += along * rows.weights[row] * planes.weights[plane];
        }
      }
      atMarkers[marker] = total;
    }
  }

  /** Adds to the field, or with no values sets the nodes to zero, in this thread's slab only: so no two write to one node. */
  private deposit(atMarkers: Float64Array | null, field: RealArray, { rank, size }: Member, count: number): void {
    const { origin, strides } = this.layout;
    const { sheets } = this;
    const outermost = this.grid.dimension - 1;
    const low = origin + (sheets[0] + shareStart(sheets[1] - sheets[0], rank, size)) * strides[outermost];
    const high = origin + (sheets[0] + shareStart(sheets[1] - sheets[0], rank + 1, size)) * strides[outermost];
    const { points, offsets, densities } = this.reaches[0];
    const rows = this.reaches[1];
    const planes = this.reaches[2];
    for (let marker = 0; marker < count; marker++) {
      const start = marker * points;
      for (let plane = marker * planes.points; plane < (marker + 1) * planes.points; plane++) {
        const sheet = origin + planes.offsets[plane];
        if (outermost === 2 && (sheet < low || sheet >= high)) continue;
        for (let row = start; row < start + points; row++) {
          const base = sheet + rows.offsets[row];
          if (base < low || base >= high) continue;
          if (atMarkers) {
            const share = atMarkers[marker] * planes.densities[plane] * rows.densities[row];
            for (let column = start; column < start + points; column++)
              field[base + offsets[column]] += share * densities[column];
          } else {
            for (let column = start; column < start + points; column++) field[base + offsets[column]] = 0;
          }
        }
      }
    }
  }

  spread(atMarkers: Float64Array, field: RealArray, member = ALONE, count = this.count): void {
    this.deposit(atMarkers, field, member, count);
  }

  /** Sets the nodes that the markers reach to zero. */
  clear(field: RealArray, member = ALONE): void {
    this.deposit(null, field, member, this.count);
  }

  /** Calls `visit` with each node that a marker reaches, once for each marker that does. */
  eachNode(visit: (element: number, marker: number, weight: number) => void): void {
    const [columns, rows, planes] = this.reaches;
    for (let marker = 0; marker < this.count; marker++) {
      const start = marker * columns.points;
      for (let plane = marker * planes.points; plane < (marker + 1) * planes.points; plane++) {
        for (let row = start; row < start + rows.points; row++) {
          const offset = planes.offsets[plane] + rows.offsets[row];
          if (offset < this.own[0] || offset >= this.own[1]) continue;
          for (let column = start; column < start + columns.points; column++) {
            const element = this.layout.origin + offset + columns.offsets[column];
            visit(element, marker, planes.weights[plane] * rows.weights[row] * columns.weights[column]);
          }
        }
      }
    }
  }
}
