import type { Flow } from '../../flow/flow.ts';
import { withRoom } from '../../kernels/growing.ts';
import type { Kernel } from '../../kernels/kernel.ts';
import { runTogether } from '../../team/team.ts';
import type { Rows } from './rows.ts';

/** Lends solid nodes the values of some rows for a while: between stages they have the body's velocity. */
export class Extension {
  private readonly flow: Flow;
  private readonly rows: Rows;
  private readonly sweeps: number;
  private readonly wraps: Kernel[];
  private saved = new Float64Array(0);

  constructor(flow: Flow, rows: Rows, sweeps: number) {
    this.flow = flow;
    this.rows = rows;
    this.sweeps = sweeps;
    this.wraps = flow.boundaries.velocityWraps();
  }

  /** Every thread calls this, when none is reading the velocity. */
  lend(): void {
    const { count, targets, components } = this.rows;
    const { velocity } = this.flow.fields;
    this.saved = withRoom(this.saved, count);
    for (let row = 0; row < count; row++) this.saved[row] = velocity[components[row]].block.values[targets[row]];
    this.rows.apply(velocity, this.sweeps, this.flow.team);
  }

  /** For stencils, which read ghosts. The next projection fills those afresh. */
  wrap(): void {
    for (let face = 0; face < this.wraps.length; face++) runTogether(this.flow.team, this.wraps[face]);
  }

  /** With `wasPredicted`, also out of the predicted velocity, which started from the lent values. */
  takeBack(wasPredicted: boolean): void {
    const { count, targets, components } = this.rows;
    const { velocity, predicted } = this.flow.fields;
    for (let row = 0; row < count; row++) {
      const { values } = velocity[components[row]].block;
      if (wasPredicted) predicted[components[row]].block.values[targets[row]] -= values[targets[row]] - this.saved[row];
      values[targets[row]] = this.saved[row];
    }
  }
}
