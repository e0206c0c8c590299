import { expect, test } from 'vitest';
import { vertexNormals } from '../../../solver/geometry/normals.ts';
import { buildSkin } from '../../../solver/geometry/skin.ts';
import {
  cornerOf,
  facetArea,
  facetCentre,
  facetCount,
  facetNormal,
  measure,
} from '../../../solver/geometry/surface.ts';
import { distance, dot, unit, vectorAt } from '../../../solver/geometry/vector.ts';
import { ball, binaryStl } from '../../support/meshes.ts';
import { setUp, setUpFile } from '../../support/setups.ts';

const skinOf = ({ bodies, grid }) => buildSkin(bodies[0], grid, bodies);
const facetsOf = (surface) => Array.from({ length: facetCount(surface) }, (_, facet) => facet);

const interpolate = ({ starts, markers, weights }, value) =>
  Array.from(starts.subarray(1), (end, vertex) =>
    Array.from(
      weights.subarray(starts[vertex], end),
      (weight, entry) => weight * value(markers[starts[vertex] + entry]),
    ).reduce((a, b) => a + b),
  );

test.each([
  ['a circle', () => setUp(2, [{ shape: { type: 'circle', radius: 0.5 } }])],
  ['a turned box', () => setUp(3, [{ shape: { type: 'box', size: [1, 0.6, 0.4] }, rotation: [10, 20, 30] }])],
  ['a cylinder of slivers', () => setUp(3, [{ shape: { type: 'cylinder', radius: 0.3, length: 1 } }])],
  ['a fine scan', () => setUpFile(binaryStl(ball(0.4, 70)))],
])('the skin of %s has facets a cell wide, faces out, and integrates as the markers do', async (_, make) => {
  const setup = await make();
  const skin = skinOf(setup);
  const { surface } = skin;
  const { markers, volume } = setup.bodies[0];
  expect(facetCount(surface) / markers.count).toBeLessThan(3.5);
  expect(measure(surface).volume / volume).toBeCloseTo(1, 1.7);
  for (const facet of facetsOf(surface)) {
    expect(distance(cornerOf(surface, facet, 0), cornerOf(surface, facet, 1))).toBeLessThan(1.8 * 0.05);
    expect(dot(facetNormal(surface, facet), unit(facetCentre(surface, facet)))).toBeGreaterThan(0.2);
  }
  const field = (marker: number) => 1 + Math.sin(3 * markers.positions[3 * marker] + 1);
  const values = interpolate(skin, field);
  const onSkin = surface.facets.reduce(
    (total, vertex, corner) =>
      total + (values[vertex] * facetArea(surface, Math.floor(corner / surface.dimension))) / surface.dimension,
    0,
  );
  const onMarkers = markers.areas.reduce((total, area, marker) => total + area * field(marker), 0);
  expect(Math.abs(onSkin / onMarkers - 1)).toBeLessThan(0.01);
  for (const value of interpolate(skin, () => 1)) expect(value).toBeCloseTo(1, 12);
});

test('in 2D it runs in order, and corners have a vertex for each side', async () => {
  const { surface } = skinOf(await setUp(2, [{ shape: { type: 'rectangle', size: [1, 0.5] } }]));
  for (const facet of facetsOf(surface))
    expect(cornerOf(surface, facet, 1)).toEqual(cornerOf(surface, (facet + 1) % facetCount(surface), 0));
  expect(surface.points.length / 3).toBe(facetCount(surface) + 4);
  for (const entry of vertexNormals(surface)) expect(Math.abs(entry)).toBeCloseTo(Math.round(Math.abs(entry)), 6);
});

test('no value crosses a thin part', async () => {
  const setup = await setUp(3, [{ shape: { type: 'box', size: [1, 0.01, 1] } }]);
  const skin = skinOf(setup);
  const normals = vertexNormals(skin.surface);
  const below = interpolate(skin, (marker) => Number(setup.bodies[0].markers.normals[3 * marker + 1] < -0.5));
  const onTop = below.filter((_, vertex) => vectorAt(normals, vertex)[1] > 0.5);
  expect([onTop.length > 400, Math.max(...onTop)]).toEqual([true, 0]);
});

test('it leaves out what is beyond the domain or buried', async () => {
  const shape = { type: 'sphere', radius: 0.5 };
  expect(measure(skinOf(await setUp(3, [{ shape, position: [0, 2, 0] }])).surface).area / (Math.PI / 2)).toBeCloseTo(
    1,
    2,
  );
  expect(
    measure(skinOf(await setUp(3, [{ shape }, { shape, position: [0.5, 0, 0] }])).surface).area / Math.PI,
  ).toBeCloseTo(0.75, 1.7);
});
