import type { Dynamics } from '../bodies/dynamics.ts';
import { createMotions } from '../bodies/motions.ts';
import { Averages } from '../flow/averages.ts';
import { allocateFlowFields, type FlowFields } from '../flow/fields.ts';
import { Flow } from '../flow/flow.ts';
import { setInitialVelocity } from '../flow/initial.ts';
import { Monitor } from '../flow/monitor.ts';
import { Scalar } from '../flow/scalar/scalar.ts';
import { settlingFor } from '../flow/settling.ts';
import { Stepper } from '../flow/step.ts';
import { FreeSurface } from '../free-surface/free-surface.ts';
import { Mixture } from '../free-surface/mixture.ts';
import type { Motion } from '../geometry/motion.ts';
import type { ImmersedMethod } from '../immersed/method.ts';
import { createMethod } from '../immersed/methods.ts';
import { BodyScalar } from '../immersed/scalar/body-scalar.ts';
import type { Field } from '../kernels/layout.ts';
import { Program } from '../kernels/program.ts';
import { haloOf } from '../setup/convection.ts';
import type { Setup } from '../setup/types.ts';
import type { SharedArrays } from '../team/shared-arrays.ts';
import type { Team } from '../team/team.ts';
import { ADVANCE, INITIALISE, REFRESH, Solver } from './solver.ts';

/** The first step's pressure is found from a trial step this much shorter than a stable one, and explicit. */
const TRIAL_SHARE = { explicit: 1 / 3, implicit: 1 / 30 };

/** The solver of incompressible flow. */
export class Simulation extends Solver {
  readonly setup: Setup;
  readonly method: ImmersedMethod | null;
  readonly motions: (Motion | null)[];
  readonly dynamics: Dynamics[];
  readonly team: Team;
  readonly fields: FlowFields;
  readonly flow: Flow;
  readonly monitor: Monitor;
  readonly surface: FreeSurface | null;
  readonly scalar: Scalar | null;
  readonly bodyScalar: BodyScalar | null;
  readonly averages: Averages | null;
  private readonly stepper: Stepper;

  constructor(setup: Setup, shared: SharedArrays, team: Team) {
    super();
    const { spec, grid, bodies } = setup;
    this.setup = setup;
    this.team = team;
    this.fields = allocateFlowFields(new Program(spec.numerics.precision), spec, grid, haloOf(setup), team.cluster);
    const mixture = spec.freeSurface ? new Mixture(this.fields, spec.freeSurface, team) : null;
    this.flow = new Flow(this.fields, team, setup, shared, mixture);
    this.surface = mixture && new FreeSurface(this.flow, mixture, shared);
    this.monitor = new Monitor(this.flow, setup);
    this.scalar = spec.scalar ? new Scalar(this.flow, spec.scalar) : null;
    this.averages = spec.output.averageFrom === undefined ? null : new Averages(this.fields, this.scalar?.value);
    const { motions, driven } = createMotions({ setup, flow: this.flow, shared });
    const context = { setup, flow: this.flow, surface: this.surface, shared, motions };
    const method = bodies.length > 0 ? createMethod(context) : null;
    this.motions = motions;
    this.method = method;
    this.dynamics = method ? driven.map((kind) => kind.couple(method, context)) : [];
    this.bodyScalar = this.scalar && method && new BodyScalar(context, this.scalar);
    if (this.scalar) this.scalar.walls = this.bodyScalar;
    this.stepper = new Stepper(this.flow, method ?? {}, this.dynamics);
  }

  private settle(): void {
    const { setup, flow, stepper, monitor } = this;
    const { time } = setup.spec;
    setInitialVelocity(setup, this.fields, this.team);
    this.team.barrier();
    const settling = this.method?.settling ?? settlingFor(setup.bodies.filter(({ membrane }) => !membrane));
    stepper.settleVelocity(settling);
    flow.driving?.start(() => stepper.settleVelocity(settling));
    this.measure();
    const trial =
      TRIAL_SHARE[setup.implicitDiffusion ? 'implicit' : 'explicit'] *
      Math.min(monitor.stableStep, time.step ?? time.end, ...this.dynamics.map((kind) => kind.longestStep()));
    flow.driving?.beforeStep(0, trial);
    stepper.settlePressure(settling, trial);
  }

  private measure(): void {
    this.flow.eddyViscosity?.update(this.team);
    this.monitor.measure();
  }

  private carryScalar(half: 'beforeStep' | 'afterStep'): void {
    const { scalar, order } = this;
    scalar?.[half](order[1], order[2]);
  }

  protected obey(): void {
    const { order, team, monitor, stepper, scalar, surface } = this;
    const { driving, eddyViscosity } = this.flow;
    team.broadcast(order);
    if (order[0] === ADVANCE) {
      driving?.beforeStep(order[1], order[2]);
      this.carryScalar('beforeStep');
      surface?.beforeStep(order[1], order[2]);
      stepper.advance(order[1], order[2]);
      surface?.afterStep(order[1], order[2]);
      this.carryScalar('afterStep');
      eddyViscosity?.advance?.(team, order[2]);
      driving?.afterStep(order[1], order[2], order[3]);
    } else {
      surface?.prepare(order[1], order[0] === INITIALISE);
      stepper.prepare(order[1]);
      surface?.measure(order[0] === INITIALISE);
      eddyViscosity?.prepare?.(team, order[0] === INITIALISE);
      if (order[0] === INITIALISE) this.settle();
      driving?.measure();
      scalar?.prepare(order[1], order[0] === INITIALISE);
    }
    this.measure();
    if (order[3] > 0) this.averages?.add(team, order[3], monitor.pressureLevel);
  }

  initialise(): void {
    for (const { block } of [this.fields.pressure, ...this.fields.acceleration]) block.values.fill(0);
    for (const values of Object.values(this.method?.state ?? {}).flat()) values.fill(0);
    for (const kind of this.dynamics) kind.reset();
    this.flow.eddyViscosity?.field.block.values.fill(0);
    this.flow.driving?.reset();
    this.command(INITIALISE, 0, 0, 0);
  }

  refresh(time: number): void {
    for (const { block } of this.fields.acceleration) block.values.fill(0);
    this.command(REFRESH, time, 0, 0);
  }

  stepFrom(time: number): number {
    let step = this.monitor.stepFrom(time);
    for (let kind = 0; kind < this.dynamics.length; kind++) step = Math.min(step, this.dynamics[kind].longestStep());
    return step;
  }

  extraFields(): Record<string, Field> {
    const { flow, scalar, surface } = this;
    return {
      ...(surface && { fraction: surface.mixture.fraction }),
      ...(surface?.tracker.level && { level: surface.tracker.level }),
      ...(flow.eddyViscosity && { eddyViscosity: flow.eddyViscosity.field, ...flow.eddyViscosity.carried }),
      ...(scalar && { scalar: scalar.value }),
    };
  }
}
