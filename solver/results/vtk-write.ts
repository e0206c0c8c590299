import { escapeMarkup } from './markup.ts';
import type { DataArray, FieldFrame, SeriesEntry, SurfaceFrame } from './types.ts';

type Block = Float64Array | Float32Array | Int32Array;

const XML_DECLARATION = '<?xml version="1.0"?>\n';
const encoder = new TextEncoder();
const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** The cells of a grid, counted with x fastest, for which a frame has values: `count` from `first` on, of `whole`. */
export type CellPart = Record<'first' | 'count' | 'whole', number>;

/** A VTK XML file with raw appended data: each block is its length in eight bytes, then its values. */
class AppendedFile {
  readonly #chunks: Uint8Array[] = [];
  #offset = 0;
  /** For each chunk that is a part of its block: the bytes that are missing before and after it. */
  readonly gaps = new Map<Uint8Array, [number, number]>();

  /** Appends the values and returns the tag that points at them. */
  array(name: string, values: Block, components = 1, part?: CellPart): string {
    const type = values instanceof Int32Array ? 'Int32' : `Float${8 * values.BYTES_PER_ELEMENT}`;
    const tuples = part?.whole ?? values.length / components;
    const tupleBytes = components * values.BYTES_PER_ELEMENT;
    const shape = `NumberOfComponents="${components}" NumberOfTuples="${tuples}"`;
    const tag = `<DataArray type="${type}" Name="${escapeMarkup(name)}" ${shape} format="appended" offset="${this.#offset}"/>`;
    const chunk = bytesOf(values);
    if (part) this.gaps.set(chunk, [part.first * tupleBytes, (tuples - part.first - part.count) * tupleBytes]);
    this.#chunks.push(bytesOf(BigUint64Array.of(BigInt(tuples * tupleBytes))), chunk);
    this.#offset += 8 + tuples * tupleBytes;
    return tag;
  }

  arrays(arrays: Record<string, DataArray>, part?: CellPart): string[] {
    return Object.entries(arrays).map(([name, { values, components }]) => this.array(name, values, components, part));
  }

  time(time: number): string {
    return element('FieldData', '', [this.array('TimeValue', Float64Array.of(time))]);
  }

  finish(type: string, attributes: string, children: string[]): Uint8Array[] {
    const opening = `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">`;
    const head = `${XML_DECLARATION}${opening}\n${element(type, attributes, children)}\n<AppendedData encoding="raw">\n`;
    // Data that starts on a multiple of eight bytes can be read back in place.
    const padding = ' '.repeat(7 - (encoder.encode(head).length % 8));
    return [encoder.encode(`${head}${padding}_`), ...this.#chunks, encoder.encode('\n</AppendedData>\n</VTKFile>\n')];
  }
}

const element = (name: string, attributes: string, children: string[]): string =>
  [`<${name}${attributes && ` ${attributes}`}>`, ...children, `</${name}>`].join('\n');

function gridChunks(file: AppendedFile, { time, faces, arrays }: FieldFrame, part?: CellPart): Uint8Array[] {
  const extent = faces.map((axis) => `0 ${axis.length - 1}`).join(' ');
  const timeTag = file.time(time);
  const coordinates = faces.map((axis, index) => file.array('xyz'[index], axis));
  const piece = element('Piece', `Extent="${extent}"`, [
    element('Coordinates', '', coordinates),
    element('CellData', '', file.arrays(arrays, part)),
  ]);
  return file.finish('RectilinearGrid', `WholeExtent="${extent}"`, [timeTag, piece]);
}

/** The chunks of a `.vtr` file. They are views of the frame's arrays: write them before changing those. */
export const encodeFields = (frame: FieldFrame): Uint8Array[] => gridChunks(new AppendedFile(), frame);

/** The same file, of which this frame is a part. A number stands for so many bytes of others. The first part has the tags. */
export function encodeFieldPart(frame: FieldFrame, part: CellPart): (Uint8Array | number)[] {
  const file = new AppendedFile();
  return gridChunks(file, frame, part).flatMap((chunk) => {
    const gaps = file.gaps.get(chunk);
    return gaps ? [gaps[0], chunk, gaps[1]] : part.first === 0 ? chunk : chunk.length;
  });
}

/** The chunks of a `.vtp` file, of lines in 2D and triangles in 3D. They are views, as those of `encodeFields` are. */
export function encodeSurface({ time, dimension, points, facets, arrays }: SurfaceFrame): Uint8Array[] {
  const file = new AppendedFile();
  const kind = dimension === 2 ? 'Lines' : 'Polys';
  const ends = new Int32Array(facets.length / dimension).map((_, facet) => dimension * (facet + 1));
  const connectivity = new Int32Array(facets.buffer, facets.byteOffset, facets.length);
  const timeTag = file.time(time);
  const piece = element('Piece', `NumberOfPoints="${points.length / 3}" NumberOf${kind}="${ends.length}"`, [
    element('Points', '', [file.array('points', points, 3)]),
    element(kind, '', [file.array('connectivity', connectivity), file.array('offsets', ends)]),
    element('PointData', '', file.arrays(arrays)),
  ]);
  return file.finish('PolyData', '', [timeTag, piece]);
}

/** The text of a `.pvd` file. */
export function encodeSeries(entries: SeriesEntry[]): string {
  const sets = entries.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${escapeMarkup(file)}"/>`);
  const attributes = 'type="Collection" version="1.0" byte_order="LittleEndian"';
  return `${XML_DECLARATION}${element('VTKFile', attributes, [element('Collection', '', sets)])}\n`;
}
