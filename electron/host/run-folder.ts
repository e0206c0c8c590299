import { open, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../solver/case/input-error.ts';
import { parseCase } from '../../solver/case/parse.ts';
import type { Case } from '../../solver/case/schema.ts';
import { readUserFile } from '../../solver/cli/load.ts';
import { RUN_FILES, type Summary } from '../../solver/results/types.ts';
import { readRecord, stampOf } from './disk.ts';

// Reads what `wakeline run --out` wrote, and nothing outside it. `folder` is a real path throughout.

/** Longer than two rows of `health.csv`. */
const TAIL_BYTES = 1024;

const summaryOutline = z.looseObject({
  status: z.enum(['running', 'finished', 'stopped', 'diverged']),
  message: z.string().optional(),
  warnings: z.array(z.string()).optional(),
  time: z.number(),
  seconds: z.looseObject({}),
  bodies: z.array(z.looseObject({})),
});

export const isWithin = (folder: string, path: string): boolean => join(path, sep).startsWith(join(folder, sep));

/** Null when the file is missing, or when its path or a link leads out of the folder. */
export async function fileIn(folder: string, file: string): Promise<string | null> {
  const path = await realpath(join(folder, file)).catch(() => null);
  return path && isWithin(folder, path) ? path : null;
}

export const holdsRun = async (folder: string): Promise<boolean> =>
  (await Promise.all([RUN_FILES.summary, RUN_FILES.case].map((file) => stampOf(join(folder, file))))).every(Boolean);

/** The folder that a path stands for: itself, or that of a run's summary or case. Null for any other file. */
export async function runFolderOf(path: string): Promise<string | null> {
  if ((await stat(path).catch(() => null))?.isDirectory()) return realpath(path);
  const isOfRun = [RUN_FILES.summary, RUN_FILES.case].some((file) => file === basename(path));
  return isOfRun && (await holdsRun(dirname(path))) ? realpath(dirname(path)) : null;
}

export async function summaryIn(folder: string): Promise<Summary | null> {
  const path = await fileIn(folder, RUN_FILES.summary);
  return path ? ((await readRecord(path, summaryOutline)) as Summary | null) : null;
}

/** Throws for a folder that is no run's. */
export async function readRunFolder(folder: string): Promise<{ spec: Case; summary: Summary }> {
  const [path, summary] = await Promise.all([fileIn(folder, RUN_FILES.case), summaryIn(folder)]);
  if (path && summary) return { spec: parseCase(await readUserFile(path)), summary };
  throw new InputError(
    `it holds no ${summary ? RUN_FILES.case : RUN_FILES.summary} of a run. Give a folder that "wakeline run --out" wrote; a sweep or a comparison has one inside it for each run`,
  );
}

/** The time of the last whole row of `health.csv`, since the summary of a run under way is that of its start. */
export async function timeReachedIn(folder: string): Promise<number | null> {
  const path = await fileIn(folder, RUN_FILES.health);
  if (!path) return null;
  const facts = await stat(path);
  if (!facts.isFile()) return null;
  const file = await open(path);
  const { buffer, bytesRead } = await file
    .read(Buffer.alloc(TAIL_BYTES), 0, TAIL_BYTES, Math.max(0, facts.size - TAIL_BYTES))
    .finally(() => file.close());
  const time = Number.parseFloat(buffer.toString('latin1', 0, bytesRead).split('\n').at(-2) ?? '');
  return Number.isFinite(time) ? time : null;
}
