import { describe, expect, test } from 'vitest';
import { FacetTree } from '../../../solver/geometry/facet-tree.ts';
import { sitesOf } from '../../../solver/geometry/markers/finish.ts';
import { spacingStatistics } from '../../../solver/geometry/markers/spacing.ts';
import { PointGrid } from '../../../solver/geometry/point-grid.ts';
import { sphereSurface } from '../../../solver/geometry/primitives.ts';
import {
  along,
  angleBetween,
  DEGREE,
  distance,
  mapVectors,
  norm,
  times,
  vectorAt,
} from '../../../solver/geometry/vector.ts';
import { ball, binaryStl, box, moved, trianglesOf } from '../../support/meshes.ts';
import { setUp, setUpFile } from '../../support/setups.ts';

const CELL = 0.05;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const one = async (dimension, shape, body = {}, changes = {}) => setUp(dimension, [{ shape, ...body }], changes);

function expectEven({ bodies: [body], grid }, area: number, spacing = 1) {
  const { min, gaps } = spacingStatistics(body, grid, spacing);
  expect(min).toBeGreaterThan(0.6 * spacing);
  expect(gaps).toHaveLength(0);
  expect(Math.abs(sum(body.markers.areas) / area - 1)).toBeLessThan(0.005);
  expect(Math.abs((body.markers.count * (spacing * CELL) ** (grid.dimension - 1)) / area - 1)).toBeLessThan(0.06);
}

function expectMirrored({ positions, areas, count }, axis: number) {
  const grid = new PointGrid(positions, CELL);
  for (let marker = 0; marker < count; marker++) {
    const point = vectorAt(positions, marker);
    const [image] = grid.near(...point.with(axis, -point[axis]), 1e-6 * CELL);
    expect(areas[image] / areas[marker]).toBeCloseTo(1, 5);
  }
}

