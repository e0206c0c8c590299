// The load on a body from the momentum balance of the held nodes round its wall. Whatever they gain beyond what
// convection, diffusion and the pressure of the solved cells bring them, and beyond what the body's own material gains,
// the body has given to the fluid. It holds for any conservative predictor, and needs nothing of the body's inside.

import type { Flow } from '../../flow/flow.ts';
import { drivingGravity } from '../../flow/gravity.ts';
import type { Stage } from '../../flow/stage.ts';
import { withRoom } from '../../kernels/growing.ts';
import type { Field } from '../../kernels/layout.ts';
import type { MethodContext } from '../method.ts';
import { ThreadSums } from '../nodes/thread-sums.ts';
import { WallStrain } from '../walls/wall-strain.ts';
import type { Plan } from './plan.ts';
import { AREA, ARM, GAIN, LOWER_AREA, MATERIAL, SOLID_SHARE, STRIDE, UPPER_AREA, VOLUME } from './shell.ts';

export class ShellLoads {
  /** Six for each body: the force on the fluid and its moment, over density, as the mean over the step. */
  readonly resultants: Float64Array;
  /** On the first thread: the impulses of the last stage. */
  readonly ofStage: Float64Array;
  /** This thread's part of the momentum that solid nodes have beyond the body's velocity. It is not the fluid's. */
  readonly excess: Float64Array;
  /** By component and slot of the shell: the impulse of this stage so far, over the node's volume. */
  readonly changes: Float64Array[];
  private readonly flow: Flow;
  private readonly plan: Plan;
  /** What accelerates all nodes alike is no load on the solid part of them. */
  private readonly gravity: number[];
  /** The impulses over the stages so far. */
  private readonly sums: ThreadSums;
  /** Their sum, on the first thread. */
  private readonly totals: Float64Array;
  private readonly strain: WallStrain;
  /** By component, among two fluids: the density on its faces. */
  private readonly densities: Field[] | null;

  constructor(context: MethodContext, plan: Plan) {
    const { setup, flow, shared, surface } = context;
    this.flow = flow;
    this.plan = plan;
    this.strain = new WallStrain(flow, plan.walls);
    this.densities = surface?.mixture.faceDensity ?? null;
    this.gravity = drivingGravity(setup.spec, setup.grid);
    this.resultants = shared.doubles(6 * setup.bodies.length);
    this.sums = new ThreadSums(context, this.resultants.length);
    this.totals = new Float64Array(this.resultants.length);
    this.ofStage = new Float64Array(this.resultants.length);
    this.excess = new Float64Array(this.resultants.length);
    this.changes = plan.shells.map(() => new Float64Array(0));
  }

  /** Adds the momentum of the shells' `gains` to each body's six numbers. */
  addImpulses(wrenches: Float64Array): void {
    for (let axis = 0; axis < this.changes.length; axis++) {
      const { count, nodes, values, gains, held } = this.plan.shells[axis];
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      for (let slot = 0; slot < count; slot++) {
        const element = held.elements[nodes[slot]];
        const first = 6 * held.holders[element];
        let impulse = values[STRIDE * slot + VOLUME] * gains[slot];
        if (this.densities) impulse *= this.densities[axis].block.values[element];
        wrenches[first + axis] += impulse;
        wrenches[first + 3 + next] += impulse * values[STRIDE * slot + ARM + last];
        wrenches[first + 3 + last] -= impulse * values[STRIDE * slot + ARM + next];
      }
    }
  }

  /** Whenever the flow has been set afresh, and after each stage. */
  measureExcess(): void {
    for (let axis = 0; axis < this.changes.length; axis++) {
      const { count, nodes, values, gains, held } = this.plan.shells[axis];
      const velocity = this.flow.fields.velocity[axis].block.values;
      for (let slot = 0; slot < count; slot++) {
        const element = held.elements[nodes[slot]];
        gains[slot] = held.sides.solids[element] === 0 ? 0 : velocity[element] - values[STRIDE * slot + MATERIAL];
      }
    }
    this.excess.fill(0);
    this.addImpulses(this.excess);
  }

