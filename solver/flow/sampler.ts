import type { Range, RealArray } from '../kernels/kernel.ts';
import { type Layout, ownNodes, sheetStart } from '../kernels/layout.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Cluster } from '../team/cluster.ts';
import { findIndices, nodesOf } from './nodes.ts';

const CORNER_STRIDES = [1, 2, 4];

/** Linear interpolation of one field at a set of points, which is second order up to the boundaries. */
export class Sampler {
  private readonly dimension: number;
  private readonly strides: number[];
  /** Of the lowest of the nodes round each point. */
  private readonly elements: Int32Array;
  /** By point and axis: how far the point is from the lower node to the upper, and the distance between those. */
  private readonly fractions: Float64Array;
  private readonly spacings: Float64Array;
  private readonly grid: Grid;
  private readonly indices: Float64Array;
  private readonly origin: number;
  private readonly nodes: Float64Array[];
  /** The elements that are this rank's, and the values at each point's corners as `fetch` found them. */
  private readonly own: Range;
  private corners: Float64Array | null = null;

  /** `component` is that of a velocity, or `CENTRED`. `points` holds x, y, z of each. */
  constructor(grid: Grid, layout: Layout, component: number, points: ArrayLike<number>) {
    const count = points.length / 3;
    this.grid = grid;
    this.dimension = grid.dimension;
    this.strides = layout.strides;
    this.origin = layout.origin;
    const [first, end] = ownNodes(layout, grid.dimension - 1, 1).map((sheet) =>
      sheetStart(layout, grid.dimension - 1, sheet),
    );
    this.own = [first, end];
    this.nodes = grid.axes.map((axis, index) => nodesOf(axis, index === component));
    this.elements = new Int32Array(count);
    this.fractions = new Float64Array(grid.dimension * count);
    this.spacings = new Float64Array(grid.dimension * count);
    this.indices = new Float64Array(count);
    this.moveTo(points);
  }

  moveTo(points: ArrayLike<number>): void {
    const { dimension, elements, indices } = this;
    elements.fill(this.origin);
    for (let axis = 0; axis < dimension; axis++) {
      const nodes = this.nodes[axis];
      findIndices(this.grid.axes[axis], nodes, axis, points, indices, 0, elements.length);
      for (let point = 0; point < elements.length; point++) {
        const lower = Math.min(Math.floor(indices[point]), nodes.length - 3);
        elements[point] += lower * this.strides[axis];
        this.fractions[dimension * point + axis] = indices[point] - lower;
        this.spacings[dimension * point + axis] = nodes[lower + 2] - nodes[lower + 1];
      }
    }
  }

  /** Where the field is split, every rank calls this, and then `at` reads what all of them held. */
  fetch(values: RealArray, cluster: Cluster): void {
    const { dimension, elements, strides, own } = this;
    this.corners ??= new Float64Array(elements.length << dimension);
    for (let entry = 0; entry < this.corners.length; entry++) {
      let element = elements[entry >> dimension];
      for (let axis = 0; axis < dimension; axis++) element += ((entry >> axis) & 1) * strides[axis];
      this.corners[entry] = element >= own[0] && element < own[1] ? values[element] : 0;
    }
    cluster.sum(this.corners);
  }

  /** The value at a point or, given an axis, its derivative along that. */
  at(values: RealArray, point: number, derivativeAxis = -1): number {
    const { dimension, fractions, corners } = this;
    const strides = corners ? CORNER_STRIDES : this.strides;
    let total = 0;
    for (let corner = 0; corner < 1 << dimension; corner++) {
      let element = corners ? point << dimension : this.elements[point];
      let weight = 1;
      for (let axis = 0; axis < dimension; axis++) {
        const upper = (corner >> axis) & 1;
        const entry = dimension * point + axis;
        element += upper * strides[axis];
        if (axis === derivativeAxis) weight *= (2 * upper - 1) / this.spacings[entry];
        else weight *= upper ? fractions[entry] : 1 - fractions[entry];
      }
      total += weight * (corners ?? values)[element];
    }
    return total;
  }
}
