import type { Flow } from '../../flow/flow.ts';
import { withRoom } from '../../kernels/growing.ts';
import type { MethodContext } from '../method.ts';
import type { Sides } from '../walls/sides.ts';
import type { WallBoxes } from '../walls/wall-boxes.ts';
import type { HeldNodes } from './held-nodes.ts';
import { SOLVED } from './site.ts';

/** The layers of cells into which the pressure is carried on. */
const LAYERS = 2;
const [ACTIVE, BEYOND] = [0, LAYERS + 1];
const SUMS = [{ combine: 'sum' }, { combine: 'sum' }] as const;

/**
 * The cells with no solved face. Their pressure moves nothing, so it is extrapolated from the fluid: for probes and
 * pictures at the wall, and for the cells that a moving wall uncovers.
 */
export class HeldCells {
  /** The mean pressure of the first layer, which the cells beyond the last are given. */
  readonly innerPressure: Float64Array;
  readonly sides: Sides;
  private readonly flow: Flow;
  private readonly held: HeldNodes[];
  /** By element, for all threads. */
  private readonly layers: Int8Array;
  private count = 0;
  private elements = new Int32Array(0);
  private readonly index = new Int32Array(3);
  private readonly next = new Int32Array(3);
  private readonly totals = new Float64Array(2);

  constructor({ flow, shared }: MethodContext, sides: Sides, held: HeldNodes[]) {
    this.flow = flow;
    this.sides = sides;
    this.held = held;
    this.layers = shared.bytes(flow.fields.layout.length);
    this.innerPressure = new Float64Array(1);
  }

  isActive(element: number): boolean {
    return this.layers[element] === ACTIVE;
  }

  /** Whether a cell and the next along an axis both are. A ghost is not. */
  areHeld(element: number, axis: number): boolean {
    return !this.isActive(element) && !this.isActive(element + this.flow.fields.layout.strides[axis]);
  }

  private readonly consider = (element: number, index: Int32Array): void => {
    const { held } = this;
    if (this.layers[element] !== ACTIVE) return;
    let faces = 0;
    for (let face = 0; face < 2 * held.length; face++) {
      const { lattice, levels } = held[face >> 1];
      const node =
        face & 1 ? lattice.innerNeighbour(element, index, face - 1) : lattice.inner(index[0], index[1], index[2]);
      if (node >= 0 && levels[node] === SOLVED) return;
      if (node >= 0) faces++;
    }
    if (faces === 0) return;
    this.elements = withRoom(this.elements, this.count + 1);
    this.elements[this.count++] = element;
    this.layers[element] = BEYOND;
  };

  /** The neighbour's element if it is in a layer below `layer`, with no thin wall between; otherwise -1. */
  private knownBeside(element: number, index: Int32Array, link: number, layer: number): number {
    const step = 2 * (link & 1) - 1;
    const neighbour = this.sides.lattice.neighbour(element, index, link);
    return neighbour >= 0 && this.layers[neighbour] < layer && !this.sides.isCut(index, link >> 1, step)
      ? neighbour
      : -1;
  }

  /** Every thread calls this once the held nodes are known. */
  find(boxes: WallBoxes): void {
    const { layers, index } = this;
    const { lattice } = this.sides;
    for (let cell = 0; cell < this.count; cell++) layers[this.elements[cell]] = ACTIVE;
    this.count = 0;
    boxes.visit(lattice, this.consider);
    for (let layer = 1; layer <= LAYERS; layer++) {
      this.flow.team.barrier();
      for (let cell = 0; cell < this.count; cell++) {
        const element = this.elements[cell];
        if (layers[element] !== BEYOND || lattice.isAmong(element, layers, layer)) continue;
        lattice.indexOf(element, index);
        for (let link = 0; link < 2 * lattice.dimension; link++) {
          if (this.knownBeside(element, index, link, layer) >= 0) layers[element] = layer;
        }
      }
    }
  }

  /** The mean over the axes of the line through the next two cells; with no two in line, of the neighbours. */
  private extrapolate(element: number, layer: number): void {
    const { index, next } = this;
    const { lattice } = this.sides;
    const { values } = this.flow.fields.pressure.block;
    let neighbours = 0;
    let lines = 0;
    let flat = 0;
    let sloped = 0;
    lattice.indexOf(element, index);
    for (let link = 0; link < 2 * lattice.dimension; link++) {
      const near = this.knownBeside(element, index, link, layer);
      if (near < 0) continue;
      neighbours++;
      flat += values[near];
      lattice.indexOf(near, next);
      const far = this.knownBeside(near, next, link, layer);
      if (far < 0) continue;
      lines++;
      sloped += 2 * values[near] - values[far];
    }
    values[element] = lines > 0 ? sloped / lines : flat / neighbours;
  }

  /** Every thread calls this. */
  extendPressure(): void {
    const { layers, elements, totals } = this;
    const { team, fields, boundaries } = this.flow;
    const { values } = fields.pressure.block;
    totals.fill(0);
    for (let layer = 1; layer <= LAYERS; layer++) {
      team.barrier();
      for (let cell = 0; cell < this.count; cell++) {
        if (layers[elements[cell]] !== layer) continue;
        this.extrapolate(elements[cell], layer);
        if (layer > 1) continue;
        totals[0] += values[elements[cell]];
        totals[1]++;
      }
    }
    team.reduce(totals, SUMS);
    this.innerPressure[0] = totals[0] / Math.max(totals[1], 1);
    for (let cell = 0; cell < this.count; cell++) {
      if (layers[elements[cell]] === BEYOND) values[elements[cell]] = this.innerPressure[0];
    }
    team.barrier();
    boundaries.fillPressureGhosts();
  }
}
