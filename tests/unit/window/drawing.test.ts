import { expect, test } from 'vitest';
import { drawSurface } from '../../../renderer/setup/worker/drawing.ts';
import { simplify } from '../../../renderer/setup/worker/simplify.ts';
import { importGeometry } from '../../../solver/geometry/import/import.ts';
import { joinSurfaces, measure, polyline } from '../../../solver/geometry/surface.ts';
import { binaryStl, box, sphere } from '../../e2e/support/shapes.ts';

const surfaceOf = async (triangles) => (await importGeometry(binaryStl(triangles), 'shape.stl')).surface;

test('a dense surface is drawn with about the triangles asked for, and keeps its shape', async () => {
  const light = simplify(await surfaceOf(sphere(1, 100)), 5000);
  expect(light.facets.length / 3 / 5000).toBeCloseTo(1, 0.5);
  expect(measure(light).volume / ((4 * Math.PI) / 3)).toBeCloseTo(1, 1.7);
});

test('a box is drawn with its twelve edges, and without its lid it shows the rim', async () => {
  const closed = drawSurface(await surfaceOf(box([1, 1, 1])), []);
  expect(closed.edges.lines.length / 2, 'each edge from both its faces').toBe(24);
  expect(closed.openEdges).toBeNull();
  const { openEdges } = drawSurface(await surfaceOf(box([1, 1, 1]).slice(0, 10)), []);
  expect([...openEdges.points].filter((_, index) => index % 3 === 2)).toEqual(Array(8).fill(0.5));
});

test('a 2D body is filled round its holes, and an island in a hole is filled too', () => {
  const square = (half) => [
    [-half, -half, 0],
    [half, -half, 0],
    [half, half, 0],
    [-half, half, 0],
  ];
  const loops = [square(4), square(3).reverse(), square(2), square(1).reverse()];
  const { fill } = drawSurface(
    joinSurfaces(
      loops.map((corners) => polyline(corners, true)),
      2,
    ),
    [],
  );
  const { area } = measure({ dimension: 3, points: fill.points, facets: fill.triangles, closed: false });
  expect(area).toBeCloseTo(64 - 36 + 16 - 4, 9);
});
