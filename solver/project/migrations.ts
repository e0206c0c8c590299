import { InputError } from '../case/input-error.ts';
import { damaged } from './zip.ts';

/** A project's unzipped files by name. */
export type Entries = ReadonlyMap<string, Uint8Array>;

export type Migration = (entries: Entries) => Entries;

/** Entry n turns format n + 1 into format n + 2. Append to change the format; never edit a released one. */
const MIGRATIONS: readonly Migration[] = [];

export const PROJECT_FORMAT = MIGRATIONS.length + 1;

/** The one step that brings a project of `format` up to date. */
export function migrationFrom(format: unknown, migrations: readonly Migration[] = MIGRATIONS): Migration {
  if (typeof format !== 'number' || !Number.isInteger(format) || format < 1) throw damaged('it has no format number');
  const newest = migrations.length + 1;
  if (format > newest) {
    throw new InputError(
      `the project is of format ${format}, newer than this version reads (${newest}); update Wakeline`,
    );
  }
  return (entries) => migrations.slice(format - 1).reduce((older, migrate) => migrate(older), entries);
}
