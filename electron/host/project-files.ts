import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { checkCase } from '../../solver/case/check.ts';
import { InputError } from '../../solver/case/input-error.ts';
import type { CaseInput } from '../../solver/case/schema.ts';
import { innerName, mapFilePaths } from '../../solver/project/paths.ts';
import { PROJECT_LIMITS, RESERVED_NAMES } from '../../solver/project/project.ts';

const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** The geometry and marker files of an open project. A path keeps its bytes for good, which is what undo needs. */
export class ProjectFiles {
  readonly bytes: Map<string, Uint8Array>;
  private readonly hashes = new Map<string, string>();

  constructor(files: ReadonlyMap<string, Uint8Array> = new Map()) {
    this.bytes = new Map(files);
    for (const [path, content] of files) this.hashes.set(path, sha256(content));
  }

  hashOf(path: string): string | undefined {
    return this.hashes.get(path);
  }

  /** Returns the file's path: its name, numbered if other bytes have that name. */
  add(name: string, content: Uint8Array): string {
    const hash = sha256(content);
    const wanted = innerName(name);
    const extension = extname(wanted);
    const stem = wanted.slice(0, wanted.length - extension.length);
    // Names that differ only in case would collide when the project is unzipped on Windows or macOS.
    const taken = new Set([...RESERVED_NAMES, ...this.bytes.keys()].map((path) => path.toLowerCase()));
    let path = wanted;
    for (let number = 2; taken.has(path.toLowerCase()); number++) {
      if (this.hashes.get(path) === hash) return path;
      path = `${stem}-${number}${extension}`;
    }
    const limit = PROJECT_LIMITS.unzippedBytes;
    if ([...this.bytes.values()].reduce((sum, held) => sum + held.length, content.length) > limit) {
      throw new InputError(
        `the project's files would pass ${limit / 2 ** 20} MB; save and reopen it to drop unused ones`,
      );
    }
    this.bytes.set(path, content);
    this.hashes.set(path, hash);
    return path;
  }

  /** Equal for cases that give the same results, however long they run. Null for a case with faults. */
  fingerprint(spec: CaseInput): string | null {
    try {
      const checked = mapFilePaths(checkCase(spec), (path) => this.hashOf(path) ?? path);
      const { $schema: _schema, name: _name, description: _description, output: _output, time, ...flow } = checked;
      return sha256(JSON.stringify({ ...flow, time: { ...time, end: undefined } }));
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }
}
