import { join } from 'node:path';
import { InputError } from '../case/input-error.ts';
import { RUN_FILES } from '../results/types.ts';
import { leads } from '../team/cluster.ts';
import { secureFile } from './atomic.ts';
import { type Checkpoint, saveCheckpoint, type Tally } from './checkpoint.ts';
import { adaptiveSteps, nextLanding, stepsToCover } from './clock.ts';
import { Frames } from './frames.ts';
import { Histories } from './histories.ts';
import { Observer } from './observer.ts';
import type { AnySolver } from './solver.ts';
import { Watchdog } from './watchdog.ts';

/** With no outlet, inlets may disagree by this share of their top speed: the error of sampling them on the grid. */
const TOLERATED_IMBALANCE = 0.01;

const FILES_AT_ONCE = 32;

const NO_PROJECTIONS = { projections: 0, pressureIterations: 0 };

const freshTally = (): Tally => ({
  time: 0,
  steps: 0,
  approachStep: 0,
  projections: 0,
  pressureIterations: 0,
  maxDivergence: 0,
  averagedTime: 0,
  seconds: { setup: 0, stepping: 0, output: 0 },
});

/** A simulation and its result files, which go forward by steps and back to checkpoints together. */
export class March {
  tally = freshTally();
  watchdog: Watchdog;
  /** The length of the last step. */
  step = 0.5;
  /** The next time at which fields are saved. */
  landing = 0.5;
  readonly folder: string;
  readonly simulation: AnySolver;
  readonly observer: Observer;
  /** Of a cluster's ranks, only the first has them. */
  readonly histories: Histories | null;
  readonly frames: Frames;
  private securedFrames = 0;

  constructor(folder: string, simulation: AnySolver) {
    this.folder = folder;
    this.simulation = simulation;
    this.observer = new Observer(simulation);
    this.frames = new Frames(folder, this.observer);
    this.histories = leads(simulation.team.cluster) ? new Histories(folder, this.observer) : null;
    this.watchdog = new Watchdog(simulation, 0);
  }

  private forgetWallStatistics(): void {
    for (const pressure of this.observer.wallPressures) pressure?.memory.fill(0);
  }

  /** Puts the flow and the files as they were at a checkpoint, or at time zero. */
  async startFrom(checkpoint: Checkpoint | null): Promise<void> {
    const { simulation } = this;
    const { spec } = simulation.setup;
    for (const { memory } of this.observer.loads) memory.fill(0);
    this.forgetWallStatistics();
    if (checkpoint) checkpoint.loadInto(this.observer);
    else simulation.initialise();
    this.tally = checkpoint?.state.tally ?? freshTally();
    if (this.tally.averagedTime === 0) this.forgetWallStatistics();
    this.step = 0;
    this.securedFrames = checkpoint?.state.frames.length ?? 0;
    this.landing = nextLanding(spec, this.tally.time);
    this.watchdog = new Watchdog(simulation, this.tally.steps);
    this.observer.update(this.tally.time, Infinity);
    this.histories?.rewind(checkpoint?.state.tables ?? {});
    await this.frames.rewind(checkpoint?.state.frames ?? []);
    if (!checkpoint && spec.output.fieldsEvery !== undefined) await this.frames.save(0);
  }

  private refuseImbalance(): void {
    const { flow, monitor } = this.simulation;
    if (!flow || !(Math.abs(flow.boundaries.imbalance) > TOLERATED_IMBALANCE * monitor.boundarySpeed)) return;
    const message = `at t = ${this.tally.time} s the inlets' flows do not add up to zero, and the fluid has no way out; make one face an outlet`;
    throw new InputError({ path: ['boundaries'], message });
  }

  /** Takes one step and records it. Returns false, having recorded nothing, when the flow has diverged. */
  advance(): boolean {
    const { simulation, tally } = this;
    const { monitor, flow, setup } = simulation;
    const remaining = this.landing - tally.time;
    const fixed = setup.spec.time.step;
    const steps = fixed
      ? stepsToCover(remaining, fixed)
      : adaptiveSteps(remaining, simulation.stepFrom(tally.time), tally.approachStep);
    const step = remaining / steps;
    const time = steps === 1 ? this.landing : tally.time + step;
    const averaged = Math.max(0, Math.min(step, time - (setup.spec.output.averageFrom ?? Infinity)));
    const counts = flow ?? NO_PROJECTIONS;
    const { projections, pressureIterations } = counts;

    simulation.advance(tally.time, step, averaged > 0 ? averaged / (tally.averagedTime + averaged) : 0);
    this.step = step;
    tally.time = time;
    tally.approachStep = steps === 1 ? 0 : step;
    tally.steps++;
    tally.averagedTime += averaged;
    tally.projections += counts.projections - projections;
    tally.pressureIterations += counts.pressureIterations - pressureIterations;
    if (this.watchdog.hasDiverged(time, tally.steps)) return false;
    this.refuseImbalance();
    tally.maxDivergence = Math.max(tally.maxDivergence, monitor.divergence / setup.reference.velocity);
    this.observer.update(time, step, averaged);
    this.histories?.record(time, step);
    return true;
  }

  get hasLanded(): boolean {
    return this.tally.time === this.landing;
  }

  /** Saves the frame that is due, and aims at the next. */
  async land(): Promise<void> {
    await this.frames.save(this.tally.time);
    this.landing = nextLanding(this.simulation.setup.spec, this.tally.time);
  }

  /** `frames` leaves out any that an unbroken run would not have saved. */
  async checkpoint(frames = this.frames.times): Promise<void> {
    await this.frames.written();
    const state = { tally: this.tally, tables: this.histories?.lengths() ?? {}, frames };
    // The files that a checkpoint counts on must be safe before it is.
    const unsecured = [...(this.histories?.paths ?? []), ...this.frames.pathsFrom(this.securedFrames)];
    while (unsecured.length > 0) await Promise.all(unsecured.splice(0, FILES_AT_ONCE).map(secureFile));
    this.securedFrames = frames.length;
    await saveCheckpoint(join(this.folder, RUN_FILES.checkpoint), this.observer, state);
  }
}
