import { constants } from 'node:fs';
import { access } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { checkCase } from '../../solver/case/check.ts';
import { InputError } from '../../solver/case/input-error.ts';
import type { CaseInput } from '../../solver/case/schema.ts';
import { writeProject } from '../../solver/project/project.ts';
import { writeAtomically } from '../../solver/run/atomic.ts';
import type { ProjectDocument, ProjectStatus, RunInfo, RunRequest } from './api.ts';
import { attempt, removeLeftovers, stampOf } from './disk.ts';
import { type Draft, HEARTBEAT_MILLISECONDS } from './drafts.ts';
import { isWithin } from './run-folder.ts';
import type { RunQueue } from './run-queue.ts';
import type { Content } from './sources.ts';
import { StoredRun } from './stored-run.ts';
import { stemOf } from './user-settings.ts';

const FOLLOW_MILLISECONDS = 1000;

export const runsFolderOf = (path: string): string => join(dirname(path), `${stemOf(path)}.runs`);

/** One open project: its content, its unsaved work and its runs. */
export class Session {
  readonly content: Content;
  readonly queue: RunQueue;
  private readonly draft: Draft;
  private readonly heartbeat: NodeJS.Timeout;
  private readonly follower: NodeJS.Timeout;
  /** The case as it was opened or last saved; null for recovered work, which is unsaved as a whole. */
  private savedSpec: CaseInput | null;
  private edited = false;
  private fingerprint: string | null = null;
  private warning: string | null = null;

  constructor(content: Content, draft: Draft, queue: RunQueue, recovered: boolean) {
    this.content = content;
    this.draft = draft;
    this.queue = queue;
    this.savedSpec = recovered ? null : content.document.spec;
    this.heartbeat = setInterval(() => void draft.heartbeat(), HEARTBEAT_MILLISECONDS).unref();
    // One look at a time, however slow the disk.
    this.follower = setTimeout(
      () => void queue.follow().then(() => this.follower.refresh()),
      FOLLOW_MILLISECONDS,
    ).unref();
  }

  get status(): ProjectStatus {
    const { path, document } = this.content;
    const caseName = typeof document.spec.name === 'string' && document.spec.name.trim();
    const dirty = this.edited || this.queue.runs.some((run) => !run.linked && run.isIn(this.draft.runsFolder));
    return {
      id: this.draft.id,
      name: path ? stemOf(path) : caseName || 'Untitled',
      path,
      dirty,
      warning: this.warning,
    };
  }

  describe(runs: readonly StoredRun[] = this.queue.runs): RunInfo[] {
    return runs.map((run) => this.queue.describe(run, this.fingerprint));
  }

  /** Takes an edit, and keeps the draft in step with it. */
  async update(document: ProjectDocument = this.content.document): Promise<void> {
    this.content.document = document;
    this.edited = !isDeepStrictEqual(document.spec, this.savedSpec);
    this.fingerprint = this.content.files.fingerprint(document.spec);
    // A draft that cannot be removed loses nothing, so only a failure to write one is worth a warning.
    const autosave = this.status.dirty
      ? attempt('autosave', () => this.writeDraft(process.pid))
      : this.draft.remove().catch(() => {});
    this.warning = await autosave.then(
      () => null,
      (error: Error) => error.message,
    );
  }

  /** False when the file is not the one that this project last saw, and `overwrite` is not given. */
  async save(path: string, overwrite: boolean): Promise<boolean> {
    const { content } = this;
    for (const { linked } of this.queue.runs) {
      if (!linked || ![path, runsFolderOf(path)].some((written) => isWithin(linked.path, written))) continue;
      throw new InputError(`Cannot save in ${linked.path}: the window only reads a run's folder. Choose another.`);
    }
    const found = await stampOf(path);
    if (found && !overwrite && (path !== content.path || found !== content.stamp)) return false;
    await attempt(`save ${path}`, async () => {
      // Replacing a file needs only its folder to be writable, which would ignore a read-only mark.
      if (found) await access(path, constants.W_OK);
      await removeLeftovers(path);
      await writeAtomically(path, writeProject({ ...content.document, files: content.files.bytes }));
    });
    Object.assign(content, { path, stamp: await stampOf(path) });
    this.savedSpec = content.document.spec;
    try {
      await attempt('put the runs beside the saved project', () => this.gatherRuns(runsFolderOf(path)));
    } finally {
      await this.update();
    }
    return true;
  }

  async startRuns(requests: RunRequest[]): Promise<RunInfo[]> {
    const { document, files, path } = this.content;
    const specs = requests.map(({ spec = document.spec }) => spec);
    const ends = specs.map((spec) => checkCase(spec).time.end);
    const parent = path ? runsFolderOf(path) : this.draft.runsFolder;
    // A file that the case names may have arrived after the last edit.
    this.fingerprint = files.fingerprint(document.spec);
    const started: StoredRun[] = [];
    for (const [index, { name, study = null, threads = null }] of requests.entries()) {
      const run = await attempt(`store the run in ${parent}`, () =>
        StoredRun.create(
          parent,
          { ...this.nextRun(name), study, threads, end: ends[index], fingerprint: this.fingerprint, failure: null },
          { spec: specs[index], files: files.bytes, view: {} },
        ),
      );
      started.push(run);
      this.queue.enqueue(run);
      await this.update();
    }
    return this.describe(started);
  }

  async renameRun(id: string, name: string): Promise<void> {
    if (!name.trim()) throw new InputError('A run needs a name.');
    await attempt('rename the run', () => this.queue.find(id).update({ name: name.trim() }));
    await this.update();
  }

  /** Unsaved work stays behind as a recovery, unless it is discarded. */
  async close(discard: boolean): Promise<void> {
    await this.queue.hold();
    clearInterval(this.heartbeat);
    clearTimeout(this.follower);
    // A home that cannot be written has been reported by `warning`, and must not keep the project open.
    await (this.status.dirty && !discard ? this.writeDraft(null) : this.draft.remove()).catch(() => {});
  }

  private nextRun(name?: string): { format: 1; name: string; created: number } {
    const records = this.queue.runs.map(({ record }) => record);
    const number = Math.max(
      records.length,
      ...records.map((record) => Number(/^Run (\d+)$/.exec(record.name)?.[1] ?? 0)),
    );
    // Runs are ordered by this date, so two of one millisecond must differ.
    const created = Math.max(Date.now(), ...records.map((record) => record.created + 1));
    return { format: 1, name: name?.trim() || `Run ${number + 1}`, created };
  }

  private async writeDraft(owner: number | null): Promise<void> {
    // A link alone is no unsaved work, and so is stored only along with some.
    const links = this.queue.runs.filter((run) => run.linked && run.isIn(this.draft.runsFolder));
    await this.draft.write({ ...this.content, name: this.status.name }, owner);
    for (const run of links) await run.update({});
  }

  /** Runs move out of the draft, but are copied from another project. One that is under way goes on in its new place. */
  private async gatherRuns(folder: string): Promise<void> {
    const elsewhere = this.queue.runs.filter((run) => !run.isIn(folder));
    if (elsewhere.length === 0) return;
    await this.queue.hold();
    try {
      for (const run of elsewhere) await run.transfer(folder, !run.isIn(this.draft.runsFolder));
    } finally {
      this.queue.release();
    }
  }
}
