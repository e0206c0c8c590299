import { InputError } from '../../case/input-error.ts';
import { counted, cutOffFile, faultAtLine, GEOMETRY_LIMITS, grouped, refuseAbove } from './limits.ts';
import { MeshBuilder, type RawMesh } from './mesh-builder.ts';
import { coordinateFrom, headOf, isBinary, linesOf, quoted, wordsOf } from './text.ts';

const HEADER_BYTES = 84;
const RECORD_BYTES = 50;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Whether the count in a binary header accounts for every byte. Text cannot pass: its count would be over 10⁸. */
export const hasExactSize = (bytes: Uint8Array, littleEndian = true): boolean =>
  bytes.length >= HEADER_BYTES &&
  HEADER_BYTES + RECORD_BYTES * viewOf(bytes).getUint32(80, littleEndian) === bytes.length;

export const looksLikeTextStl = (head: string): boolean => /\bouter\s+loop\s+vertex\s/i.test(head);

function readBinary(bytes: Uint8Array): RawMesh {
  if (bytes.length < HEADER_BYTES) throw cutOffFile(`it ends after ${bytes.length} bytes, inside the header`);
  const view = viewOf(bytes);
  const littleEndian = hasExactSize(bytes) || !hasExactSize(bytes, false);
  const stated = view.getUint32(80, littleEndian);
  const room = (bytes.length - HEADER_BYTES) / RECORD_BYTES;
  // Some writers leave off the last two bytes, which carry no geometry.
  if (stated > room + 2.5 / RECORD_BYTES) {
    if (stated > 100 * GEOMETRY_LIMITS.triangles) {
      throw new InputError('the file is not an STL, or its header is damaged. Export it again as STL');
    }
    throw cutOffFile(`it holds ${grouped(Math.floor(room))} of its ${counted(stated, 'triangle')}`);
  }
  const repairs: string[] = [];
  // A writer that streams may never go back to fill in the count.
  const count = stated === 0 && Number.isInteger(room) ? room : stated;
  const spare = bytes.length - HEADER_BYTES - RECORD_BYTES * count;
  if (count !== stated) repairs.push(`Read ${counted(count, 'triangle')}, although the header states none.`);
  if (spare > 0) repairs.push(`Ignored ${counted(spare, 'byte')} after the last triangle.`);
  refuseAbove(count, GEOMETRY_LIMITS.triangles, 'triangles');
  const points = new Float64Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    const start = HEADER_BYTES + RECORD_BYTES * facet + 12;
    for (let entry = 0; entry < 9; entry++)
      points[9 * facet + entry] = view.getFloat32(start + 4 * entry, littleEndian);
  }
  const facets = new Uint32Array(3 * count).map((_, index) => index);
  return { surface: { dimension: 3, points, facets, closed: false }, repairs };
}

/** The words of a line that belong to facets. A name is free text, and may itself be a keyword. */
function facetWords(line: string): string[] {
  if (!/^(?:solid|end\s*solid|#|\/\/)/i.test(line)) return wordsOf(line);
  const facet = line.search(/\bfacet\s+normal\s+\S+\s+\S+\s+\S+(?:\s+outer\s|$)/i);
  return facet < 0 ? [] : wordsOf(line.slice(facet));
}

/** Reads word by word, so line breaks may fall anywhere. Normals are skipped: the order of the vertices gives them. */
function readText(bytes: Uint8Array): RawMesh {
  const mesh = new MeshBuilder();
  let loop: number[] = [];
  let vertex: string[] | undefined;
  let [inFacet, ended, lastLine] = [false, false, 0];
  let fault: InputError | undefined;
  const endLoop = (line: number): void => {
    if (loop.length === 1 || loop.length === 2) throw faultAtLine(line, 'the facet has fewer than three vertices');
    mesh.addPolygon(loop);
    [loop, inFacet] = [[], false];
  };
  const read = (word: string, line: number): void => {
    if (vertex) {
      if (vertex.push(word) < 3) return;
      const [x, y, z] = vertex.map((text) => coordinateFrom(text, line));
      loop.push(mesh.addVertex(x, y, z));
      vertex = undefined;
      return;
    }
    const keyword = word.toLowerCase();
    if (keyword === 'vertex') [vertex, inFacet, ended] = [[], true, false];
    else if (keyword === 'endloop' || keyword === 'endfacet' || keyword === 'end') endLoop(line);
    else if (keyword === 'endsolid') ended = true;
    else if (keyword === 'normal') {
      endLoop(line);
      [inFacet, ended] = [true, false];
    } else if (loop.length > 0 && /^[-+.\d]/.test(word)) {
      throw faultAtLine(line, `${quoted(word)} follows the three coordinates of a vertex`);
    }
  };
  for (const [text, line] of linesOf(bytes)) {
    // A fault on the very last line is a number that was cut in two.
    if (fault) throw fault;
    lastLine = line;
    if (/^end\s*solid/i.test(text)) ended = true;
    try {
      for (const word of facetWords(text)) read(word, line);
    } catch (error) {
      if (!(error instanceof InputError) || /endsolid/i.test(text)) throw error;
      fault = error;
    }
  }
  if (fault || (inFacet && !ended)) throw cutOffFile(`it ends inside a facet, at line ${lastLine}`);
  endLoop(lastLine);
  if (!ended && mesh.triangles === 0 && !/^\s*solid/i.test(headOf(bytes))) {
    throw new InputError('the file is not an STL: it is text, but has no facets. Export it again as STL');
  }
  return { surface: mesh.surface(), repairs: [], unfinished: !ended };
}

/** The word "solid" settles nothing, since many binary headers start with it; the content does. */
export function readStl(bytes: Uint8Array): RawMesh {
  const head = headOf(bytes);
  const blankBinary = bytes.length > 80 && bytes[bytes.length - 1] === 0 && !/endsolid/i.test(head);
  const text = !hasExactSize(bytes) && (looksLikeTextStl(head) || !(isBinary(head) || blankBinary));
  return text ? readText(bytes) : readBinary(bytes);
}
