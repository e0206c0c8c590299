// A mean pressure gradient along periodic axes, which the periodic pressure cannot hold. Like gravity there, it
// accelerates all the fluid, also that inside whole bodies. It is given, or found at each step to hold the flow rate:
//
//   a = (wanted bulk velocity - that now) / step + what resisted the flow in the step before.

import { compileFormula, type Formula } from '../case/formula.ts';
import { InputError } from '../case/input-error.ts';
import { type DrivingSpec, drivingSources } from '../case/transport-schema.ts';
import type { PlacedBody } from '../geometry/types.ts';
import { type Expression, lift, product } from '../kernels/expression.ts';
import type { Kernel, Store } from '../kernels/kernel.ts';
import { besideFace, boxOf, overlap, ownCells } from '../kernels/layout.ts';
import type { Parameter } from '../kernels/program.ts';
import type { SharedArrays } from '../team/shared-arrays.ts';
import { runTogether, type Team } from '../team/team.ts';
import { BoundaryValue, type Peaks } from './boundary-value.ts';
import type { FlowFields } from './fields.ts';
import { drivingGravity } from './gravity.ts';
import { openShare } from './opening.ts';

/** Bodies undo part of a shift of the initial flow, so it is repeated until this share of the bulk velocity is missing. */
const START = { tolerance: 1e-6, turns: 5, leastYield: 0.02 };

export class Driving {
  /** By component, for the predictor. */
  readonly accelerations: Expression[];
  /** x, y, z of each: the acceleration now, its mean over the averaged time, and what resists it. */
  readonly state: Record<'acceleration' | 'mean' | 'resistance', Float64Array>;
  /** The mean velocity through the part of each periodic face that is open to the fluid. */
  readonly bulk = new Float64Array(3);
  /** The acceleration during the present step. */
  readonly applied = new Float64Array(3);
  readonly holdsFlowRate: boolean;
  /** By axis: the most that is given of the acceleration or the bulk velocity, and of its rate of change. */
  readonly peaks: Peaks[];
  private readonly fields: FlowFields;
  private readonly team: Team;
  /** Null along an axis that is not periodic. */
  private readonly parameters: (Parameter | null)[];
  private readonly formulas: Formula[];
  /** From what the case gives to an acceleration or a velocity. */
  private readonly scale: number;
  private readonly flows: (Kernel | null)[];
  private readonly shift: Kernel;
  private readonly at = new Float64Array(4);

  constructor(
    fields: FlowFields,
    driving: DrivingSpec,
    bodies: readonly PlacedBody[],
    shares: readonly Expression[],
    team: Team,
    shared: SharedArrays,
  ) {
    const { spec, program, grid, layout, metrics, velocity } = fields;
    const sources = drivingSources(driving);
    this.fields = fields;
    this.team = team;
    this.holdsFlowRate = driving.type === 'flow-rate';
    this.scale = this.holdsFlowRate ? 1 : -1 / spec.fluid.density;
    this.formulas = sources.map(compileFormula);
    this.peaks = sources.map((source) => {
      const { speed, acceleration } = new BoundaryValue(fields, source, 0, 0, 0).peaks(spec.time.end);
      return { speed: speed * Math.abs(this.scale), acceleration: acceleration * Math.abs(this.scale) };
    });
    this.state = { acceleration: shared.doubles(3), mean: shared.doubles(3), resistance: shared.doubles(3) };
    this.parameters = grid.axes.map(({ periodic }) => (periodic ? program.parameter() : null));
    this.accelerations = this.parameters.map((parameter, axis) => lift(parameter ?? 0).times(shares[axis]));
    this.flows = grid.axes.map(({ periodic }, axis) => {
      if (!periodic) return null;
      const open = product(
        metrics.axes,
        (other): Expression => (other === axis ? openShare(fields, bodies, axis, 1, false) : metrics.width[other]),
      );
      return program.kernel({
        name: 'flow rate',
        ...besideFace(layout, 2 * axis + 1),
        totals: [velocity[axis].here.times(open), open].map((value) => ({ combine: 'sum', value })),
      });
    });
    this.shift = program.kernel({
      name: 'shift velocity',
      // With the cells of other ranks that this one reads.
      ...boxOf((axis) => {
        const [first, end] = ownCells(layout, axis);
        return overlap([first - 1, end + 1], [0, layout.cells[axis]]);
      }),
      stores: velocity.map(({ here }, axis): Store => [here, here.plus(this.accelerations[axis])]),
    });
  }

  private given(axis: number, time: number): number {
    this.at[3] = time;
    return this.scale * this.formulas[axis].evaluate(this.at);
  }

  private bulkAlong(axis: number): number {
    const flow = this.flows[axis];
    if (!flow) return 0;
    runTogether(this.team, flow);
    if (flow.totals[1] > 0) return flow.totals[0] / flow.totals[1];
    if (this.peaks[axis].speed === 0) return 0;
    throw new InputError({
      path: ['driving'],
      message: 'bodies close the periodic face that it drives through; move them',
    });
  }

  /** Whenever the flow has been set afresh. */
  measure(): void {
    for (let axis = 0; axis < this.flows.length; axis++) this.bulk[axis] = this.bulkAlong(axis);
  }

  /** Sets the state to time zero. Only rank 0 calls it, while the others wait. */
  reset(): void {
    const { acceleration, mean, resistance } = this.state;
    mean.fill(0);
    for (const [axis, gravity] of drivingGravity(this.fields.spec, this.fields.grid).entries()) {
      resistance[axis] = -gravity;
      acceleration[axis] = this.holdsFlowRate ? -gravity : this.given(axis, 0);
    }
  }

  /** Adds to the initial flow the uniform stream that gives it the bulk velocity. `settle` makes it true to the bodies. */
  start(settle: () => void): void {
    const { bulk, parameters } = this;
    const wanted = parameters.map((_, axis) => this.given(axis, 0));
    let yielded = 1;
    this.measure();
    for (let turn = 0; turn < START.turns && this.holdsFlowRate; turn++) {
      const before = bulk.slice();
      const shifts = wanted.map((speed, axis) => (speed - bulk[axis]) / yielded);
      if (yielded * Math.hypot(...shifts) <= START.tolerance * Math.hypot(...wanted)) return;
      for (const [axis, parameter] of parameters.entries()) parameter?.set(shifts[axis]);
      runTogether(this.team, this.shift);
      settle();
      this.measure();
      const gained = shifts.reduce((total, shift, axis) => total + shift * (bulk[axis] - before[axis]), 0);
      yielded = Math.max(START.leastYield, gained / Math.hypot(...shifts) ** 2);
    }
  }

  beforeStep(time: number, step: number): void {
    const { parameters, applied, bulk, state } = this;
    for (let axis = 0; axis < parameters.length; axis++) {
      applied[axis] = this.holdsFlowRate
        ? state.resistance[axis] + (this.given(axis, time + step) - bulk[axis]) / step
        : this.given(axis, time + step / 2);
      parameters[axis]?.set(applied[axis]);
    }
  }

  /** `share` is the step's part of the time averaged so far. */
  afterStep(time: number, step: number, share: number): void {
    const { applied, bulk, state } = this;
    for (let axis = 0; axis < this.flows.length; axis++) {
      const before = bulk[axis];
      bulk[axis] = this.bulkAlong(axis);
      if (this.team.rank > 0) continue;
      state.resistance[axis] = applied[axis] - (bulk[axis] - before) / step;
      state.acceleration[axis] = this.holdsFlowRate ? applied[axis] : this.given(axis, time + step);
      state.mean[axis] += share * (applied[axis] - state.mean[axis]);
    }
  }
}
