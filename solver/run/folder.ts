import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../case/input-error.ts';
import { RUN_FILES, type Summary } from '../results/types.ts';
import { type Cluster, leads, meet } from '../team/cluster.ts';
import { PARTIAL_SUFFIX } from './atomic.ts';
import { isRunning } from './machine.ts';

/** What to do about an earlier run in the folder. */
export type Existing = 'refuse' | 'resume' | 'overwrite';

const SERIES = { fields: 'vtr', surface: 'vtp' } as const;
export type SeriesName = keyof typeof SERIES;
export const LOCK = 'running.lock';

export const frameFile = (series: SeriesName, index: number): string =>
  `${series}/${String(index).padStart(6, '0')}.${SERIES[series]}`;

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

/** Removes frames from `first` on, and any half-written ones. Files that we did not name are left alone. */
export function removeFrames(folder: string, first: number): void {
  for (const series of Object.keys(SERIES)) {
    for (const name of namesIn(join(folder, series))) {
      const index = /^(\d{6,})\.vt[rp]/.exec(name)?.[1];
      if (index && (Number(index) >= first || name.endsWith(PARTIAL_SUFFIX))) rmSync(join(folder, series, name));
    }
  }
}

function refuseIfLocked(folder: string): void {
  const path = join(folder, LOCK);
  const [processId, host] = existsSync(path) ? readFileSync(path, 'utf8').split(' ') : [];
  if (host === hostname() && Number(processId) !== process.pid && isRunning(Number(processId))) {
    throw new InputError(
      `process ${processId} is running in ${folder}; wait for it, or delete ${path} if it is no solver`,
    );
  }
}

export function readSummary(folder: string): Summary | null {
  try {
    return JSON.parse(readFileSync(join(folder, RUN_FILES.summary), 'utf8'));
  } catch {
    return null;
  }
}

/** Refuses a folder in which running would lose something. Changes nothing. */
export function checkFolder(folder: string, existing: Existing): void {
  refuseIfLocked(folder);
  const holds = (name: string): boolean => existsSync(join(folder, name));
  if (existing === 'refuse' && Object.values(RUN_FILES).some(holds)) {
    throw new InputError(
      `${folder} already holds a run; add --resume to carry it on or --overwrite to replace it, or choose another --out`,
    );
  }
  if (
    existing === 'resume' &&
    !holds(RUN_FILES.checkpoint) &&
    ['finished', 'stopped'].includes(readSummary(folder)?.status ?? '')
  ) {
    throw new InputError(
      `${folder} has results but no ${RUN_FILES.checkpoint} to resume from; restore it, or start again with --overwrite`,
    );
  }
}

/** Takes the folder for this process, and returns what gives it back. Unless `keep`, an earlier run's files go. */
export function claimFolder(folder: string, keep: boolean): () => void {
  refuseIfLocked(folder);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, LOCK), `${process.pid} ${hostname()}`);
  } catch (error) {
    throw new InputError(`cannot write to ${folder} (${(error as NodeJS.ErrnoException).code}); choose another --out`);
  }
  // The checkpoint goes first, so that a crash cannot leave it without the files that it counts on.
  const ours: string[] = [RUN_FILES.checkpoint, ...Object.values(RUN_FILES)];
  const halfWritten = namesIn(folder).filter(
    (name) => name.endsWith(PARTIAL_SUFFIX) && ours.some((file) => name.startsWith(file)),
  );
  for (const name of keep ? halfWritten : [...ours, ...halfWritten]) rmSync(join(folder, name), { force: true });
  return () => rmSync(join(folder, LOCK), { force: true });
}

/** The same for every rank of a cluster: the first takes the folder, and the others must then see that it has. */
export function claimTogether(folder: string, keep: boolean, cluster: Cluster | null): () => void {
  const release = leads(cluster) ? claimFolder(folder, keep) : () => {};
  meet(cluster);
  if (!existsSync(join(folder, LOCK))) {
    throw new InputError(
      `${folder} on ${hostname()} is not the folder of rank 0; choose an --out that all machines share`,
    );
  }
  return release;
}
