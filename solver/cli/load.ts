import { readFile, stat } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import type { ReadCaseFile } from '../case/files.ts';
import { formatProblem, InputError } from '../case/input-error.ts';
import { overrideCase, parseCase } from '../case/parse.ts';
import type { Case } from '../case/schema.ts';

const MAX_FILE_BYTES = 2 ** 31 - 1;
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

export async function readUserFile(path: string, maxBytes = MAX_FILE_BYTES): Promise<Uint8Array> {
  const refuse = (cause: string): InputError => new InputError(`cannot read ${path}: ${cause}`);
  try {
    const entry = await stat(path);
    if (!entry.isFile()) throw refuse(entry.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
    if (entry.size > maxBytes) throw refuse(`it is larger than the limit of ${Math.round(maxBytes / 2 ** 20)} MB`);
    return await readFile(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw error instanceof InputError ? error : refuse(CAUSES[code ?? ''] ?? message);
  }
}

export interface LoadedCase {
  spec: Case;
  readFile: ReadCaseFile;
}

async function decode(path: string, bytes: Uint8Array, overrides: readonly string[]): Promise<LoadedCase> {
  if (extname(path).toLowerCase() !== '.wakeline' && String.fromCharCode(...bytes.subarray(0, 2)) !== 'PK') {
    // A case written on Windows must find its files here too.
    return {
      spec: parseCase(bytes, overrides),
      readFile: (name) => readUserFile(resolve(dirname(path), name.replaceAll('\\', '/'))),
    };
  }
  const { readProject, projectFileReader } = await import('../project/project.ts');
  const project = readProject(bytes);
  return { spec: overrideCase(project.spec, overrides), readFile: projectFileReader(project) };
}

/** Reads a case file or a project. `overrides` are `--set` options. */
export async function loadCase(path: string, overrides: readonly string[] = []): Promise<LoadedCase> {
  const bytes = await readUserFile(path);
  try {
    return await decode(path, bytes, overrides);
  } catch (error) {
    if (error instanceof InputError)
      error.message = error.problems.map((problem) => `${path}: ${formatProblem(problem)}`).join('\n');
    throw error;
  }
}