describe('in 3D', () => {
  test.each([
    ['sphere', { type: 'sphere', radius: 0.5 }, {}, Math.PI],
    ['sphere at a wider spacing', { type: 'sphere', radius: 0.5 }, { markers: { spacing: 1.5 } }, Math.PI],
    ['turned box', { type: 'box', size: [1, 0.7, 0.5] }, { rotation: [10, 20, 30] }, 3.1],
    ['cylinder', { type: 'cylinder', radius: 0.3, length: 1 }, { rotation: [40, 0, 0] }, 0.78 * Math.PI],
  ])('a %s is evenly covered and enclosed', async (_, shape, body, area) => {
    const setup = await one(3, shape, body);
    expectEven(setup, area, body.markers?.spacing);
    const { markers, surface, cut } = setup.bodies[0];
    const sites = sitesOf(markers);
    expect(cut).toBe(false);
    expect(norm(sites.reduce((total, site) => along(total, site.normal, site.area), [0, 0, 0])) / area).toBeLessThan(
      1e-3,
    );
    for (const { position } of sites)
      expect(FacetTree.of(surface).closest(position)?.distance).toBeLessThan(0.005 * CELL);
  });

  test('coarse and fine triangulations get the same density, and smooth normals', async () => {
    for (const divisions of [12, 80]) {
      const setup = await setUpFile(binaryStl(ball(0.5, divisions)));
      expectEven(setup, Math.PI * (divisions === 12 ? 0.995 : 1));
      const errors = sitesOf(setup.bodies[0].markers).map(({ position, normal }) => angleBetween(position, normal));
      // The facets of the coarse one are up to 5° from the sphere.
      expect(Math.max(...errors)).toBeLessThan(1.5 * DEGREE);
    }
  });

  test('a box from a file has a symmetric lattice, with its corners', async () => {
    const { markers } = (await setUpFile(binaryStl(box(1, 0.72, 0.5)))).bodies[0];
    for (const axis of [0, 1, 2]) expectMirrored(markers, axis);
    const corner = sitesOf(markers).find(({ position }) => distance(position, [0.5, 0.36, 0.25]) < 1e-6);
    expect(angleBetween(corner.normal, [1, 1, 1])).toBeLessThan(2 * DEGREE);
  });

  test('the rim of a cylinder and the tip of a cone keep markers', async () => {
    const { markers } = (await one(3, { type: 'cylinder', radius: 0.4, length: 0.5 })).bodies[0];
    const rim = sitesOf(markers).filter(
      ({ position: [x, y, z] }) => Math.hypot(Math.hypot(x, y) - 0.4, z - 0.25) < 1e-4,
    );
    expect(Math.abs(rim.length - (0.8 * Math.PI) / CELL)).toBeLessThan(2.5);
    const ring = (step: number) => [
      0.3 * Math.cos(((step % 32) * Math.PI) / 16),
      0.3 * Math.sin(((step % 32) * Math.PI) / 16),
      0,
    ];
    const cone = Array.from({ length: 32 }, (_, step) => [
      [ring(step), ring(step + 1), [0, 0, 1]],
      [ring(step + 1), ring(step), [0, 0, 0]],
    ]).flat();
    const tips = sitesOf((await setUpFile(binaryStl(cone))).bodies[0].markers).filter(
      ({ position }) => position[2] > 1 - 1e-6,
    );
    expect(tips).toHaveLength(1);
  });

  test('roughness is not taken for edges', async () => {
    const smooth = sphereSurface(0.3, 50);
    const points = mapVectors(smooth.points, (point, vertex) => times(point, 1 + 0.008 * Math.sin(vertex ** 2)));
    const { bodies, grid } = await setUpFile(binaryStl(trianglesOf({ ...smooth, points })));
    const { min, gaps } = spacingStatistics(bodies[0], grid);
    expect([min > 0.6, gaps.length]).toEqual([true, 0]);
    const errors = sitesOf(bodies[0].markers).map(({ position, normal }) => angleBetween(position, normal));
    expect(sum(errors) / errors.length).toBeLessThan(5 * DEGREE);
  });

  test('the same case in other units has the same markers', async () => {
    const [metres, scaled] = await Promise.all(
      [1, 0.0137].map(async (unit) => {
        const axis = { from: -2 * unit, to: 3 * unit, fine: { from: -unit, to: unit, size: 0.07 * unit } };
        const body = { rotation: [0, 15, 0], position: [0.1 * unit, 0, 0] };
        const shape = { type: 'cylinder', radius: 0.3 * unit, length: 0.7 * unit };
        const { markers } = (await one(3, shape, body, { mesh: { x: axis, y: axis, z: axis } })).bodies[0];
        return markers.positions.map((coordinate) => coordinate / unit);
      }),
    );
    expect(scaled).toHaveLength(metres.length);
    expect(Math.max(...scaled.map((coordinate, index) => Math.abs(coordinate - metres[index])))).toBeLessThan(1e-7);
  });

  test('a cylinder across a periodic span has even layers and no caps', async () => {
    const periodic = { type: 'periodic' };
    const changes = { mesh: { z: { from: 0, to: 2, cells: 8 } }, boundaries: { zMin: periodic, zMax: periodic } };
    for (const length of [2, 9]) {
      const [body] = (await one(3, { type: 'cylinder', radius: 0.5, length }, { position: [0, 0, 1] }, changes)).bodies;
      const layers = new Set(sitesOf(body.markers).map(({ position }) => position[2].toFixed(6)));
      expect([...layers].map(Number)).toEqual([0.125, 0.375, 0.625, 0.875, 1.125, 1.375, 1.625, 1.875]);
      expect(body).toMatchObject({ cut: true, cellSize: expect.closeTo(CELL, 9), markers: { count: 8 * 64 } });
      expect(sum(body.markers.areas)).toBeCloseTo(2 * Math.PI, 3);
    }
  });

  test('markers follow cells that are anisotropic or stretched', async () => {
    for (const z of [
      { from: -2, to: 2, cells: 27 },
      { from: -2, to: 2, fine: { from: -0.1, to: 0.1, size: 0.04 }, growth: 1.2 },
    ]) {
      const { bodies, grid } = await one(3, { type: 'sphere', radius: 0.6 }, {}, { mesh: { z } });
      const { min, gaps } = spacingStatistics(bodies[0], grid);
      expect([min > 0.6, gaps.length]).toEqual([true, 0]);
      expect(sum(bodies[0].markers.areas) / (1.44 * Math.PI)).toBeCloseTo(1, 2);
      expect(bodies[0].cellSize).toBeGreaterThan(1.5 * CELL);
    }
  });

  test('a box on the floor has no markers under it, and half a sphere has half', async () => {
    const standing = await one(3, { type: 'box', size: [1, 1, 1] }, { position: [0, -1.5, 0] });
    expectEven(standing, 5);
    expect(standing.bodies[0].cut).toBe(true);
    expectEven(await one(3, { type: 'sphere', radius: 0.5 }, { position: [0, -2, 0] }), Math.PI / 2);
  });

  test('what another body or part buries has no markers', async () => {
    const shape = { type: 'sphere', radius: 0.5 };
    const pair = await setUp(3, [{ shape }, { shape, position: [0.5, 0, 0] }]);
    // Each loses a cap a quarter of its diameter high.
    for (const { markers, cut } of pair.bodies)
      expect([sum(markers.areas) / Math.PI, cut]).toEqual([expect.closeTo(0.75, 1.7), true]);
    const [union] = (await setUpFile(binaryStl([...ball(0.5, 20), ...moved(ball(0.5, 20), [0.5, 0, 0])]))).bodies;
    expect(sum(union.markers.areas) / (1.5 * Math.PI)).toBeCloseTo(1, 1.5);
    expect([union.cut, union.volume / ((9 * Math.PI) / 32)]).toEqual([false, expect.closeTo(1, 1.5)]);
  });

  test('both sides of a thin part have markers, whose depth is its thickness', async () => {
    const { markers } = (await one(3, { type: 'cylinder', radius: 0.5, length: 0.01 })).bodies[0];
    for (const side of [1, -1]) {
      const depths = markers.depths.filter((_, marker) => markers.normals[3 * marker + 2] * side > 0.9999);
      expect(depths.length).toBeGreaterThan(0.8 * (Math.PI / 4 / CELL ** 2));
      for (const depth of depths) expect(depth).toBeCloseTo(0.01, 5);
    }
    expect((await one(3, { type: 'plate', chord: 1, span: 1 })).bodies[0].markers.depths).toEqual(
      new Float64Array(441),
    );
  });
});

