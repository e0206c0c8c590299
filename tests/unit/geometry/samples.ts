import { encode } from '../../support/meshes.ts';

/** An L of three unit cubes: volume 3, area 14. Its ends start at a corner from which a fan would fold over. */
const L = [
  [2, 0],
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
  [0, 0],
];
const VERTICES = [0, 1].flatMap((z) => L.map(([x, y]) => [x, y, z]));
const FACES = [
  [0, 5, 4, 3, 2, 1],
  [6, 7, 8, 9, 10, 11],
  ...L.map((_, i) => [i, (i + 1) % 6, 6 + ((i + 1) % 6), 6 + i]),
];

export const OBJ = [
  '# an L',
  'mtllib none.mtl',
  ...VERTICES.map((vertex) => `v ${vertex.join(' ')} 0.5 0.5 0.5 # with a colour`),
  'vn 0 0 1',
  'g sides',
  `f ${FACES[0].map((index) => index - 12).join(' \\\n ')}`,
  ...FACES.slice(1).map((face) => `f ${face.map((index) => `${index + 1}//1`).join('\t')}`),
  '',
].join('\n');

const plyHeader = (format: string) =>
  `ply\nformat ${format} 1.0\ncomment an L\nelement vertex 12\nproperty uchar red\nproperty float x\nproperty float y\n` +
  'property double z\nelement face 8\nproperty list uchar int vertex_indices\nend_header\n';

export const TEXT_PLY = `${plyHeader('ascii')}${[...VERTICES.map((vertex) => [10, ...vertex]), ...FACES.map((face) => [face.length, ...face])].map((row) => row.join(' ')).join('\n')}\n`;

export function binaryPly(littleEndian: boolean) {
  const value = (type: string, size: number, number: number) => {
    const view = new DataView(new ArrayBuffer(size));
    view[`set${type}`](0, number, littleEndian);
    return new Uint8Array(view.buffer);
  };
  return Buffer.concat([
    encode(plyHeader(`binary_${littleEndian ? 'little' : 'big'}_endian`)),
    ...VERTICES.flatMap(([x, y, z]) => [
      value('Uint8', 1, 10),
      value('Float32', 4, x),
      value('Float32', 4, y),
      value('Float64', 8, z),
    ]),
    ...FACES.flatMap((face) => [value('Uint8', 1, face.length), ...face.map((index) => value('Int32', 4, index))]),
  ]);
}

/** A double wedge of chord 1 and thickness 0.1, so of area 0.05, from the leading edge to the trailing. */
export const UPPER = [
  [0, 0],
  [0.25, 0.025],
  [0.5, 0.05],
  [0.75, 0.025],
  [1, 0],
];
export const LOWER = UPPER.map(([x, y]) => [x, -y]);
export const WEDGE = [...UPPER.toReversed(), ...LOWER.slice(1)];
export const rows = (points: number[][], row = (point: number[], _index: number) => point.join('  ')) =>
  points.map(row).join('\n');
export const SELIG = `Double wedge\n${rows(WEDGE)}\n`;
export const LEDNICER = `Double wedge\n  5.  5.\n\n${rows(UPPER)}\n\n${rows(LOWER)}\n`;
