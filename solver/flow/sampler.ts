import type { RealArray } from '../kernels/kernel.ts';
import type { Layout } from '../kernels/layout.ts';
import { locate } from '../mesh/axis.ts';
import type { Grid } from '../mesh/grid.ts';
import { intoDomain, nodesOf } from './nodes.ts';

/** Linear interpolation of one field at fixed points, which is second order up to the boundaries. */
export class Sampler {
  private readonly dimension: number;
  private readonly strides: number[];
  /** Of the lowest of the nodes round each point. */
  private readonly elements: Int32Array;
  /** By point and axis: how far the point is from the lower node to the upper, and the distance between those. */
  private readonly fractions: Float64Array;
  private readonly spacings: Float64Array;

  /** `component` is that of a velocity, or `CENTRED`. */
  constructor(grid: Grid, layout: Layout, component: number, points: readonly ArrayLike<number>[]) {
    const { dimension } = grid;
    this.dimension = dimension;
    this.strides = layout.strides;
    this.elements = new Int32Array(points.length).fill(layout.origin);
    this.fractions = new Float64Array(dimension * points.length);
    this.spacings = new Float64Array(dimension * points.length);
    for (const [index, axis] of grid.axes.entries()) {
      const nodes = nodesOf(axis, index === component);
      for (let point = 0; point < points.length; point++) {
        const position = intoDomain(axis, points[point][index]);
        const lower = locate(nodes, position);
        const spacing = nodes[lower + 1] - nodes[lower];
        this.elements[point] += (lower - 1) * layout.strides[index];
        this.fractions[dimension * point + index] = (position - nodes[lower]) / spacing;
        this.spacings[dimension * point + index] = spacing;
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
