import { InputError } from '../../solver/case/input-error.ts';
import { type Failure, SolverProcess } from '../../solver/cli/solver-process.ts';
import type { LiveFrame } from '../../solver/results/messages.ts';
import type { RunInfo } from './api.ts';
import { attempt } from './disk.ts';
import type { StoredRun } from './stored-run.ts';

const INTERRUPTED = 'The run was cut short before it could stop. Resume goes on from its last checkpoint.';

interface Turn {
  run: StoredRun;
  solver: SolverProcess | null;
  /** What the user last asked for. It outlasts the solver when the run is moved to another folder. */
  wish: 'continue' | 'pause' | 'stop';
}

/** A project's runs. One solver works at a time, since each uses every core. */
export class RunQueue {
  readonly runs: StoredRun[];
  private readonly executable: string;
  private readonly onChange: () => void;
  /** The first is at work, unless the queue is held. */
  private turns: Turn[] = [];
  private working: Promise<void> | null = null;
  private held = false;

  constructor(runs: StoredRun[], executable: string, onChange: () => void) {
    this.runs = runs.toSorted((first, second) => first.record.created - second.record.created);
    this.executable = executable;
    this.onChange = onChange;
  }

  find(id: string): StoredRun {
    const run = this.runs.find((candidate) => candidate.id === id);
    if (!run) throw new InputError('That run is no longer in the project.');
    return run;
  }

  describe(run: StoredRun, fingerprint: string | null): RunInfo {
    const { id, summary, results: folder } = run;
    const { name, created, study, end, failure } = run.record;
    const common = { id, name, created, study, end, folder, stale: run.record.fingerprint !== fingerprint };
    if (run.linked) return run.linked.describe(common);
    const turn = this.turnOf(id);
    if (turn) {
      const progress = turn.solver?.progress ?? null;
      const atWork = turn.wish === 'stop' ? 'stopping' : (progress?.state ?? 'preparing');
      const state = turn === this.turns[0] ? atWork : 'queued';
      const processId = turn.solver?.id ?? null;
      return { ...common, state, message: null, problems: [], resumable: false, progress, summary: null, processId };
    }
    const status = summary?.status ?? 'stopped';
    const unfinished = status === 'running' || (status === 'finished' && (summary?.time ?? 0) < end);
    return {
      ...common,
      state: failure ? 'failed' : unfinished ? 'stopped' : status,
      message: failure?.message ?? (status === 'running' ? INTERRUPTED : (summary?.message ?? null)),
      problems: failure?.problems ?? [],
      resumable: status !== 'diverged',
      progress: null,
      summary,
      processId: null,
    };
  }

  enqueue(run: StoredRun): void {
    if (!this.runs.includes(run)) this.runs.push(run);
    this.turns.push({ run, solver: null, wish: 'continue' });
    this.advance();
  }

  /** A command for a run that has just ended is no fault, and does nothing. */
  control(id: string, wish: Turn['wish']): void {
    const turn = this.turnOf(id);
    if (!turn || turn.wish === 'stop') return;
    turn.wish = wish;
    if (wish !== 'stop') turn.solver?.send({ type: wish });
    else if (turn === this.turns[0] && this.working) turn.solver?.stop();
    else this.turns = this.turns.filter((other) => other !== turn);
  }

  async resume(id: string, end?: number): Promise<void> {
    const run = this.find(id);
    const { name } = run.record;
    const [reached, target] = [run.summary?.time ?? 0, end ?? run.record.end];
    if (run.linked) throw new InputError(`"${name}" was started elsewhere: carry it on there, with --resume.`);
    if (this.turnOf(id)) throw new InputError(`"${name}" is still under way.`);
    if (run.summary?.status === 'diverged')
      throw new InputError(`"${name}" diverged: change the case and run it anew.`);
    if (target < reached || (target === reached && run.summary?.status !== 'running')) {
      throw new InputError(`"${name}" has reached ${reached} s: give a later end to extend it.`);
    }
    await attempt(`resume "${name}"`, () => run.update({ end: target, failure: null }));
    this.enqueue(run);
  }

  async remove(id: string): Promise<void> {
    const run = this.find(id);
    const atWork = this.turns[0]?.run === run ? this.working : null;
    this.control(id, 'stop');
    await atWork;
    await attempt(`delete "${run.record.name}"`, () => run.remove());
    this.runs.splice(this.runs.indexOf(run), 1);
  }

  async frame(id: string): Promise<LiveFrame | null> {
    return this.turnOf(id)?.solver?.frame() ?? null;
  }

  /** Looks at the folders of the runs that were started elsewhere. */
  async follow(): Promise<void> {
    for (const { linked } of [...this.runs]) if (await linked?.refresh()) this.onChange();
  }

  /** Stops the solver at a checkpoint, and starts none until `release`. */
  async hold(): Promise<void> {
    this.held = true;
    this.turns[0]?.solver?.stop();
    await this.working;
  }

  release(): void {
    this.held = false;
    this.advance();
  }

  private turnOf(id: string): Turn | undefined {
    return this.turns.find(({ run }) => run.id === id);
  }

  private advance(): void {
    const [turn] = this.turns;
    if (!turn || this.working || this.held) return;
    this.working = this.take(turn).then(() => {
      this.working = null;
      this.advance();
      this.onChange();
    });
  }

  private async take(turn: Turn): Promise<void> {
    const { run } = turn;
    const failure = await this.solve(turn).catch((error: Error) => ({ message: error.message, problems: [] }));
    await run.readSummary();
    // On a full disk the failure cannot be stored, but it is still shown.
    if (failure) await run.update({ failure }).catch(() => {});
    const { status = 'stopped', time = 0 } = run.summary ?? {};
    const isOver = failure || turn.wish === 'stop' || status === 'diverged' || time >= run.record.end;
    turn.solver = null;
    if (isOver || !this.held) this.turns.shift();
  }

  private async solve(turn: Turn): Promise<Failure | null> {
    const options = await attempt('start the solver', () => turn.run.solverOptions());
    if (this.held || turn.wish === 'stop') return null;
    turn.solver = new SolverProcess(this.executable, options, this.onChange);
    if (turn.wish === 'pause') turn.solver.send({ type: 'pause' });
    this.onChange();
    return turn.solver.ended;
  }
}
