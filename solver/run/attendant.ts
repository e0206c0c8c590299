import { setImmediate } from 'node:timers/promises';
import type { Progress } from '../results/messages.ts';
import { type Cluster, onAnyRank } from '../team/cluster.ts';
import { nextMultiple } from './clock.ts';
import type { March } from './march.ts';
import { warningsOf } from './summary.ts';
import type { Supervisor } from './supervisor.ts';

/** Milliseconds of wall time between looks at the event loop, progress reports, live frames and checkpoints. */
const LEAST_INTERVAL = { listening: 15, progress: 250, frame: 100, checkpoint: 30_000 };
/** The largest shares of wall time that live frames and unasked checkpoints may take. */
const MOST_SHARE = { frame: 0.025, checkpoint: 0.01 };
/** The time left goes by the pace of about this many of the latest reports. */
const PACE_MEMORY = 40;

/**
 * All that happens between steps by the wall clock: commands, progress, live frames and checkpoints. The ranks of a
 * cluster have clocks and signals of their own, so what one of them wants, all do.
 */
export class Attendant {
  private readonly march: March;
  private readonly supervisor: Supervisor;
  private readonly cluster: Cluster | null;
  private readonly due = {
    listening: 0,
    progress: 0,
    frame: 0,
    checkpoint: performance.now() + LEAST_INTERVAL.checkpoint,
  };
  private checkpointTime: number;
  private frameCost = 0;
  private readonly pace = { reported: { wall: performance.now(), time: 0 }, wall: 0, time: 0 };

  constructor(march: March, supervisor: Supervisor) {
    this.march = march;
    this.supervisor = supervisor;
    this.cluster = march.simulation.team.cluster;
    // Among many machines one may fail at any time, and finding the first state again takes as long as many steps.
    if (this.cluster && march.tally.steps === 0) this.due.checkpoint = 0;
    this.checkpointTime = this.nextCheckpointTime();
    this.pace.reported.time = march.tally.time;
  }

  private nextCheckpointTime(): number {
    return nextMultiple(this.march.tally.time, this.march.simulation.setup.spec.output.checkpointEvery);
  }

  isDue(now: number): boolean {
    return onAnyRank(this.cluster, now >= this.due.listening) || this.march.tally.time >= this.checkpointTime;
  }

  isStopping(): boolean {
    return onAnyRank(this.cluster, this.supervisor.stopping);
  }

  report(state: Progress['state']): void {
    const { march, pace } = this;
    const { time, steps } = march.tally;
    const { end } = march.simulation.setup.spec.time;
    const wall = performance.now();
    if (time > pace.reported.time) {
      pace.wall += wall - pace.reported.wall - pace.wall / PACE_MEMORY;
      pace.time += time - pace.reported.time - pace.time / PACE_MEMORY;
    }
    pace.reported = { wall, time };
    march.histories?.flush();
    const secondsLeft = pace.time > 0 ? ((end - time) * pace.wall) / pace.time / 1000 : null;
    this.supervisor.listener.progress({
      state,
      time,
      end,
      steps,
      step: march.step,
      secondsLeft,
      frames: march.frames.listed,
      warnings: warningsOf(march.simulation),
    });
    this.due.progress = wall + LEAST_INTERVAL.progress;
  }

  private async rationed(task: 'frame' | 'checkpoint', work: () => Promise<void>): Promise<void> {
    await this.march.frames.written();
    const [start, usage] = [performance.now(), process.cpuUsage()];
    await work();
    const end = performance.now();
    const { user, system } = process.cpuUsage(usage);
    this.march.tally.seconds.output += (end - start) / 1000;
    // A frame is charged its processor time, and the lesser of the last two: a cold one, or a busy machine, must not
    // freeze the view.
    const cost = task === 'frame' ? Math.min((user + system) / 1000, this.frameCost) : end - start;
    if (task === 'frame') this.frameCost = (user + system) / 1000;
    this.due[task] = end + Math.max(LEAST_INTERVAL[task], cost / MOST_SHARE[task]);
  }

  private async offerFrame(): Promise<void> {
    const { march, supervisor } = this;
    if (!supervisor.wantsFrame) return;
    supervisor.wantsFrame = false;
    await this.rationed('frame', async () => supervisor.listener.frame?.(await march.frames.capture(march.tally.time)));
  }

  private async waitWhilePaused(): Promise<void> {
    const { supervisor } = this;
    await this.march.frames.written();
    this.report('paused');
    while (supervisor.paused && !supervisor.stopping) {
      const commanded = supervisor.nextCommand();
      await this.offerFrame();
      await commanded;
    }
    this.report('running');
  }

  async attend(): Promise<void> {
    const { march, supervisor, due } = this;
    await setImmediate();
    const isSound = march.watchdog.lastSoundStep === march.tally.steps;
    if (
      isSound &&
      (march.tally.time >= this.checkpointTime || onAnyRank(this.cluster, performance.now() >= due.checkpoint))
    ) {
      await this.rationed('checkpoint', () => march.checkpoint());
      this.checkpointTime = this.nextCheckpointTime();
    }
    if (performance.now() >= due.progress) this.report('running');
    if (performance.now() >= due.frame) await this.offerFrame();
    if (supervisor.paused) await this.waitWhilePaused();
    due.listening = performance.now() + LEAST_INTERVAL.listening;
  }
}