  /** With the predictor's own result still in the held nodes. */
  begin(stage: Stage): void {
    const { first, duration } = stage;
    const { velocity, predicted, pressure, layout } = this.flow.fields;
    const { driving } = this.flow;
    const solved = pressure.block.values;
    if (first) this.sums.part.fill(0);
    for (let axis = 0; axis < this.changes.length; axis++) {
      const { count, nodes, values, held } = this.plan.shells[axis];
      this.changes[axis] = withRoom(this.changes[axis], count);
      for (let slot = 0; slot < count; slot++) {
        const element = held.elements[nodes[slot]];
        const entry = STRIDE * slot;
        // Ahead of implicit diffusion, the predicted field holds only the velocity's change.
        const free =
          predicted[axis].block.values[element] +
          (this.flow.implicitDiffusion ? velocity[axis].block.values[element] : 0);
        const slope =
          ((solved[element + layout.strides[axis]] - solved[element]) * values[entry + AREA]) / values[entry + VOLUME];
        const pushed = this.gravity[axis] + (driving?.applied[axis] ?? 0);
        const own = values[entry + SOLID_SHARE] * (values[entry + GAIN] - pushed * duration);
        this.changes[axis][slot] =
          -free - (duration * slope) / (this.densities?.[axis].block.values[element] ?? 1) - own;
      }
    }
    this.addPressure(pressure, stage);
  }

  /** Takes off what the old pressure, or a correction of it, brought from the cells that the shell is exposed to. */
  addPressure(field: Field, { duration }: Stage): void {
    const { pressure, layout } = this.flow.fields;
    const inner = field === pressure ? this.plan.cells.innerPressure[0] : 0;
    const solved = field.block.values;
    for (let axis = 0; axis < this.changes.length; axis++) {
      const { count, nodes, values, held } = this.plan.shells[axis];
      for (let slot = 0; slot < count; slot++) {
        const lower = held.elements[nodes[slot]];
        const entry = STRIDE * slot;
        const push =
          values[entry + LOWER_AREA] * (solved[lower] - inner) -
          values[entry + UPPER_AREA] * (solved[lower + layout.strides[axis]] - inner);
        this.changes[axis][slot] -=
          (duration * push) / (values[entry + VOLUME] * (this.densities?.[axis].block.values[lower] ?? 1));
      }
    }
  }

  /** Adds `sign` times the predicted velocity. Before and after implicit diffusion, that leaves out what it brought. */
  addPredicted(sign: number, withVelocity: boolean): void {
    const { velocity, predicted } = this.flow.fields;
    for (let axis = 0; axis < this.changes.length; axis++) {
      const { count, nodes, held } = this.plan.shells[axis];
      for (let slot = 0; slot < count; slot++) {
        const element = held.elements[nodes[slot]];
        this.changes[axis][slot] +=
          sign * (predicted[axis].block.values[element] + (withVelocity ? velocity[axis].block.values[element] : 0));
      }
    }
  }

  /** After the projection. Every thread calls this. */
  finish(stage: Stage): void {
    const { sums, totals, ofStage, resultants, excess } = this;
    const { team, fields } = this.flow;
    const { part } = sums;
    for (let axis = 0; axis < this.changes.length; axis++) {
      const { count, nodes, gains, held } = this.plan.shells[axis];
      for (let slot = 0; slot < count; slot++)
        gains[slot] = this.changes[axis][slot] + fields.velocity[axis].block.values[held.elements[nodes[slot]]];
    }
    this.addImpulses(part);
    this.strain.addTo(part, stage.duration);
    for (let entry = 0; entry < part.length; entry++) part[entry] += excess[entry];
    this.measureExcess();
    for (let entry = 0; entry < part.length; entry++) part[entry] -= excess[entry];
    team.barrier();
    if (team.rank > 0) return;
    ofStage.fill(0);
    sums.addTo(ofStage);
    for (let entry = 0; entry < part.length; entry++) {
      const total = ofStage[entry];
      if (!stage.first) ofStage[entry] -= totals[entry];
      totals[entry] = total;
      if (stage.last) resultants[entry] = total / stage.step;
    }
  }
}
