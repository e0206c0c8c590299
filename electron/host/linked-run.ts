import { stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { CaseInput } from '../../solver/case/schema.ts';
import { readUserFile } from '../../solver/cli/load.ts';
import { GEOMETRY_LIMITS } from '../../solver/geometry/import/limits.ts';
import { filePathsOf, mapFilePaths } from '../../solver/project/paths.ts';
import { readProject } from '../../solver/project/project.ts';
import { RUN_FILES, type Summary } from '../../solver/results/types.ts';
import { KEPT_FOLDER, KEPT_PROJECT, keptNames } from '../../solver/run/kept-files.ts';
import type { RunInfo } from './api.ts';
import { stampOf } from './disk.ts';
import { ProjectFiles } from './project-files.ts';
import { fileIn, readRunFolder, timeReachedIn } from './run-folder.ts';
import type { RunRecord } from './stored-run.ts';

// A linked run is one that the window did not start. Its folder is the user's, and is only ever read.

const UNDER_WAY = 'Started elsewhere, and may still be under way. Results appear here as they are written.';

type Link = NonNullable<RunRecord['link']>;

/** By the paths of its files, not their content, which the folder may lack. */
const identityOf = (spec: CaseInput): string | null => new ProjectFiles().fingerprint(spec);

/** From the copies that the run made, else a sweep's project, else the case's own file if it lies in the folder. */
async function filesIn(folder: string, spec: CaseInput): Promise<Map<string, Uint8Array>> {
  const found = new Map<string, Uint8Array>();
  const projectPath = await fileIn(folder, KEPT_PROJECT);
  // Results open without it.
  const project = projectPath
    ? await readUserFile(projectPath)
        .then(readProject)
        .catch(() => null)
    : null;
  for (const [path, name] of keptNames(spec)) {
    const read = async (file: string): Promise<Uint8Array | null> => {
      const inside = await fileIn(folder, file);
      return inside ? readUserFile(inside, GEOMETRY_LIMITS.bytes).catch(() => null) : null;
    };
    const bytes = (await read(join(KEPT_FOLDER, name))) ?? project?.files.get(path) ?? (await read(path));
    if (bytes) found.set(path, bytes);
  }
  return found;
}

/** A run's case with its files, to make a project of, and the record that links the run to that project. */
export async function readLinkedRun(
  folder: string,
): Promise<{ spec: CaseInput; files: ProjectFiles; record: RunRecord }> {
  const { spec: ran } = await readRunFolder(folder);
  const files = new ProjectFiles();
  const copies = new Map([...(await filesIn(folder, ran))].map(([path, bytes]) => [path, files.add(path, bytes)]));
  // A missing file must not be taken for the copy of another that has its name.
  const spec = mapFilePaths(ran, (path) => copies.get(path) ?? (files.bytes.has(path) ? `./${path}` : path));
  const record: RunRecord = {
    format: 1,
    name: basename(folder) || ran.name,
    created: (await stat(join(folder, RUN_FILES.case))).mtimeMs,
    study: null,
    fingerprint: files.fingerprint(spec),
    end: ran.time.end,
    threads: null,
    failure: null,
    link: { folder, identity: identityOf(ran), missing: filePathsOf(ran).filter((path) => !copies.has(path)) },
  };
  return { spec, files, record };
}

/** Keeps up with a folder that another process, or another machine, may be writing. */
export class LinkedFolder {
  readonly path: string;
  private readonly link: Link;
  private stamps = { frames: '', rows: '' };
  private found: { summary: Summary; end: number; isReplaced: boolean } | null = null;

  constructor(link: Link) {
    this.link = link;
    this.path = link.folder;
  }

  /** Whether anything has changed. It polls, since a network's file system tells of no other machine's writes. */
  async refresh(): Promise<boolean> {
    const [rows, ...others] = await Promise.all(
      [RUN_FILES.health, RUN_FILES.fields, RUN_FILES.summary].map((file) => stampOf(join(this.path, file))),
    );
    const stamps = { frames: others.join(), rows: `${rows}` };
    if (this.found && stamps.frames === this.stamps.frames && stamps.rows === this.stamps.rows) return false;
    const before = this.found;
    this.found = await this.read().catch(() => null);
    this.stamps = stamps;
    return before !== null || this.found !== null;
  }

  /** A record may come from anywhere, so nothing is served from a folder that is no run's. */
  async resultPath(file: string): Promise<string | null> {
    return this.found && fileIn(this.path, file);
  }

  describe(known: Pick<RunInfo, 'id' | 'name' | 'created' | 'study' | 'end' | 'folder' | 'stale'>): RunInfo {
    const { summary = null, end = known.end, isReplaced = false } = this.found ?? {};
    const status = summary?.status ?? 'failed';
    const lost = `${this.path} is out of reach, or no longer holds a run.`;
    return {
      ...known,
      end,
      stale: known.stale || isReplaced,
      state: status === 'running' ? 'unfinished' : status,
      message: !summary ? lost : status === 'running' ? UNDER_WAY : (summary.message ?? null),
      problems: [],
      resumable: false,
      progress: null,
      summary,
      processId: null,
      link: { ...this.stamps, missing: this.link.missing },
    };
  }

  private async read(): Promise<LinkedFolder['found']> {
    const { spec, summary } = await readRunFolder(this.path);
    if (summary.status === 'running') summary.time = (await timeReachedIn(this.path)) ?? summary.time;
    return { summary, end: spec.time.end, isReplaced: identityOf(spec) !== this.link.identity };
  }
}
