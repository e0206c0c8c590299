// Weymouth and Yue's free-slip wall: the velocity along it has no normal derivative. The blend leaves a node only the
// share mu0 of the slip, which is the flux that continuity needs. The rest is lent to it while the predictor runs, from
// the point on its normal that is clear of the kernel.

import type { Flow } from '../../flow/flow.ts';
import { Sampler } from '../../flow/sampler.ts';
import { withRoom } from '../../kernels/growing.ts';
import { type Band, LOAN, NORMAL, NORMAL_SPEED, STRIDE, TARGET, VOLUME } from './band.ts';

export class SlipLoans {
  /** By node of the band as it was at `measure`. */
  amounts = new Float64Array(0);
  private elements = new Int32Array(0);
  private count = 0;
  private readonly flow: Flow;
  private readonly band: Band;
  private readonly component: number;
  private samplers: Sampler[] = [];
  private capacity = -1;

  constructor(flow: Flow, band: Band, component: number) {
    this.flow = flow;
    this.band = band;
    this.component = component;
  }

  private makeRoom(): void {
    const { grid, layout } = this.flow.fields;
    const { length } = this.band.elements;
    this.capacity = length;
    this.samplers = grid.axes.map((_, axis) => new Sampler(grid, layout, axis, new Float64Array(3 * length)));
    this.amounts = withRoom(this.amounts, length);
    this.elements = withRoom(this.elements, length);
  }

  /** After each survey. */
  follow(): void {
    if (this.band.elements.length > this.capacity) this.makeRoom();
    for (let axis = 0; axis < this.samplers.length; axis++) this.samplers[axis].moveTo(this.band.clearPoints);
  }

  /** Only reads the velocity, and sets the band's impulses. */
  measure(): void {
    const { samplers, component, amounts } = this;
    const { count, elements, values, impulses } = this.band;
    const { velocity } = this.flow.fields;
    this.count = count;
    for (let node = 0; node < count; node++) {
      const first = STRIDE * node;
      let slip = values[first + NORMAL_SPEED] * values[first + NORMAL + component] - values[first + TARGET];
      for (let axis = 0; axis < samplers.length && values[first + LOAN] > 0; axis++) {
        const along = Number(axis === component) - values[first + NORMAL + axis] * values[first + NORMAL + component];
        slip += along * samplers[axis].at(velocity[axis].block.values, node);
      }
      this.elements[node] = elements[node];
      amounts[node] = values[first + LOAN] * slip;
      impulses[node] = amounts[node] * values[first + VOLUME];
    }
  }

  /** Lends with 1, and takes back with -1. */
  apply(sign: number, vector = this.flow.fields.velocity): void {
    const { values } = vector[this.component].block;
    for (let node = 0; node < this.count; node++) values[this.elements[node]] += sign * this.amounts[node];
  }
}
