import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { z } from 'zod';
import { formatProblem, InputError } from '../../solver/case/input-error.ts';
import { readUserFile } from '../../solver/cli/load.ts';
import { PARTIAL_SUFFIX, writeAtomically } from '../../solver/run/atomic.ts';
import { isRunning } from '../../solver/run/machine.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full; free some space',
  EFBIG: 'the file would be too large for this disk',
  EDQUOT: 'the disk quota is used up; free some space',
  ENAMETOOLONG: 'the name is too long',
};

/** Runs `work`, and turns a refusal or a system error into "Cannot <action>: <cause>". */
export async function attempt<Value>(action: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) {
      throw new InputError(`Cannot ${action}: ${error.problems.map(formatProblem).join('\n')}`);
    }
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`Cannot ${action}: ${CAUSES[code] ?? message}`) : error;
  }
}

/** Changes when a file is rewritten; null when there is no file. */
export const stampOf = (path: string): Promise<string | null> =>
  stat(path).then(
    ({ size, mtimeMs }) => `${size} ${mtimeMs}`,
    () => null,
  );

export const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** Deletes the temporary files that killed processes left while they were replacing `path`. */
export async function removeLeftovers(path: string): Promise<void> {
  const prefix = `${basename(path)}.`;
  for (const name of await namesIn(dirname(path))) {
    if (!name.startsWith(prefix) || !name.endsWith(PARTIAL_SUFFIX)) continue;
    const writer = /^(\d+)-\d+$/.exec(name.slice(prefix.length, -PARTIAL_SUFFIX.length))?.[1];
    if (writer && !isRunning(Number(writer))) await rm(join(dirname(path), name), { force: true });
  }
}

/** One of the host's own JSON files; null when it is missing or damaged. */
export async function readRecord<Value>(path: string, schema: z.ZodType<Value>): Promise<Value | null> {
  try {
    return schema.parse(JSON.parse(new TextDecoder().decode(await readUserFile(path))));
  } catch {
    return null;
  }
}

export async function writeRecord(path: string, value: object): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`);
}
