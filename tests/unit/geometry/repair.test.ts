import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importGeometry } from '../../../solver/geometry/import/import.ts';
import { insideTest } from '../../../solver/geometry/inside.ts';
import { ellipseCorners, extrude } from '../../../solver/geometry/primitives.ts';
import { polyline } from '../../../solver/geometry/surface.ts';
import { openEdges } from '../../../solver/geometry/topology.ts';
import { ball, binaryStl, box, moved, reversed, trianglesOf } from '../../support/meshes.ts';

const repaired = (triangles) => importGeometry(binaryStl(triangles), 'body.stl');
const cube = box();
const [a, b, c] = cube[0];
const middle = a.map((at, axis) => (at + b[axis]) / 2);
const split = [[a, middle, c], [middle, b, c], ...cube.slice(1)];

test.each([
  [
    'seams that are slightly apart',
    cube.map((triangle, facet) => moved([triangle], [facet * 2e-6, 0, 0])[0]),
    /Welded/,
  ],
  ['a triangle with no area', [...cube, [a, a, b], [a, middle, b]], /Dropped 2 degenerate/],
  ['a doubled triangle', [...cube, cube[3]], /Dropped 1 doubled/],
  ['a doubled triangle that faces in', [...reversed([cube[3]]), ...cube], /Dropped 1 doubled/],
  ['every triangle twice', [...cube, ...reversed(cube)], /Dropped 12 doubled/],
  ['a stray triangle', [...cube, ...moved([cube[0]], [5, 5, 5])], /Dropped 1 stray/],
  ['a flap', [...cube, [a, b, [0, -2, -2]]], /Dropped 1 stray/],
  ['a triangle at infinity', [...cube, [a, b, [Infinity, 0, NaN]]], /not numbers/],
  ['a T-junction', split, /Mended 1 T-junction/],
  ['a T-junction behind a sliver', [...split, [a, b, middle]], /Mended 1 T-junction/],
  ['some triangles reversed', [...reversed(cube.slice(0, 5)), ...cube.slice(5)], /Turned over 5/],
  ['all triangles reversed', reversed(cube), /Turned over 12/],
  ['a missing triangle', cube.slice(1), /Closed 1 small hole/],
])('a cube with %s is a cube', async (_, triangles, repair) => {
  const { report } = await repaired(triangles);
  expect(report).toMatchObject({ closed: true, parts: 1, volume: expect.closeTo(1, 4), area: expect.closeTo(6, 3) });
  expect(report.repairs.join(' ')).toMatch(repair);
});

test('a sound body is left alone', async () => {
  expect((await repaired(ball())).report).toMatchObject({ triangles: 512, repairs: [], warnings: [] });
});

test('the inner wall of a hollow body faces its cavity, whichever way the file has it', async () => {
  for (const inner of [box(2), reversed(box(2))]) {
    const { report, surface } = await repaired([...box(3), ...inner, ...box(1)]);
    expect(report).toMatchObject({ parts: 3, volume: expect.closeTo(27 - 8 + 1, 9) });
    expect([0, 0.75, 1.25, 2].map((x) => insideTest(surface)(x, 0, 0))).toEqual([true, false, true, false]);
  }
});

test('solids that touch or overlap stay closed', async () => {
  for (const offset of [
    [1, 1, 1],
    [1, 1, 0],
    [1, 0, 0],
    [0, 0, 1],
    [0.5, 0.25, 0.25],
  ]) {
    const { report } = await repaired([...cube, ...moved(cube, offset)]);
    expect(report, String(offset)).toMatchObject({ closed: true, volume: expect.closeTo(2, 9) });
  }
});

test('a hole of many edges is closed', async () => {
  const whole = ball(1, 16);
  const { report } = await repaired(whole.filter((triangle) => triangle.some(([, , z]) => z < 0.97)));
  expect(report).toMatchObject({ closed: true, repairs: ['Closed 1 small hole.'] });
  expect(report.volume / ((4 * Math.PI) / 3)).toBeCloseTo(1, 1);
});

test.each([
  ['a box with no lid', cube.slice(2), 4],
  ['a hemisphere', ball().filter((triangle) => triangle.every(([, , z]) => z >= 0)), 32],
  ['a long tube', trianglesOf(extrude({ ...polyline(ellipseCorners(1, 1, 16), true), closed: false }, 100)), 32],
  ['one triangle', [cube[0]], 3],
  ['a sheet drawn from both sides', [...cube.slice(0, 2), ...reversed(cube.slice(0, 2))], 4],
])('%s is a thin shell', async (_, triangles, edges) => {
  const { report, surface } = await repaired(triangles);
  expect(report).toMatchObject({ closed: false, volume: 0, warnings: [expect.stringMatching(/thin shell/)] });
  expect(openEdges(surface).length / 2).toBe(edges);
});

test('any mix of faults leaves the volume as it was', async () => {
  const whole = ball(1, 4);
  const { volume } = (await repaired(whole)).report;
  const some = (most: number) => fc.uniqueArray(fc.nat(whole.length - 1), { maxLength: most });
  await fc.assert(
    fc.asyncProperty(some(128), some(10), some(1), async (turned, doubled, missing) => {
      const faulty = [...whole.keys(), ...doubled]
        .filter((facet) => !missing.includes(facet))
        .map((facet) => (turned.includes(facet) ? whole[facet].toReversed() : whole[facet]));
      expect((await repaired(faulty)).report).toMatchObject({ closed: true, volume: expect.closeTo(volume, 9) });
    }),
  );
});
