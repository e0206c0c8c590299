import { strToU8, type Zippable, zipSync } from 'fflate';
import { checkOutline } from '../case/check.ts';
import type { ReadCaseFile } from '../case/files.ts';
import { InputError } from '../case/input-error.ts';
import { JSON_LIMITS, readJson } from '../case/json.ts';
import { isRecord } from '../case/json-schema.ts';
import type { CaseInput } from '../case/schema.ts';
import { migrationFrom, PROJECT_FORMAT } from './migrations.ts';
import { filePathsOf, isInnerPath } from './paths.ts';
import { damaged, isZip, listZip, type ZipEntry } from './zip.ts';

export interface Project {
  /** As the user left it: work in progress is saved too, so check it before use. */
  spec: CaseInput;
  /** Geometry and marker files, by their paths in the case. */
  files: ReadonlyMap<string, Uint8Array>;
  /** The window's own state. */
  view: Record<string, unknown>;
}

export const PROJECT_EXTENSION = '.wakeline';
export const PROJECT_LIMITS = { unzippedBytes: 2000 * 2 ** 20, entries: 4096 };

const [MANIFEST, CASE, VIEW] = ['project.json', 'case.json', 'view.json'];
/** Files lie beside the case, so that an unzipped project is a case folder that runs as it is. */
export const RESERVED_NAMES: readonly string[] = [MANIFEST, CASE, VIEW, '__proto__'];

/** Larger files are stored as they are: deflating them would make each save take seconds. */
const MAX_DEFLATED_BYTES = 8 * 2 ** 20;

function checkLimits(sizes: number[]): void {
  const { unzippedBytes, entries } = PROJECT_LIMITS;
  if (sizes.length > entries) throw new InputError(`the project holds more than ${entries} files`);
  if (sizes.reduce((sum, size) => sum + size, 0) > unzippedBytes) {
    throw new InputError(`the project is larger than ${unzippedBytes / 2 ** 20} MB when unzipped`);
  }
}

function recordIn(name: string, bytes: Uint8Array | undefined): Record<string, unknown> {
  if (!bytes) throw damaged(`it holds no ${name}`);
  try {
    const { value } = readJson(bytes);
    if (isRecord(value)) return value;
  } catch (error) {
    throw error instanceof InputError ? damaged(`${name}: ${error.message}`) : error;
  }
  throw damaged(`${name} is not an object`);
}

function checkedEntries(bytes: Uint8Array): Map<string, ZipEntry> {
  if (bytes.length === 0) throw new InputError('the project file is empty');
  if (!isZip(bytes)) throw new InputError('it is not a Wakeline project, which is a zip file');
  const listed = listZip(bytes).filter(({ name }) => !name.endsWith('/'));
  checkLimits(listed.map(({ size }) => size));
  const escaping = listed.find(({ name }) => !isInnerPath(name));
  if (escaping) throw new InputError(`the project holds "${escaping.name}", a path that leads out of it`);
  const entries = new Map(listed.map((entry) => [entry.name, entry]));
  if (entries.size < listed.length) throw damaged('it holds two files of one name');
  return entries;
}

/** Reads a `.wakeline` file of this or any earlier format. Nothing outside `bytes` is touched. */
export function readProject(bytes: Uint8Array): Project {
  const zipped = checkedEntries(bytes);
  const migrate = migrationFrom(recordIn(MANIFEST, zipped.get(MANIFEST)?.read()).format);
  const entries = migrate(new Map([...zipped].map(([name, entry]) => [name, entry.read()])));
  const spec = recordIn(CASE, entries.get(CASE));
  checkOutline(spec);
  return {
    spec: spec as CaseInput,
    files: new Map([...entries].filter(([name]) => !RESERVED_NAMES.includes(name))),
    view: recordIn(VIEW, entries.get(VIEW)),
  };
}

/** Refuses what could not be read back, before it replaces a file that can. */
function jsonEntry(name: string, value: object): Uint8Array {
  const indented = strToU8(`${JSON.stringify(value, null, 2)}\n`);
  const bytes = indented.length > JSON_LIMITS.bytes ? strToU8(JSON.stringify(value)) : indented;
  try {
    readJson(bytes);
  } catch (error) {
    throw new InputError(`the project's ${name} cannot be saved: ${(error as Error).message}`);
  }
  return bytes;
}

/** Zips a project, with only those of its files that the case names. */
export function writeProject({ spec, files, view }: Project): Uint8Array {
  checkOutline(spec);
  const entries = new Map([
    [MANIFEST, jsonEntry(MANIFEST, { format: PROJECT_FORMAT })],
    [CASE, jsonEntry(CASE, spec)],
    [VIEW, jsonEntry(VIEW, view)],
  ]);
  for (const path of filePathsOf(spec)) {
    const bytes = files.get(path);
    if (!bytes) continue;
    if (!isInnerPath(path) || RESERVED_NAMES.includes(path)) throw new InputError(`a project cannot hold "${path}"`);
    entries.set(path, bytes);
  }
  checkLimits([...entries.values()].map((bytes) => bytes.length));
  const zippable: Zippable = {};
  for (const [name, bytes] of entries) zippable[name] = [bytes, { level: bytes.length > MAX_DEFLATED_BYTES ? 0 : 3 }];
  return zipSync(zippable);
}

/** Reads the files of a project's case from the project alone, whatever their paths say. */
export const projectFileReader =
  ({ files }: Pick<Project, 'files'>): ReadCaseFile =>
  async (path) => {
    const bytes = files.get(path);
    if (!bytes) throw new InputError(`the project holds no file "${path}"; import it in the window`);
    return bytes;
  };
