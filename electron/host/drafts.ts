import { mkdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../solver/case/input-error.ts';
import { readUserFile } from '../../solver/cli/load.ts';
import { filePathsOf } from '../../solver/project/paths.ts';
import { writeAtomically } from '../../solver/run/atomic.ts';
import { isRunning } from '../../solver/run/machine.ts';
import type { Recovery } from './api.ts';
import { namesIn, readRecord, stampOf, writeRecord } from './disk.ts';
import { document, identifier } from './inputs.ts';
import { ProjectFiles } from './project-files.ts';

/** A host touches its draft this often. With the process id alone, a reused id would hide a draft for ever. */
export const HEARTBEAT_MILLISECONDS = 10_000;

const recordSchema = z.object({
  format: z.literal(1),
  /** The host that has it open; null once that host has let go. */
  owner: z.int().positive().nullable(),
  saved: z.number(),
  name: z.string(),
  path: z.string().nullable(),
  stamp: z.string().nullable(),
  document,
  /** The path in the case and the hash that names the file here. */
  files: z.array(z.tuple([z.string(), identifier])),
});

type DraftRecord = z.output<typeof recordSchema>;
export type DraftContent = Pick<DraftRecord, 'name' | 'path' | 'stamp' | 'document'> & { files: ProjectFiles };

/** A folder in the user's home with one project's unsaved work. Each file is written once, so autosave is cheap. */
export class Draft {
  readonly id: string;
  readonly runsFolder: string;
  private readonly folder: string;
  private readonly recordFile: string;

  constructor(home: string, id: string) {
    this.id = id;
    this.folder = join(home, 'drafts', id);
    this.runsFolder = join(this.folder, 'runs');
    this.recordFile = join(this.folder, 'draft.json');
  }

  async write({ files, ...content }: DraftContent, owner: number | null): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const record: DraftRecord = { format: 1, owner, saved: Date.now(), ...content, files: [] };
    for (const path of filePathsOf(content.document.spec)) {
      const [hash, bytes] = [files.hashOf(path), files.bytes.get(path)];
      if (!hash || !bytes) continue;
      if (!(await stampOf(join(this.folder, hash)))) await writeAtomically(join(this.folder, hash), bytes);
      record.files.push([path, hash]);
    }
    await writeRecord(this.recordFile, record);
  }

  /** Its record, unless a living host has it open. */
  async abandoned(): Promise<DraftRecord | null> {
    const record = await readRecord(this.recordFile, recordSchema);
    if (!record?.owner || !isRunning(record.owner)) return record;
    const touched = (await stat(this.recordFile).catch(() => null))?.mtimeMs ?? Date.now();
    return Date.now() - touched > 3 * HEARTBEAT_MILLISECONDS ? record : null;
  }

  async recover(): Promise<DraftContent> {
    const record = await this.abandoned();
    if (!record) throw new InputError('it is gone, or open in another Wakeline window');
    const files = new Map<string, Uint8Array>();
    for (const [path, hash] of record.files) files.set(path, await readUserFile(join(this.folder, hash)));
    return { ...record, files: new ProjectFiles(files) };
  }

  /** Does nothing while there is no unsaved work. */
  async heartbeat(): Promise<void> {
    await utimes(this.recordFile, new Date(), new Date()).catch(() => {});
  }

  /** The record goes first, so that a draft is whole or absent. */
  async remove(): Promise<void> {
    await rm(this.recordFile, { force: true });
    await rm(this.folder, { recursive: true, force: true });
  }
}

export async function listRecoveries(home: string): Promise<Recovery[]> {
  const recoveries: Recovery[] = [];
  for (const id of await namesIn(join(home, 'drafts'))) {
    const record = await new Draft(home, id).abandoned();
    if (record) recoveries.push({ id, name: record.name, path: record.path, saved: record.saved });
  }
  return recoveries.sort((first, second) => second.saved - first.saved);
}
