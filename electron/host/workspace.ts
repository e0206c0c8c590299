import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../solver/case/input-error.ts';
import { PROJECT_EXTENSION } from '../../solver/project/project.ts';
import type { HostState, OpenProject, ProjectSource, ProjectStatus } from './api.ts';
import { attempt } from './disk.ts';
import { Draft } from './drafts.ts';
import { RunQueue } from './run-queue.ts';
import { runsFolderOf, Session } from './session.ts';
import { examplePath, isProjectPath, newContent, type Opened, readContent } from './sources.ts';
import { StoredRun } from './stored-run.ts';
import { UserSettings } from './user-settings.ts';

/** Proxies and tunnels drop a request that stays silent for long. */
const LONGEST_WAIT_MILLISECONDS = 25_000;

/** The host's one open project. It emits `change` whenever `state` may have changed. */
export class Workspace extends EventEmitter<{ change: [] }> {
  readonly home: string;
  readonly settings: UserSettings;
  private readonly executable: string;
  private opened: Session | null = null;
  private revision = 0;
  private pending: Promise<unknown> = Promise.resolve();

  /** `executable` is the module that is started as the solver. */
  constructor(home: string, executable: string) {
    super();
    this.setMaxListeners(0);
    this.home = home;
    this.executable = executable;
    this.settings = new UserSettings(home);
  }

  get session(): Session {
    if (!this.opened) throw new InputError('No project is open.');
    return this.opened;
  }

  get queue(): RunQueue | undefined {
    return this.opened?.queue;
  }

  get project(): OpenProject | null {
    return this.opened && { ...this.opened.status, ...this.opened.content.document };
  }

  get state(): HostState {
    return { revision: this.revision, project: this.opened?.status ?? null, runs: this.opened?.describe() ?? [] };
  }

  /** Waits until the state is no longer that of `revision`, or for a while. */
  async stateAfter(revision: number): Promise<HostState> {
    const signal = AbortSignal.timeout(LONGEST_WAIT_MILLISECONDS);
    if (revision === this.revision) await once(this, 'change', { signal }).catch(() => {});
    return this.state;
  }

  /** Changes are made one after another, so that a save, say, never sees half of an edit or of a close. */
  change<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    const done = this.pending.then(work).finally(() => this.changed());
    this.pending = done.catch(() => {});
    return done;
  }

  async open(source: ProjectSource, discard: boolean): Promise<OpenProject> {
    const recovered = source.type === 'recovery';
    const draft = new Draft(this.home, recovered ? source.id : randomUUID());
    const { linked, ...content } = await this.read(source, draft);
    await this.close(discard);
    const folders = [...(content.path ? [runsFolderOf(content.path)] : []), draft.runsFolder];
    const found = (await Promise.all(folders.map(StoredRun.loadAll))).flat();
    // A save that was cut short can leave a run in both places.
    const runs = [...new Map(found.map((run) => [run.id, run])).values()];
    if (linked) {
      const run = StoredRun.within(draft.runsFolder, linked);
      await run.readSummary();
      runs.push(run);
    }
    const session = new Session(content, draft, new RunQueue(runs, this.executable, () => this.changed()), recovered);
    await session.update();
    this.opened = session;
    if (linked?.link) await this.settings.remember(linked.link.folder, linked.name);
    else if (source.type === 'file') await this.settings.remember(content.path ?? source.path);
    return { ...session.status, ...content.document };
  }

  async save(chosen: string | undefined, overwrite: boolean): Promise<ProjectStatus | 'exists'> {
    const { session } = this;
    const wanted = chosen ?? session.content.path;
    if (!wanted) throw new InputError('The project has no file yet: choose one with Save As.');
    const named = isProjectPath(wanted) ? wanted : wanted + PROJECT_EXTENSION;
    const path = await attempt(`save ${named}`, () =>
      realpath(named).catch(async () => join(await realpath(dirname(named)), basename(named))),
    );
    if (!(await session.save(path, overwrite))) return 'exists';
    await this.settings.remember(path);
    return session.status;
  }

  async close(discard: boolean): Promise<void> {
    await this.opened?.close(discard);
    this.opened = null;
  }

  private async read(source: ProjectSource, draft: Draft): Promise<Opened> {
    if (source.type === 'new') return newContent(source.spec);
    if (source.type === 'recovery') return attempt('recover that work', () => draft.recover());
    return readContent(source.type === 'example' ? examplePath(source.id) : source.path);
  }

  private changed(): void {
    this.revision++;
    this.emit('change');
  }
}
