import type { ReadCaseFile } from '../case/files.ts';
import { InputError } from '../case/input-error.ts';
import { type Imported, importGeometry } from '../geometry/import/import.ts';

/** The files that a case names. Keep one between edits, and no geometry is imported twice. */
export interface CaseFiles {
  read: ReadCaseFile;
  geometry(path: string): Promise<Imported>;
  /** Call it when the file at `path` has changed or is gone. */
  forget(path: string): void;
}

export function caseFiles(read: ReadCaseFile): CaseFiles {
  const imports = new Map<string, Promise<Imported>>();
  return {
    read,
    geometry(path) {
      const imported = imports.get(path) ?? read(path).then((bytes) => importGeometry(bytes, path));
      imports.set(path, imported);
      imported.catch(() => imports.delete(path));
      return imported;
    },
    forget(path) {
      imports.delete(path);
    },
  };
}

/** Reads a file and parses it. Its faults are told with its name. */
export async function parseFile<Result>(
  files: CaseFiles,
  path: string,
  parse: (bytes: Uint8Array) => Result,
): Promise<Result> {
  const bytes = await files.read(path);
  try {
    return parse(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