describe('in 2D', () => {
  test('a circle has exactly even, symmetric markers', async () => {
    const { markers } = (await one(2, { type: 'circle', radius: 0.47 })).bodies[0];
    const sites = sitesOf(markers);
    for (const [index, { position, normal }] of sites.entries()) {
      expect(angleBetween(position, sites[(index + 1) % sites.length].position)).toBeCloseTo(
        (2 * Math.PI) / sites.length,
        7,
      );
      expect(distance(position, times(normal, 0.47))).toBeLessThan(1e-12);
    }
    for (const axis of [0, 1]) expectMirrored(markers, axis);
    expect(markers.depths[0]).toBeCloseTo(6 * CELL, 12);
  });

  test.each([
    [{ type: 'rectangle', size: [1.03, 0.41] }, 2.88],
    [{ type: 'ellipse', size: [2, 1] }, 4.8442],
    [{ type: 'naca', digits: '0012', chord: 1 }, 2.039],
    [
      {
        type: 'polygon',
        points: [
          [0, 0],
          [1.2, 0.5],
          [1.2, -0.5],
        ],
      },
      3.6,
    ],
  ])('%o is even and symmetric', async (shape, perimeter) => {
    const setup = await one(2, shape);
    expectEven(setup, perimeter);
    expectMirrored(setup.bodies[0].markers, 1);
  });

  test('the corners of a blunt trailing edge share one marker', async () => {
    const points = [
      [1, 0.005],
      [0, 0.2],
      [0, -0.2],
      [1, -0.005],
    ];
    const { markers } = (await one(2, { type: 'polygon', points })).bodies[0];
    expect(sitesOf(markers).filter(({ position }) => position[0] > 0.99)).toMatchObject([
      { position: [1, expect.closeTo(0, 6), 0] },
    ]);
  });

  test('a jagged outline is covered at the scale of the cells', async () => {
    const points = Array.from({ length: 2000 }, (_, index) => {
      const [angle, radius] = [(index * Math.PI) / 1000, 0.5 + 0.001 * (index % 2)];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const { bodies, grid } = await one(2, { type: 'polygon', points });
    const { min, max } = spacingStatistics(bodies[0], grid);
    expect([min > 0.85, max < 1.15]).toEqual([true, true]);
  });

  test('bodies in contact bury the faces between them', async () => {
    const shape = { type: 'rectangle', size: [1, 1] };
    const { bodies } = await setUp(2, [{ shape }, { shape, position: [1, 0] }]);
    expect(sitesOf(bodies[0].markers).filter(({ normal }) => normal[0] > 0.9)).toEqual([]);
    expect(sum(bodies.map(({ markers }) => sum(markers.areas)))).toBeCloseTo(6, 0);
  });
});
