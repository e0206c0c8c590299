import { InputError } from '../case/input-error.ts';
import { unescapeMarkup } from './markup.ts';
import type { DataArray, FieldFrame, SeriesEntry, SurfaceFrame } from './types.ts';

// Reads the files of `vtk-write.ts`, not the whole of VTK's XML format.

const MAX_HEAD_BYTES = 65_536;
/** Holds the head, the time and the coordinates of any `.vtr` file of a run. */
export const OUTLINE_BYTES = 2 ** 19;
const TYPES = { Float64: Float64Array, Float32: Float32Array, Int32: Uint32Array };

type Attributes = Map<string, string>;

const damaged = (cause: string): InputError =>
  new InputError(`this result file is damaged: ${cause}. Run the case again to rewrite it`);

const tagsOf = (xml: string, name: string): Attributes[] =>
  Array.from(xml.matchAll(new RegExp(`<${name}\\s([^<>]*)>`, 'g')), ([, inside]) => {
    const pairs = inside.matchAll(/\b(\w+)="([^"]*)"/g);
    return new Map(Array.from(pairs, ([, key, value]) => [key, unescapeMarkup(value)]));
  });

class AppendedFile {
  readonly head: string;
  /** The place in the file from which offsets count. */
  readonly dataStart: number;
  readonly #data: Uint8Array;

  constructor(bytes: Uint8Array, type: string) {
    // One character per byte, so that places in the text are places in the file.
    const start = new TextDecoder('latin1').decode(bytes.subarray(0, MAX_HEAD_BYTES));
    const marker = /<AppendedData encoding="raw">\s*_/.exec(start);
    if (!marker || !start.includes(`<VTKFile type="${type}"`)) throw damaged(`it does not start as a ${type} does`);
    this.head = new TextDecoder().decode(bytes.subarray(0, marker.index));
    this.dataStart = marker.index + marker[0].length;
    this.#data = bytes.subarray(this.dataStart);
  }

  section(name: string): Attributes[] {
    return tagsOf(this.head.split(`<${name}>`)[1]?.split(`</${name}>`)[0] ?? '', 'DataArray');
  }

  /** A view of the file's bytes where they are aligned, otherwise a copy. */
  values<Type extends keyof typeof TYPES>(tag: Attributes | undefined, type: Type): InstanceType<(typeof TYPES)[Type]> {
    if (tag?.get('type') !== type) throw damaged(`an array of ${type} is missing`);
    const { buffer, byteOffset, length } = this.#data;
    const start = Number(tag.get('offset')) + 8;
    if (!Number.isInteger(start) || start < 8 || start > length) throw damaged('it is cut off');
    const size = Number(new DataView(buffer, byteOffset).getBigUint64(start - 8, true));
    const width = TYPES[type].BYTES_PER_ELEMENT;
    if (start + size > length || size % width !== 0) throw damaged('it is cut off');
    const inFile = this.#data.subarray(start, start + size);
    const block = inFile.byteOffset % width === 0 ? inFile : new Uint8Array(inFile);
    const values = new TYPES[type](block.buffer as ArrayBuffer, block.byteOffset, size / width);
    return values as InstanceType<(typeof TYPES)[Type]>;
  }

  arrays(section: string, tuples: number): Record<string, DataArray> {
    const entries = this.section(section).map((tag): [string, DataArray] => {
      const name = tag.get('Name') ?? '';
      const components = tag.get('NumberOfComponents') === '3' ? 3 : 1;
      const values = this.values(tag, 'Float32');
      if (values.length !== components * tuples) throw damaged(`"${name}" does not fit the mesh`);
      return [name, { components, values }];
    });
    return Object.fromEntries(entries);
  }

  faces(): FieldFrame['faces'] {
    const coordinates = this.section('Coordinates');
    return [0, 1, 2].map((axis) => this.values(coordinates[axis], 'Float64')) as FieldFrame['faces'];
  }

  time(): number {
    return this.values(this.section('FieldData')[0], 'Float64')[0];
  }
}

/** Reads a `.vtr` file of a run. The arrays may be views of `bytes`. */
export function decodeFields(bytes: Uint8Array): FieldFrame {
  const file = new AppendedFile(bytes, 'RectilinearGrid');
  const faces = file.faces();
  const cells = faces.reduce((product, axis) => product * Math.max(1, axis.length - 1), 1);
  return { time: file.time(), faces, arrays: file.arrays('CellData', cells) };
}

/** Reads the first `OUTLINE_BYTES` of a `.vtr` file. `pressureStart` is the place in it of the first cell's pressure. */
export function decodeFieldOutline(bytes: Uint8Array): Omit<FieldFrame, 'arrays'> & { pressureStart: number } {
  const file = new AppendedFile(bytes, 'RectilinearGrid');
  const pressure = file.section('CellData').find((tag) => tag.get('Name') === 'pressure');
  const pressureStart = file.dataStart + Number(pressure?.get('offset')) + 8;
  if (!Number.isInteger(pressureStart)) throw damaged('it has no pressure');
  return { time: file.time(), faces: file.faces(), pressureStart };
}

/** Reads a `.vtp` file of a run. The arrays may be views of `bytes`. */
export function decodeSurface(bytes: Uint8Array): SurfaceFrame {
  const file = new AppendedFile(bytes, 'PolyData');
  const dimension = file.head.includes('<Lines>') ? 2 : 3;
  const points = file.values(file.section('Points')[0], 'Float32');
  const facets = file.values(file.section(dimension === 2 ? 'Lines' : 'Polys')[0], 'Int32');
  const vertices = points.length / 3;
  if (facets.length % dimension !== 0 || facets.some((vertex) => vertex >= vertices)) {
    throw damaged('its facets do not fit its points');
  }
  return { time: file.time(), dimension, points, facets, arrays: file.arrays('PointData', vertices) };
}

/** Reads the text of a `.pvd` file. */
export function decodeSeries(text: string): SeriesEntry[] {
  if (!text.includes('<Collection>') || !text.includes('</Collection>')) throw damaged('its list of frames is cut off');
  return tagsOf(text, 'DataSet').map((tag) => {
    const time = Number(tag.get('timestep'));
    const file = tag.get('file');
    if (!file || !Number.isFinite(time)) throw damaged('a frame has no time or no file');
    return { time, file };
  });
}
