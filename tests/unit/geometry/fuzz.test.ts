import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../solver/case/input-error.ts';
import { importGeometry } from '../../../solver/geometry/import/import.ts';
import { parseMarkerFile } from '../../../solver/geometry/markers/file.ts';
import { buildSkin } from '../../../solver/geometry/skin.ts';
import { assess } from '../../../solver/setup/assess.ts';
import { binaryStl, box, encode, textStl } from '../../support/meshes.ts';
import { setUp, setUpFile } from '../../support/setups.ts';
import { binaryPly, LEDNICER, OBJ, SELIG, TEXT_PLY } from './samples.ts';

const runs = (numRuns: number) => ({ numRuns: numRuns * Number(process.env.WAKELINE_FUZZ ?? 1) });
const WORDS = [
  '-',
  ',',
  '\n',
  ' ',
  '\0',
  'e999',
  '1e-320',
  'NaN',
  '99999999999',
  '-1',
  'vertex',
  'endsolid',
  'f',
  '"',
  '999 999',
];

/** A sound file with a few runs of bytes replaced, and perhaps its end cut off. */
const damaged = (sound: Uint8Array) => {
  const patch = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(...WORDS).map(encode));
  const edits = fc.array(fc.tuple(fc.nat(sound.length), fc.nat(6), patch), { maxLength: 4 });
  return fc
    .tuple(edits, fc.option(fc.nat(sound.length), { freq: 2, nil: undefined }))
    .map(([list, end]) =>
      list
        .reduce(
          (bytes, [at, lost, added]) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]),
          sound,
        )
        .subarray(0, end),
    );
};

async function soundOrRefused(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
  }
}

test.each([
  ['binary.stl', binaryStl(box())],
  ['text.stl', encode(textStl(box()))],
  ['body.obj', encode(OBJ)],
  ['text.ply', encode(TEXT_PLY)],
  ['binary.ply', binaryPly(true)],
  ['selig.dat', encode(SELIG)],
  ['lednicer.dat', encode(LEDNICER)],
  ['cut.step', encode('ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n')],
])('a damaged %s gives a sound surface or a clear error', async (name, sound) => {
  const property = fc.asyncProperty(
    fc.oneof({ arbitrary: damaged(sound), weight: 9 }, { arbitrary: fc.uint8Array({ size: 'medium' }), weight: 1 }),
    (bytes) =>
      soundOrRefused(async () => {
        const { surface, report } = await importGeometry(bytes, name);
        expect(surface.facets.length).toBeGreaterThan(0);
        expect(surface.facets.every((vertex) => 3 * vertex < surface.points.length)).toBe(true);
        expect([...surface.points, report.area, report.volume].every(Number.isFinite)).toBe(true);
      }),
  );
  await fc.assert(property, runs(300));
});

test('a damaged marker file gives finite markers or a clear error', async () => {
  const property = fc.asyncProperty(
    damaged(encode('x,y,z,nx,ny,nz,area\n1,0,0,1,0,0,0.5\n0,1,0,0,1,0,0.5\n')),
    (bytes) =>
      soundOrRefused(() => {
        const numbers = parseMarkerFile(bytes).flatMap((marker) => Object.values(marker).flat());
        expect(numbers.every(Number.isFinite)).toBe(true);
      }),
  );
  await fc.assert(property, runs(300));
});

function expectUsable(setup) {
  const { markers } = setup.bodies[0];
  const skin = buildSkin(setup.bodies[0], setup.grid);
  for (const values of [markers.positions, markers.depths, skin.weights])
    expect(values.every(Number.isFinite)).toBe(true);
  expect(markers.areas.every((area) => area > 0)).toBe(true);
  expect(skin.markers.every((marker) => marker < markers.count)).toBe(true);
  expect(markers.normals.reduce((sum, entry) => sum + entry ** 2, 0)).toBeCloseTo(markers.count, 6);
  expect(setup.reference.area).toBeGreaterThan(0);
  expect(assess(setup).blockage).toBeLessThan(1.01);
}

test('any heap of triangles gets usable markers, in 3D and in section', async () => {
  // A coarse lattice makes shared edges, flat triangles and contact with the domain's face common.
  const point = fc.array(
    fc.integer({ min: -1, max: 1 }).map((step) => step / 5),
    { minLength: 3, maxLength: 3 },
  );
  const heap = fc.array(fc.array(point, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 12 });
  const property = fc.asyncProperty(heap, fc.constantFrom(0, -2), fc.constantFrom(2, 3), (triangles, y, dimension) =>
    soundOrRefused(async () =>
      expectUsable(await setUpFile(binaryStl(triangles), { position: [0, y, 0].slice(0, dimension) }, dimension)),
    ),
  );
  await fc.assert(property, runs(60));
});

test('primitives of any size and attitude get usable markers', async () => {
  const size = fc.constantFrom(1e-5, 0.01, 0.04, 0.1, 0.33);
  const shape = fc.tuple(size, size, size, fc.nat(7)).map(
    ([x, y, z, kind]) =>
      [
        { type: 'box', size: [x, y, z] },
        { type: 'cylinder', radius: x / 2, length: y },
        { type: 'plate', chord: x, span: y },
        { type: 'naca', digits: '4412', chord: x, span: y },
        { type: 'rectangle', size: [x, y] },
        { type: 'ellipse', size: [x, y] },
        { type: 'naca', digits: '2400', chord: x },
        { type: 'plate', chord: x },
      ].map((entry, index) => ({ entry, dimension: index < 4 ? 3 : 2 }))[kind],
  );
  const property = fc.asyncProperty(
    shape,
    fc.constantFrom(0, 30, 90),
    fc.constantFrom(0, -2),
    async ({ entry, dimension }, angle, y) => {
      const body = {
        shape: entry,
        rotation: dimension === 2 ? angle : [angle, 0, angle],
        position: [0, y, 0].slice(0, dimension),
      };
      const setup = await setUp(dimension, [body]);
      if (y === 0) expect(setup.bodies[0].markers.count).toBeGreaterThan(0);
      expectUsable(setup);
    },
  );
  await fc.assert(property, runs(30));
});
