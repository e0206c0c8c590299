import { host } from '../../../electron/host/client.ts';
import { checkCase } from '../../../solver/case/check.ts';
import type { Case } from '../../../solver/case/schema.ts';
import { type Columns, RunCsvReader } from '../../../solver/results/csv.ts';
import type { LiveFrame } from '../../../solver/results/messages.ts';
import { type FieldFrame, RUN_FILES, type SeriesEntry, type Summary } from '../../../solver/results/types.ts';
import { decodeFields, decodeSeries, decodeSurface } from '../../../solver/results/vtk-read.ts';
import type { RunKey } from '../picture.ts';
import { type AmbientSample, MAX_SHOWN_CELLS, readLargeFrame } from './large-frame.ts';

const OPEN_RUNS = 16;
/** So many bytes are read again, to notice that a resumed run has rewritten them. */
const OVERLAP = 64;

/** A CSV file that the solver appends to. */
class GrowingTable {
  #reader = new RunCsvReader();
  #tail = new Uint8Array();
  #latest: Promise<unknown> = Promise.resolve();

  read(id: string, file: string): Promise<Map<string, Columns>> {
    const readOn = async (): Promise<Map<string, Columns>> => {
      const bytes = await host.readRunFile(id, file, { from: this.#reader.bytesRead - this.#tail.length });
      if (this.#tail.some((byte, index) => bytes?.[index] !== byte)) {
        [this.#reader, this.#tail] = [new RunCsvReader(), new Uint8Array()];
        return readOn();
      }
      if (bytes) this.#reader.push(bytes.subarray(this.#tail.length));
      this.#tail = bytes?.slice(-OVERLAP) ?? this.#tail;
      return this.#reader.groups;
    };
    const groups = this.#latest.then(readOn, readOn);
    this.#latest = groups;
    return groups;
  }
}

export interface RunRecord {
  spec: Case;
  summary: Summary;
}

/** A frame that is too large to show has `ambient` in place of its cells' arrays. */
export type FrameData = LiveFrame & { ambient?: AmbientSample };

/** The files of one run, each read once for each version of the run. */
export class RunFiles {
  key: RunKey;
  readonly #tables = {
    forces: new GrowingTable(),
    probes: new GrowingTable(),
    gauges: new GrowingTable(),
    health: new GrowingTable(),
    motion: new GrowingTable(),
    beams: new GrowingTable(),
    bubbles: new GrowingTable(),
    moorings: new GrowingTable(),
    scalar: new GrowingTable(),
    driving: new GrowingTable(),
    microphones: new GrowingTable(),
  };
  readonly #decoded = new Map<string, { version: string; value: unknown }>();

  constructor(key: RunKey) {
    this.key = key;
  }

  table(
    name:
      | 'forces'
      | 'probes'
      | 'gauges'
      | 'health'
      | 'motion'
      | 'beams'
      | 'bubbles'
      | 'moorings'
      | 'scalar'
      | 'driving'
      | 'microphones',
  ): Promise<Map<string, Columns>> {
    return this.#tables[name].read(this.key.id, RUN_FILES[name]);
  }

  /** Null until the solver has begun. */
  async record(): Promise<RunRecord | null> {
    const [spec, summary] = await Promise.all([
      this.#kept(RUN_FILES.case, (bytes) => checkCase(JSON.parse(textOf(bytes)))),
      this.#kept(RUN_FILES.summary, (bytes): Summary => JSON.parse(textOf(bytes))),
    ]);
    return spec && summary && { spec, summary };
  }

  async series(name: 'fields' | 'surface'): Promise<SeriesEntry[]> {
    return (await this.#kept(RUN_FILES[name], (bytes) => decodeSeries(textOf(bytes)))) ?? [];
  }

  averages(): Promise<FieldFrame | null> {
    return this.#kept(RUN_FILES.averages, decodeFields);
  }

  /** A saved frame; the last when `index` is past it. Null when there is none yet. */
  async frame(index: number): Promise<FrameData | null> {
    const [frames, surfaces] = await Promise.all([this.series('fields'), this.series('surface')]);
    const entry = frames[Math.min(index, frames.length - 1)];
    if (!entry) return null;
    const skin = surfaces.findLast(({ time }) => time <= entry.time);
    const [cells, surface] = await Promise.all([
      this.#cells(entry.file),
      skin ? this.#read(skin.file, decodeSurface) : null,
    ]);
    if (!cells) throw new Error(`${entry.file} is missing from the run's folder. Run the case again to rewrite it.`);
    return { ...cells, surface };
  }

  async #cells(file: string): Promise<Omit<FrameData, 'surface'> | null> {
    const record = await this.record();
    if (!record || !(record.summary.cells > MAX_SHOWN_CELLS))
      return this.#read(file, (bytes) => ({ fields: decodeFields(bytes) }));
    if (!(await host.readRunFile(this.key.id, file, { to: 0 }))) return null;
    const read = async (from: number, to: number): Promise<Uint8Array<ArrayBuffer>> =>
      (await host.readRunFile(this.key.id, file, { from, to })) ?? new Uint8Array();
    return readLargeFrame(record.spec, read).catch((error: Error) => {
      throw this.#unreadable(file, error);
    });
  }

  #unreadable(file: string, { message }: Error): Error {
    return new Error(`Cannot read ${file} of ${this.key.name}: ${message}.`);
  }

  async #read<Value>(file: string, decode: (bytes: Uint8Array) => Value): Promise<Value | null> {
    const bytes = await host.readRunFile(this.key.id, file);
    try {
      return bytes && decode(bytes);
    } catch (error) {
      throw this.#unreadable(file, error as Error);
    }
  }

  async #kept<Value>(file: string, decode: (bytes: Uint8Array) => Value): Promise<Value | null> {
    const { version } = this.key;
    const known = this.#decoded.get(file);
    if (known?.version === version) return known.value as Value;
    const value = await this.#read(file, decode);
    if (value !== null) this.#decoded.set(file, { version, value });
    return value;
  }
}

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** The latest used last. */
const open = new Map<string, RunFiles>();

export function filesOf(key: RunKey): RunFiles {
  const files = open.get(key.id) ?? new RunFiles(key);
  files.key = key;
  open.delete(key.id);
  open.set(key.id, files);
  for (const id of [...open.keys()].slice(0, -OPEN_RUNS)) open.delete(id);
  return files;
}

export const closeRunFiles = (): void => open.clear();
