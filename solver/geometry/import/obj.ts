import { InputError } from '../../case/input-error.ts';
import { cutOffFile, faultAtLine } from './limits.ts';
import { MeshBuilder, type RawMesh } from './mesh-builder.ts';
import { coordinateFrom, linesOf, quoted, wordsOf } from './text.ts';

/** The words of each statement, without comments; a backslash continues one on the next line. */
function* statementsOf(bytes: Uint8Array): Generator<[string[], number]> {
  let carried: string[] = [];
  for (const [text, line] of linesOf(bytes)) {
    const code = text.split('#', 1)[0].trimEnd();
    const continues = code.endsWith('\\');
    for (const word of wordsOf(continues ? code.slice(0, -1).trimEnd() : code)) carried.push(word);
    if (continues) continue;
    yield [carried, line];
    carried = [];
  }
}

/** Wavefront OBJ: vertices and faces. Texture, normals, groups and materials carry no shape. */
export function readObj(bytes: Uint8Array): RawMesh {
  const mesh = new MeshBuilder();
  const early: [number[], number][] = [];
  let fault: [InputError, number] | undefined;
  const readFace = (words: string[], line: number): void => {
    const vertices = words.map((word) => {
      const index = Number.parseInt(word, 10);
      if (!index || index < -mesh.vertices) throw faultAtLine(line, `${quoted(word)} is not the number of a vertex`);
      return index < 0 ? mesh.vertices + index : index - 1;
    });
    if (vertices.every((vertex) => vertex < mesh.vertices)) mesh.addPolygon(vertices);
    else early.push([vertices, line]);
  };
  for (const [[keyword, ...words], line] of statementsOf(bytes)) {
    if (fault) throw fault[0];
    const kind = keyword.toLowerCase();
    if (kind !== 'v' && kind !== 'f') continue;
    if (words.length < 3) fault = [faultAtLine(line, `"${kind}" needs at least three values`), line];
    else if (kind === 'f') readFace(words, line);
    else mesh.addVertex(coordinateFrom(words[0], line), coordinateFrom(words[1], line), coordinateFrom(words[2], line));
  }
  if (fault) throw cutOffFile(`it ends in the middle of line ${fault[1]}`);
  for (const [vertices, line] of early) {
    const missing = vertices.find((vertex) => vertex >= mesh.vertices);
    if (missing !== undefined)
      throw faultAtLine(line, `there is no vertex ${missing + 1}; the file has ${mesh.vertices}`);
    mesh.addPolygon(vertices);
  }
  if (mesh.vertices > 0 && mesh.triangles === 0) {
    throw new InputError('the file has vertices but no faces: it is cut off, or holds curves or points. Export a mesh');
  }
  return { surface: mesh.surface(), repairs: [] };
}
