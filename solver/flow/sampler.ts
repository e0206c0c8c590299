import type { RealArray } from '../kernels/kernel.ts';
import type { Layout } from '../kernels/layout.ts';
import { locate } from '../mesh/axis.ts';
import type { Grid } from '../mesh/grid.ts';
import { intoDomain, nodesOf } from './nodes.ts';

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
  private readonly origin: number;
  private readonly nodes: Float64Array[];

  /** `component` is that of a velocity, or `CENTRED`. `points` holds x, y, z of each. */
  constructor(grid: Grid, layout: Layout, component: number, points: ArrayLike<number>) {
    const count = points.length / 3;
    this.grid = grid;
    this.dimension = grid.dimension;
    this.strides = layout.strides;
    this.origin = layout.origin;
    this.nodes = grid.axes.map((axis, index) => nodesOf(axis, index === component));
    this.elements = new Int32Array(count);
    this.fractions = new Float64Array(grid.dimension * count);
    this.spacings = new Float64Array(grid.dimension * count);
    this.moveTo(points);
  }

  moveTo(points: ArrayLike<number>): void {
    const { dimension, elements } = this;
    elements.fill(this.origin);
    for (let axis = 0; axis < dimension; axis++) {
      const nodes = this.nodes[axis];
      for (let point = 0; point < elements.length; point++) {
        const position = intoDomain(this.grid.axes[axis], points[3 * point + axis]);
        const lower = locate(nodes, position);
        const spacing = nodes[lower + 1] - nodes[lower];
        elements[point] += (lower - 1) * this.strides[axis];
        this.fractions[dimension * point + axis] = (position - nodes[lower]) / spacing;
        this.spacings[dimension * point + axis] = spacing;
      }
    }
  }

  /** The value at a point or, given an axis, its derivative along that. */
  at(values: RealArray, point: number, derivativeAxis = -1): number {
    const { dimension, fractions, strides } = this;
    let total = 0;
    for (let corner = 0; corner < 1 << dimension; corner++) {
      let element = this.elements[point];
      let weight = 1;
      for (let axis = 0; axis < dimension; axis++) {
        const upper = (corner >> axis) & 1;
        const entry = dimension * point + axis;
        element += upper * strides[axis];
        if (axis === derivativeAxis) weight *= (2 * upper - 1) / this.spacings[entry];
        else weight *= upper ? fractions[entry] : 1 - fractions[entry];
      }
      total += weight * values[element];
    }
    return total;
  }
}
