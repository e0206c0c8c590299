import { statSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, extname, join, resolve, sep } from 'node:path';
import { InputError } from '../../solver/case/input-error.ts';
import { GEOMETRY_EXTENSIONS } from '../../solver/geometry/import/import.ts';
import type { FolderListing, PickPurpose } from './api.ts';
import { attempt } from './disk.ts';
import { holdsRun } from './run-folder.ts';

export const EXTENSIONS: Record<PickPurpose, string[]> = {
  open: ['wakeline', 'json'],
  save: ['wakeline'],
  import: [...GEOMETRY_EXTENSIONS],
};

const MAX_LISTED = 5000;

/** Shows the system's file dialog; null when the user cancels. */
export type ShowDialog = (purpose: PickPurpose, suggestedPath: string) => Promise<string | null>;

const suits = (purpose: PickPurpose, path: string): boolean =>
  EXTENSIONS[purpose].includes(extname(path).slice(1).toLowerCase());

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Decides which paths the renderer may name. With native dialogs: only those that the user chose in one.
 * In a browser the page is the dialog: it may see names, and use files of the kinds that Wakeline reads.
 */
export class Picker {
  readonly native: boolean;
  private readonly startFolder: string;
  private readonly showDialog?: ShowDialog;
  private readonly granted = new Set<string>();

  constructor(startFolder: string, showDialog?: ShowDialog) {
    this.startFolder = startFolder;
    this.showDialog = showDialog;
    this.native = showDialog !== undefined;
  }

  grant(purpose: PickPurpose, path: string): void {
    this.granted.add(`${purpose} ${path}`);
  }

  /** The absolute form of a path that the renderer named, if it may name it. */
  admit(purpose: PickPurpose, named: string): string {
    if (this.granted.has(`${purpose} ${named}`)) return named;
    if (this.native) throw new InputError(`${named} was not chosen in a dialog.`);
    const path = this.absolute(named);
    if (purpose === 'save' || suits(purpose, named) || (purpose === 'open' && isFolder(path))) return path;
    const kinds = EXTENSIONS[purpose].map((extension) => `.${extension}`).join(', ');
    throw new InputError(
      `Cannot ${purpose} ${named}: choose a file that ends in ${kinds}${purpose === 'open' ? ', or a run’s folder' : ''}`,
    );
  }

  async ask(purpose: PickPurpose, folder: string | null, name = ''): Promise<string | null> {
    if (!this.showDialog) throw new InputError('A browser has no native dialogs.');
    const path = await this.showDialog(purpose, join(folder ?? this.startFolder, name));
    if (path) this.grant(purpose, path);
    return path;
  }

  async list(purpose: PickPurpose, folder: string | null): Promise<FolderListing> {
    if (this.native) throw new InputError('Files are chosen in a dialog.');
    const path = this.absolute(folder ?? '.');
    const found = await attempt(`list ${path}`, () => readdir(path, { withFileTypes: true }));
    const candidates = found.filter(
      (entry) => !entry.name.startsWith('.') && (!entry.isFile() || suits(purpose, entry.name)),
    );
    const entries: FolderListing['entries'] = [];
    for (const { name } of candidates.slice(0, MAX_LISTED)) {
      const facts = await stat(join(path, name)).catch(() => null);
      if (!facts || !(facts.isDirectory() ? !name.endsWith('.runs') : suits(purpose, name))) continue;
      entries.push({
        name,
        path: join(path, name),
        folder: facts.isDirectory(),
        bytes: facts.size,
        modified: facts.mtimeMs,
      });
    }
    const byName = new Intl.Collator(undefined, { numeric: true }).compare;
    entries.sort((first, second) => Number(second.folder) - Number(first.folder) || byName(first.name, second.name));
    const isRoot = dirname(path) === path;
    const isRun = await holdsRun(path);
    return { path, isRun, parent: isRoot ? null : dirname(path), prefix: isRoot ? path : path + sep, entries };
  }

  private absolute(path: string): string {
    return resolve(this.startFolder, path.replace(/^~(?=$|[\\/])/, homedir));
  }
}
