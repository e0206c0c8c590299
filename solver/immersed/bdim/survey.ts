import type { MethodOptions } from '../../case/method-schema.ts';
import { withRoom } from '../../kernels/growing.ts';
import type { Field } from '../../kernels/layout.ts';
import type { MethodContext } from '../method.ts';
import { PAD } from '../walls/node-lattice.ts';
import { Sides } from '../walls/sides.ts';
import { crossPart } from '../walls/twist.ts';
import type { WallBoxes } from '../walls/wall-boxes.ts';
import { WallQuery, type Walls } from '../walls/walls.ts';
import {
  Band,
  GAIN,
  INVERSE_GAP,
  LOAN,
  NORMAL,
  NORMAL_SPEED,
  STRIDE,
  TARGET,
  TARGET_SLOPE,
  VOLUME,
  WEIGHT,
} from './band.ts';
import { NodeKernel } from './kernel.ts';
import { type Thickness, thinFormOf } from './thickness.ts';

export interface Geometry {
  walls: Walls;
  boxes: WallBoxes;
  thicknesses: Thickness[];
}

/** Sorts this thread's nodes of one velocity component by their distance from the walls, and sets their coefficients. */
export class Survey {
  readonly sides: Sides;
  /** The nodes in the kernel, and those on either side whose stencils reach into it. */
  readonly band: Band;
  /** Those of them on faces of the domain. `INVERSE_GAP` has the sign of the way into it. */
  readonly ends: Band;
  /** The solid nodes under the band, which only keep the body's velocity. */
  readonly deep = { count: 0, elements: new Int32Array(0), targets: new Float64Array(0) };
  private readonly geometry: Geometry;
  private readonly coefficient: Field;
  private readonly kernel: NodeKernel;
  private readonly slips: boolean;
  /** Closed layers in the band. Where the velocity in the first is not that of the deep nodes, a second parts them. */
  private readonly layers: number;
  private readonly query = new WallQuery();
  /** The largest width of the node's cell. */
  private span = 0.5;

  constructor(
    context: MethodContext,
    options: MethodOptions<'bdim'>,
    geometry: Geometry,
    component: number,
    coefficient: Field,
  ) {
    const { layout } = context.flow.fields;
    this.sides = new Sides(context, geometry.walls, geometry.boxes, component);
    this.band = new Band(layout);
    this.ends = new Band(layout);
    this.geometry = geometry;
    this.coefficient = coefficient;
    this.kernel = new NodeKernel(options, thinFormOf(context.setup, options));
    this.slips = options.wall === 'free-slip';
    this.layers =
      this.slips || geometry.walls.list.some(({ deforms, sliding }) => deforms || sliding.length > 0) ? 2 : 1;
  }

