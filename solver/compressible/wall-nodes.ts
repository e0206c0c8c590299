import type { MethodOptions } from '../case/method-schema.ts';
import { CENTRED } from '../flow/nodes.ts';
import { STRIDE as KERNEL_VALUES, VOLUME, WEIGHT } from '../immersed/bdim/band.ts';
import { NodeKernel } from '../immersed/bdim/kernel.ts';
import { dicedIfThin, Thickness } from '../immersed/bdim/thickness.ts';
import type { WallContext } from '../immersed/method.ts';
import { PAD } from '../immersed/walls/node-lattice.ts';
import { Sides } from '../immersed/walls/sides.ts';
import { crossPart } from '../immersed/walls/twist.ts';
import { WallBoxes } from '../immersed/walls/wall-boxes.ts';
import { LEAN, WallQuery, Walls } from '../immersed/walls/walls.ts';
import { withRoom } from '../kernels/growing.ts';
import { GAS_HALO } from '../setup/gas.ts';
import type { Domain } from './domain.ts';

/** In cells: half the solid core that a thin part is given. The stencils then carry about 1% of a sound through it. */
const THIN = { core: 1, narrowest: 0.5 };
/** In cells. Sound's short steps make the blend rigid, and a wider kernel then thickens the body. */
const HALF_WIDTH = 1;

/**
 * What is known of a node besides the kernel's values, three numbers each:
 *
 * - `VELOCITY`: the body's at the end of the step; `RISE`: its change here over the step, and `GAIN`: in the body's material.
 * - `SHEAR`: its derivative along the normal.
 * - `TOWARDS`: the weights of the neighbours nearer the fluid, with the sign of the way to them. None in a body's depths.
 * - `ACROSS`: what turns `FIRST_DIFFERENCE` into a derivative.
 * - `CUT`: the area of the cell's faces on those of the domain, facing into it.
 *
 * `BURIED` is 1 where the node is so deep under the kernel that next to no gas flows to it.
 */
export const [VELOCITY, RISE, GAIN, SHEAR, TOWARDS, ACROSS, CUT, BURIED] = [0, 1, 2, 3, 4, 5, 6, 7].map(
  (slot) => KERNEL_VALUES + 3 * slot,
);
export const STRIDE = BURIED + 1;

/** This thread's nodes in the bodies and their kernels. A wall that meets an open face goes straight on through the sponge. */
export class WallNodes {
  count = 0;
  elements = new Int32Array(0);
  bodies = new Int32Array(0);
  values = new Float64Array(0);
  /** x, y, z of each from its body's origin. */
  arms = new Float64Array(0);
  /** Over which `RISE` is found. */
  step = 0.5;
  readonly walls: Walls;
  readonly kernel: NodeKernel;
  private readonly domain: Domain;
  private readonly boxes: WallBoxes;
  private readonly sides: Sides;
  private readonly thicknesses: Thickness[];
  private readonly query = new WallQuery();

  constructor(context: WallContext, domain: Domain, options: MethodOptions<'bdim'>) {
    const { grid } = domain.inner;
    this.domain = domain;
    this.kernel = new NodeKernel({ ...options, halfWidth: options.halfWidth ?? HALF_WIDTH }, THIN);
    // A thickened part's profile rises from its new surface, where its gas ends: from the true one it would feed waves.
    this.kernel.facing = 0;
    this.walls = new Walls(context, LEAN, (body, surface) => dicedIfThin(grid, body, surface));
    this.boxes = new WallBoxes(this.walls, grid, Math.ceil(this.kernel.reach) + 1);
    this.sides = new Sides(context, this.walls, this.boxes, CENTRED);
    this.thicknesses = this.walls.list.map((wall) => new Thickness(context, wall));
  }

  /** Returns where the new node's values begin. */
  private add(element: number, body: number): number {
    const node = this.count++;
    if (node >= this.elements.length) {
      this.elements = withRoom(this.elements, this.count);
      this.bodies = withRoom(this.bodies, this.elements.length);
      this.values = withRoom(this.values, STRIDE * this.elements.length);
      this.arms = withRoom(this.arms, 3 * this.elements.length);
    }
    this.elements[node] = element;
    this.bodies[node] = body;
    return STRIDE * node;
  }

