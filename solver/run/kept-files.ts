import { mkdir, readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { ReadCaseFile } from '../case/files.ts';
import { InputError } from '../case/input-error.ts';
import type { CaseInput } from '../case/schema.ts';
import { filePathsOf, innerName } from '../project/paths.ts';
import { writeAtomically } from './atomic.ts';

/** In a run's folder: copies of the geometry, marker and motion files, whose paths in the case mean nothing there. */
export const KEPT_FOLDER = 'resolved-case-files';
/** The project that a sweep puts in each run's folder. It makes the copies needless. */
export const KEPT_PROJECT = 'input.wakeline';

export const isKeptProject = (path: string, folder: string): boolean => resolve(path) === resolve(folder, KEPT_PROJECT);

/** Each copy's name, by the file's path in the case. The number tells apart files of one name. */
export const keptNames = (spec: CaseInput): Map<string, string> =>
  new Map(filePathsOf(spec).map((path, index) => [path, `${index + 1}-${innerName(path)}`]));

/**
 * Call it before the case is written, so that a run which is killed has its files if it has its case.
 * They are neither packed nor flushed, and so cost far less than their import did.
 */
export async function keepCaseFiles(folder: string, spec: CaseInput, readFile: ReadCaseFile): Promise<void> {
  const kept = join(folder, KEPT_FOLDER);
  // An earlier run's copy stays if this case reads it.
  const needed = new Set(filePathsOf(spec).map(innerName));
  for (const [path, name] of keptNames(spec)) {
    const bytes = await readFile(path).catch((error: unknown) => {
      // The case was set up without it.
      if (!(error instanceof InputError)) throw error;
    });
    if (!bytes) continue;
    await mkdir(kept, { recursive: true });
    await writeAtomically(join(kept, name), bytes, { secure: false });
    needed.add(name);
  }
  for (const name of await readdir(kept).catch(() => [])) {
    if (/^\d+-/.test(name) && !needed.has(name)) await rm(join(kept, name), { force: true });
  }
}
