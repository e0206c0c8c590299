import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { cp, lstat, mkdir, readdir, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../solver/case/input-error.ts';
import { type Project, writeProject } from '../../solver/project/project.ts';
import { RUN_FILES, type Summary } from '../../solver/results/types.ts';
import { writeAtomically } from '../../solver/run/atomic.ts';
import { namesIn, readRecord, stampOf, writeRecord } from './disk.ts';
import { identifier, study } from './inputs.ts';
import { LinkedFolder } from './linked-run.ts';
import { fileIn, summaryIn } from './run-folder.ts';

const [RECORD, INPUT, RESULTS] = ['run.json', 'input.wakeline', 'results'];

const problem = z.object({ path: z.array(z.union([z.string(), z.number()])).readonly(), message: z.string() });

const recordSchema = z.object({
  format: z.literal(1),
  name: z.string(),
  created: z.number(),
  study: study.nullable(),
  /** Of the project's case when the run began. */
  fingerprint: z.string().nullable(),
  end: z.number(),
  threads: z.int().nullable(),
  failure: z.object({ message: z.string(), problems: z.array(problem).readonly() }).nullable(),
  /** Of a run that was started elsewhere: its folder, what tells its case from another, and the files that it lacks. */
  link: z.object({ folder: z.string(), identity: z.string().nullable(), missing: z.array(z.string()) }).optional(),
});

export type RunRecord = z.output<typeof recordSchema>;

/**
 * A run on disk: its record, the project as it was when the run began, and the solver's results.
 * The `folder` of a linked run holds only the record, so that moving or removing it never touches the results.
 */
export class StoredRun {
  readonly id: string;
  readonly linked: LinkedFolder | null;
  folder: string;
  record: RunRecord;
  summary: Summary | null = null;

  private constructor(folder: string, record: RunRecord) {
    this.id = basename(folder);
    this.linked = record.link ? new LinkedFolder(record.link) : null;
    this.folder = folder;
    this.record = record;
  }

  /** Writes nothing yet. */
  static within(parent: string, record: RunRecord): StoredRun {
    // Sorts by date in a file manager, and stays unique when the runs of two projects meet in one folder.
    const date = new Date(record.created).toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
    return new StoredRun(join(parent, `${date}-${randomBytes(3).toString('hex')}`), record);
  }

  static async create(parent: string, record: RunRecord, input: Project): Promise<StoredRun> {
    const run = StoredRun.within(parent, record);
    await mkdir(run.folder, { recursive: true });
    await writeAtomically(join(run.folder, INPUT), writeProject(input));
    await run.update({});
    return run;
  }

  /** Whatever else lies in the folder is left alone. */
  static async loadAll(parent: string): Promise<StoredRun[]> {
    const runs: StoredRun[] = [];
    for (const name of await namesIn(parent)) {
      const folder = join(parent, name);
      const isRun = identifier.safeParse(name).success && (await lstat(folder)).isDirectory();
      const record = isRun && (await readRecord(join(folder, RECORD), recordSchema));
      if (record) runs.push(new StoredRun(folder, record));
    }
    await Promise.all(runs.map((run) => run.readSummary()));
    return runs;
  }

  get results(): string {
    return this.linked?.path ?? join(this.folder, RESULTS);
  }

  async update(changes: Partial<RunRecord>): Promise<void> {
    this.record = { ...this.record, ...changes };
    await writeRecord(join(this.folder, RECORD), this.record);
  }

  async readSummary(): Promise<void> {
    if (this.linked) await this.linked.refresh();
    else this.summary = await this.realResults().then(summaryIn, () => null);
  }

  /** Null when the file is missing, or when its path or a link leads out of the run. */
  resultPath(file: string): Promise<string | null> {
    return (
      this.linked?.resultPath(file) ??
      this.realResults().then(
        (folder) => fileIn(folder, file),
        () => null,
      )
    );
  }

  /** The options of `wakeline run` that start it, or take it on from its checkpoint. */
  async solverOptions(): Promise<string[]> {
    const entries = await readdir(this.folder, { recursive: true, withFileTypes: true });
    const link = entries.find((entry) => entry.isSymbolicLink());
    if (link) throw new InputError(`"${link.name}" in its folder is a link, which the solver will not write through`);
    const { end, threads } = this.record;
    return [
      ...[join(this.folder, INPUT), '--out', this.results, '--set', `time.end=${end}`],
      ...(threads ? ['--threads', String(threads)] : []),
      (await stampOf(join(this.results, RUN_FILES.checkpoint))) ? '--resume' : '--overwrite',
    ];
  }

  /** A copy appears whole or not at all, and the original goes only after it has. */
  async transfer(parent: string, keepOriginal: boolean): Promise<void> {
    const [source, target] = [this.folder, join(parent, this.id)];
    const partial = `${target}.partial`;
    if (this.linked) await this.update({});
    await mkdir(parent, { recursive: true });
    const moved =
      !keepOriginal &&
      (await rename(source, target).then(
        () => true,
        () => false,
      ));
    if (!moved) {
      try {
        await cp(source, partial, { recursive: true, mode: constants.COPYFILE_FICLONE });
        await rm(target, { recursive: true, force: true });
        await rename(partial, target);
      } finally {
        await rm(partial, { recursive: true, force: true });
      }
    }
    this.folder = target;
    if (!keepOriginal) await rm(source, { recursive: true, force: true });
  }

  isIn(parent: string): boolean {
    return dirname(this.folder) === parent;
  }

  async remove(): Promise<void> {
    await rm(join(this.folder, RECORD), { force: true });
    await rm(this.folder, { recursive: true, force: true });
  }

  /** Its own name is not resolved, so that it cannot be a link to somewhere else. */
  private async realResults(): Promise<string> {
    return join(await realpath(this.folder), RESULTS);
  }
}
