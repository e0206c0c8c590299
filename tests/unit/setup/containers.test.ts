import { expect, test } from 'vitest';
import { buildSkin } from '../../../solver/geometry/skin.ts';
import { facetCentre, facetCount, facetNormal } from '../../../solver/geometry/surface.ts';
import { dot, vectorAt } from '../../../solver/geometry/vector.ts';
import { assess } from '../../../solver/setup/assess.ts';
import { allFaces } from '../../support/cases.ts';
import { complaints, setUp } from '../../support/setups.ts';

const circle = (radius, more = {}) => ({ shape: { type: 'circle', radius }, ...more });
const tank = (radius, more = {}) => circle(radius, { name: 'tank', fluidSide: 'inside', ...more });
const areaOf = ({ markers }) => markers.areas.reduce((sum, area) => sum + area, 0);
const still = { boundaries: allFaces(2, 'wall') };

test.each([
  [2, { type: 'circle', radius: 1 }, Math.PI, 2 * Math.PI],
  [2, { type: 'rectangle', size: [1, 2] }, 2, 6],
  [3, { type: 'sphere', radius: 0.3 }, 0.036 * Math.PI, 0.36 * Math.PI],
  [3, { type: 'box', size: [0.5, 0.4, 0.6] }, 0.12, 1.48],
])('a %iD container %o faces inwards, with a deep wall', async (dimension, shape, volume, area) => {
  const { bodies, grid } = await setUp(dimension, [{ shape, fluidSide: 'inside' }]);
  const [body] = bodies;
  const { positions, normals, depths } = body.markers;
  expect(body).toMatchObject({ inside: true, cut: false, volume: expect.closeTo(volume, 9) });
  expect(areaOf(body) / area).toBeCloseTo(1, 2);
  expect(depths.every((depth) => Math.abs(depth - 0.3) < 1e-9)).toBe(true);
  expect(depths.every((_, marker) => dot(vectorAt(positions, marker), vectorAt(normals, marker)) < 0)).toBe(true);
  const { surface } = buildSkin(body, grid, bodies);
  const facing = Array.from({ length: facetCount(surface) }, (_, facet) =>
    dot(facetCentre(surface, facet), facetNormal(surface, facet)),
  );
  expect(new Set(facing.map(Math.sign))).toEqual(new Set([-1]));
});

test('a container buries what is outside it, and gives no scale while it holds a body', async () => {
  const setup = await setUp(2, [tank(1), circle(0.25), circle(0.2, { position: [1.5, 1.5] })], still);
  expect(setup.bodies.map(areaOf)).toEqual([expect.closeTo(2 * Math.PI, 2), expect.closeTo(Math.PI / 2, 2), 0]);
  expect(setup.reference.length).toBe(0.5);
  expect(complaints(setup)).toEqual({
    warnings: [],
    errors: [expect.stringMatching(/^bodies\[2\].*outside the container/)],
  });
});

test.each([
  // Unit circles one apart each cover a third of the other.
  ['a body in its wall', circle(1, { position: [0.5, 0] }), [4 / 3, 2 / 3]],
  ['a container that it overlaps', tank(1, { name: 'other', position: [0.5, 0] }), [4 / 3, 4 / 3]],
])('a container shares its surface with %s', async (_, other, arcs) => {
  const { bodies } = await setUp(2, [tank(1, { position: [-0.5, 0] }), other], still);
  for (const [index, body] of bodies.entries()) {
    expect(Math.abs(areaOf(body) - arcs[index] * Math.PI)).toBeLessThan(0.06);
    expect(body.cut).toBe(true);
  }
});

test.each([4, 6])('a pipe %i long is open at the faces of a domain 4 long', async (length) => {
  const pipe = { shape: { type: 'cylinder', radius: 0.5, length }, rotation: [0, 90, 0], fluidSide: 'inside' };
  const setup = await setUp(3, [pipe, { shape: { type: 'sphere', radius: 0.22 }, position: [-1, 0, 0] }]);
  expect(setup.bodies[0].cut).toBe(true);
  expect(areaOf(setup.bodies[0]) / (4 * Math.PI)).toBeCloseTo(1, 2);
  expect(assess(setup)).toMatchObject({ blockage: expect.closeTo(0.44 ** 2, 2), warnings: [], errors: [] });
});

test('an open surface has no inside', async () => {
  await expect(setUp(2, [{ shape: { type: 'plate', chord: 1 }, fluidSide: 'inside' }])).rejects.toThrow(
    /^bodies\[0\].fluidSide: .*open surface has no inside/,
  );
});

test('a probe belongs inside a container', async () => {
  const probes = [
    [0, 0],
    [1, 0],
    [1.5, 0],
  ].map((at, index) => ({ name: `p${index}`, at }));
  expect(complaints(await setUp(2, [tank(1)], { ...still, probes })).warnings).toEqual([
    expect.stringMatching(/^probes\[2\].at: "p2" is outside the container "tank"/),
  ]);
});