  /** Whether the stencils of the fluid can reach the node; if so, the kernel is fitted to its wall. */
  private findWall(index: Int32Array, owner: number): boolean {
    const { query, kernel, walls } = this;
    const { lattice } = this.sides;
    let span = 0;
    for (let axis = 0; axis < lattice.dimension; axis++)
      span = Math.max(span, lattice.extents[axis][index[axis] + PAD]);
    lattice.locate(index, query.point);
    query.reach = (kernel.reach + (owner >= 0 ? GAS_HALO : 0)) * span;
    if (!walls.findNearest(query)) return false;
    const sign = owner >= 0 ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) kernel.normal[axis] = sign * query.away[axis];
    this.thicknesses[query.body].measure(query);
    kernel.thickness = this.thicknesses[query.body].value;
    kernel.distance = sign * query.distance;
    kernel.fit(lattice, index);
    return true;
  }

  private describe(index: Int32Array, first: number, isNear: boolean): void {
    const { query, kernel, values, arms } = this;
    const { lattice } = this.sides;
    const { axes } = this.domain.inner.grid;
    const volume = lattice.volumeOf(index);
    let total = 0;
    for (let entry = first; entry < first + STRIDE; entry++) values[entry] = 0;
    if (isNear) kernel.weigh(lattice, index, values, first);
    values[first + VOLUME] = volume;
    values[first + BURIED] = Number(!isNear || kernel.distance < kernel.growth - kernel.halfWidth - kernel.cell / 2);
    for (let axis = 0; axis < axes.length; axis++) {
      const width = lattice.extents[axis][index[axis] + PAD];
      const turning = crossPart(query.spin, query.velocity, axis) - crossPart(query.spin, query.sliding, axis);
      const inward = axes[axis].periodic ? 0 : Number(index[axis] === 0) - Number(index[axis] === axes[axis].cells - 1);
      arms[(3 * first) / STRIDE + axis] = query.arm[axis];
      values[first + VELOCITY + axis] = query.velocity[axis];
      values[first + GAIN + axis] = query.gain[axis];
      values[first + RISE + axis] = query.gain[axis] - this.step * turning;
      values[first + CUT + axis] = (inward * volume) / width;
      values[first + ACROSS + axis] = 1 / (12 * width);
      if (!isNear) continue;
      if (values[first + WEIGHT] > 0) values[first + SHEAR + axis] = crossPart(query.spin, kernel.normal, axis);
      values[first + TOWARDS + axis] = kernel.normal[axis] / width;
      total += Math.abs(kernel.normal[axis]) / width;
    }
    for (let axis = 0; total > 0 && axis < axes.length; axis++) values[first + TOWARDS + axis] /= total;
  }

  /** Copies the nodes from `from` on through the sponges that they touch. The copies count in no load. */
  private extrude(index: Int32Array, from: number): void {
    const { sponges, inner } = this.domain;
    for (let axis = 0; axis < inner.grid.dimension; axis++) {
      const end = this.count;
      for (let side = 0; side < 2; side++) {
        if (index[axis] !== side * (inner.layout.cells[axis] - 1)) continue;
        const stride = (2 * side - 1) * inner.layout.strides[axis];
        for (let node = from; node < end; node++) {
          for (let depth = 1; depth <= sponges[2 * axis + side]; depth++) {
            const first = this.add(this.elements[node] + depth * stride, this.bodies[node]);
            this.values.copyWithin(first, STRIDE * node, STRIDE * (node + 1));
            this.values[first + VOLUME] = 0;
            this.values.fill(0, first + CUT, first + CUT + 3);
          }
        }
      }
    }
  }

  private readonly consider = (element: number, index: Int32Array): void => {
    const { query, kernel } = this;
    const owner = this.sides.solids[element] - 1;
    const isNear = this.findWall(index, owner);
    if (isNear ? kernel.distance >= kernel.growth + kernel.halfWidth : owner < 0) return;
    if (!isNear) query.body = owner;
    this.walls.findVelocity(query);
    const first = this.add(element, query.body);
    this.describe(index, first, isNear);
    this.extrude(index, this.count - 1);
  };

  /** From where the walls are now. */
  find(): void {
    const { sides, boxes } = this;
    sides.clear();
    boxes.find();
    sides.find();
    this.count = 0;
    boxes.visitOnce(sides.lattice, this.consider);
  }
}