  /** Whether a wall is near enough to matter; if so, the kernel is fitted to it. */
  private findWall(index: Int32Array, owner: number): boolean {
    const { query, kernel } = this;
    const { lattice } = this.sides;
    const { walls, thicknesses } = this.geometry;
    lattice.locate(index, query.point);
    this.span = 0;
    for (let axis = 0; axis < lattice.dimension; axis++)
      this.span = Math.max(this.span, lattice.extents[axis][index[axis] + PAD]);
    query.reach = (kernel.reach + (owner >= 0 ? this.layers : 1)) * this.span;
    // Outside all containers, the nearest one is meant.
    if (!walls.findNearest(query, owner >= 0 && !walls.list[owner].body.inside ? owner : -1)) return false;
    const sign = owner >= 0 ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) kernel.normal[axis] = sign * query.away[axis];
    thicknesses[query.body].measure(query);
    kernel.thickness = thicknesses[query.body].value;
    kernel.distance = sign * query.distance;
    kernel.facing = 1;
    kernel.fit(lattice, index);
    if (!walls.list[query.body].body.surface.closed) this.findFacing();
    return true;
  }

  private findFacing(): void {
    const { away } = this.query;
    const { normal } = this.kernel;
    this.geometry.walls.findAreaVector(this.query);
    const along = away[0] * normal[0] + away[1] * normal[1] + away[2] * normal[2];
    this.kernel.facing = (along * along) / (away[0] * away[0] + away[1] * away[1] + away[2] * away[2]) || 0;
  }

  private addDeep(element: number, owner: number): void {
    const { deep, query } = this;
    query.body = owner;
    query.facet = -1;
    this.geometry.walls.findVelocity(query);
    deep.elements = withRoom(deep.elements, deep.count + 1);
    deep.targets = withRoom(deep.targets, deep.count + 1);
    deep.elements[deep.count] = element;
    deep.targets[deep.count++] = query.velocity[this.sides.lattice.component];
    this.coefficient.block.values[element] = 0;
  }

  private describeSlip({ values, clearPoints }: Band, first: number): void {
    const { query, kernel } = this;
    for (let axis = 0; axis < 3; axis++) {
      values[first + NORMAL + axis] = kernel.normal[axis];
      values[first + NORMAL_SPEED] += kernel.normal[axis] * query.velocity[axis];
      clearPoints[(3 * first) / STRIDE + axis] =
        query.foot[axis] + kernel.normal[axis] * (kernel.growth + kernel.halfWidth + kernel.cell);
    }
  }

  private addToBand(element: number, index: Int32Array, isSecondLayer: boolean): void {
    const { query, kernel } = this;
    const { lattice } = this.sides;
    const { component } = lattice;
    const { walls } = this.geometry;
    const isEnd = lattice.inner(index[0], index[1], index[2]) < 0;
    const band = isEnd ? this.ends : this.band;
    const first = band.add(element, query.body);
    const { values, arms } = band;
    // Under a wall that deforms, the second layer only feeds the stencils of the first. Otherwise it moves rigidly.
    const isBuffer = isSecondLayer && walls.list[query.body].deforms;
    if (isSecondLayer && !isBuffer) query.facet = -1;
    walls.findVelocity(query);
    kernel.weigh(lattice, index, values, first);
    values[first + TARGET] = query.velocity[component];
    values[first + GAIN] = query.gain[component];
    values[first + VOLUME] = isBuffer ? 0 : lattice.volumeOf(index);
    values[first + INVERSE_GAP] =
      (isEnd && index[component] >= 0 ? -1 : 1) / lattice.extents[component][index[component] + PAD];
    values[first + LOAN] = query.facet < 0 ? 0 : 1 - values[first + WEIGHT];
    for (let axis = 0; axis < 3; axis++) arms[(3 * first) / STRIDE + axis] = query.arm[axis];
    if (this.slips) this.describeSlip(band, first);
    else values[first + TARGET_SLOPE] = crossPart(query.spin, kernel.normal, component);
    this.coefficient.block.values[element] = values[first + WEIGHT];
  }

  private readonly consider = (element: number, index: Int32Array): void => {
    const { kernel, sides } = this;
    const owner = sides.solids[element] - 1;
    const isNear = this.findWall(index, owner);
    const depth = isNear ? (kernel.growth - kernel.halfWidth - kernel.distance) / this.span : Infinity;
    if (owner >= 0 && depth > this.layers) {
      if (sides.lattice.inner(index[0], index[1], index[2]) >= 0) this.addDeep(element, owner);
    } else if (isNear && kernel.distance < kernel.growth + kernel.halfWidth + this.span) {
      this.addToBand(element, index, depth > 1);
    }
  };

  /** After the sides have been found. */
  find(): void {
    const { band, ends, deep } = this;
    const { values } = this.coefficient.block;
    for (let node = 0; node < band.count; node++) values[band.elements[node]] = 1;
    for (let node = 0; node < deep.count; node++) values[deep.elements[node]] = 1;
    band.count = 0;
    ends.count = 0;
    deep.count = 0;
    this.geometry.boxes.visitOnce(this.sides.lattice, this.consider);
  }
}
