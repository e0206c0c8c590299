import { InputError } from '../../case/input-error.ts';
import { counted, cutOffFile, faultAtLine, GEOMETRY_LIMITS, grouped, refuseAbove } from './limits.ts';
import { MeshBuilder, type RawMesh } from './mesh-builder.ts';
import { linesOf, parseDecimal, quoted, wordsOf } from './text.ts';

const HEADER_BYTES = 1 << 16;

type Getter = `get${'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'Float32' | 'Float64'}`;
type Scalar = [getter: Getter, bytes: number];

const SCALARS = new Map<string, Scalar>(
  (
    [
      ['char', 'Int8'],
      ['uchar', 'Uint8'],
      ['short', 'Int16'],
      ['ushort', 'Uint16'],
      ['int', 'Int32'],
      ['uint', 'Uint32'],
      ['float', 'Float32'],
      ['double', 'Float64'],
    ] as const
  ).flatMap(([name, sized]) => {
    const scalar: Scalar = [`get${sized}`, Number(sized.replace(/\D/g, '')) / 8];
    return [name, sized.toLowerCase()].map((key): [string, Scalar] => [key, scalar]);
  }),
);

interface Element {
  name: string;
  count: number;
  /** `length` is the type of a list's count. */
  properties: { name: string; type: Scalar; length?: Scalar }[];
}

/** Returns undefined past the end of the file. */
type ReadValue = (type: Scalar) => number | undefined;

function readHeader(lines: Iterator<[string, number]>): { format: string; elements: Element[] } {
  const elements: Element[] = [];
  let format = '';
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const [text, line] = next.value;
    const [keyword, ...words] = wordsOf(text.toLowerCase());
    const scalar = (name = ''): Scalar => {
      const type = SCALARS.get(name);
      if (!type) throw faultAtLine(line, `${quoted(name)} is not a PLY type`);
      return type;
    };
    if (keyword === 'end_header') return { format, elements };
    if (keyword === 'format') format = words[0];
    if (keyword === 'element') {
      if (!/^\d+$/.test(words[1] ?? '')) throw faultAtLine(line, 'an element needs a name and a count');
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword !== 'property') continue;
    const list = words[0] === 'list';
    const property = { name: words[list ? 3 : 1], type: scalar(words[list ? 2 : 0]) };
    elements.at(-1)?.properties.push(list ? { ...property, length: scalar(words[1]) } : property);
  }
  throw cutOffFile('its header has no end');
}

function textReader(lines: Iterator<[string, number]>): ReadValue {
  let [words, line]: [string[], number] = [[], 0];
  return () => {
    if (words.length === 0) {
      const next = lines.next();
      if (next.done) return undefined;
      [words, line] = [wordsOf(next.value[0]).reverse(), next.value[1]];
    }
    const word = words.pop() ?? '';
    const value = parseDecimal(word);
    if (Number.isNaN(value) && !/nan|inf/i.test(word)) throw faultAtLine(line, `${quoted(word)} is not a number`);
    return value;
  };
}

function binaryReader(bytes: Uint8Array, littleEndian: boolean): ReadValue {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, HEADER_BYTES));
  // After a header with bare line feeds, a first data byte of 13 or 10 is data.
  const end = (/^ply\r\n/i.test(head) ? /^end_header[ \t]*\r?\n/im : /^end_header[ \t]*[\r\n]/im).exec(head);
  if (!end) throw cutOffFile('its header has no end');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = end.index + end[0].length;
  return ([getter, size]) => {
    offset += size;
    return offset > bytes.length ? undefined : view[getter](offset - size, littleEndian);
  };
}

function readElement({ name, count, properties }: Element, read: ReadValue, visit: (record: number[][]) => void): void {
  const record = properties.map((): number[] => []);
  for (let item = 0; item < count && properties.length > 0; item++) {
    const value = (type: Scalar): number => {
      const next = read(type);
      if (next === undefined) throw cutOffFile(`it holds ${grouped(item)} of its ${counted(count, `${name} record`)}`);
      return next;
    };
    properties.forEach(({ type, length }, index) => {
      const size = length ? value(length) : 1;
      refuseAbove(size, GEOMETRY_LIMITS.polygonCorners, 'corners on one face');
      record[index].length = 0;
      for (let entry = 0; entry < size; entry++) record[index].push(value(type));
    });
    visit(record);
  }
}

/** Stanford PLY, as text or in either byte order. */
export function readPly(bytes: Uint8Array): RawMesh {
  const lines = linesOf(bytes);
  const { format, elements } = readHeader(lines);
  if (!/^(?:ascii|binary_(?:little|big)_endian)$/.test(format ?? '')) {
    throw new InputError(
      'the PLY header names no format that is known: ascii, binary_little_endian or binary_big_endian',
    );
  }
  const read = format === 'ascii' ? textReader(lines) : binaryReader(bytes, format.includes('little'));
  const mesh = new MeshBuilder();
  for (const element of elements) {
    refuseAbove(element.count, 3 * GEOMETRY_LIMITS.triangles, `${element.name} records`);
    const column = (pattern: RegExp): number => {
      const index = element.properties.findIndex(({ name }) => pattern.test(name));
      if (index < 0) throw new InputError(`the PLY header gives each ${element.name} no coordinates or no vertex list`);
      return index;
    };
    if (element.name === 'vertex') {
      const [x, y, z] = [/^x$/, /^y$/, /^z$/].map(column);
      readElement(element, read, (record) => mesh.addVertex(record[x][0], record[y][0], record[z][0]));
    } else if (element.name === 'face' && element.count > 0) {
      const list = column(/^vertex_ind/);
      readElement(element, read, (record) => {
        const missing = record[list].find((index) => !(Number.isInteger(index) && index >= 0 && index < mesh.vertices));
        if (missing !== undefined)
          throw new InputError(`a face names vertex ${missing}, but the file has ${mesh.vertices}`);
        mesh.addPolygon(record[list]);
      });
    } else readElement(element, read, () => undefined);
  }
  if (mesh.vertices > 0 && mesh.triangles === 0) {
    throw new InputError('the file is a point cloud, with no faces. Reconstruct a surface from it first');
  }
  return { surface: mesh.surface(), repairs: [] };
}
