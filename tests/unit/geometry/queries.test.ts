import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FacetTree } from '../../../solver/geometry/facet-tree.ts';
import { frontalArea } from '../../../solver/geometry/frontal-area.ts';
import { insideTest } from '../../../solver/geometry/inside.ts';
import { placementOf, placeSurface, toBody, toWorld } from '../../../solver/geometry/placement.ts';
import { PointGrid } from '../../../solver/geometry/point-grid.ts';
import { extrude, rectangleCorners, sphereSurface } from '../../../solver/geometry/primitives.ts';
import { sectionOf } from '../../../solver/geometry/section.ts';
import { joinSurfaces, keepFacets, measure, polyline } from '../../../solver/geometry/surface.ts';
import { guessUnit } from '../../../solver/geometry/units.ts';
import { distance, norm, unit } from '../../../solver/geometry/vector.ts';

const coordinate = fc.integer({ min: -200, max: 200 }).map((step) => step / 100);
const point = fc.tuple(coordinate, coordinate, coordinate);
const square = polyline(rectangleCorners([2, 2]), true);
const cube = extrude(square, 2);
const sphere = sphereSurface(1, 24);

test('the point grid finds what a full search finds', () => {
  const size = fc.constantFrom(0.01, 0.3, 1, 50);
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, size: 'large' }), point, size, size, (points, at, cell, radius) => {
      const grid = new PointGrid(points.flat(), cell);
      const gaps = points.map((other) => distance(other, at));
      const reach = radius * 1.0001;
      expect([...grid.near(...at, reach)].sort((a, b) => a - b)).toEqual(
        [...gaps.keys()].filter((index) => gaps[index] <= reach),
      );
      expect(gaps[grid.nearest(...at)]).toBeCloseTo(Math.min(...gaps), 12);
      expect(grid.nearest(...at, () => false)).toBe(-1);
    }),
  );
});

test('points snap to the nearest place on a cube', () => {
  const tree = new FacetTree(cube);
  fc.assert(
    fc.property(point, (at) => {
      const beyond = at.map((value) => Math.abs(value) - 1);
      const exact =
        Math.max(...beyond) > 0 ? Math.hypot(...beyond.map((gap) => Math.max(gap, 0))) : -Math.max(...beyond);
      expect(tree.closest(at)?.distance).toBeCloseTo(exact, 12);
    }),
  );
});

test('rays hit the near side, also through vertices and edges', () => {
  const tree = new FacetTree(sphere);
  fc.assert(
    fc.property(fc.nat(sphere.points.length / 3 - 1), (vertex) => {
      const [x, y, z] = sphere.points.subarray(3 * vertex);
      expect(tree.cast([3 * x, 3 * y, 3 * z], [-x, -y, -z])?.distance).toBeCloseTo(2, 9);
    }),
  );
  expect(tree.cast([3, 0, 0], [1, 0, 0])).toBeUndefined();
  expect(new FacetTree(square).cast([3, 3, 0], [-1, -1, 0])?.distance).toBeCloseTo(2 * Math.SQRT2, 12);
});

test('the inside test survives gaps, and points in line with edges', () => {
  const [whole, holed] = [sphere, keepFacets(sphere, (facet) => facet % 50 > 0)].map(insideTest);
  const [inCube, inSquare] = [cube, square].map(insideTest);
  fc.assert(
    fc.property(point, (at) => {
      const [x, y, z] = at.map((value) => value * 0.6001);
      const radius = norm([x, y, z]);
      if (Math.abs(radius - 1) > 0.005) expect(whole(x, y, z)).toBe(radius < 1);
      if (Math.abs(radius - 1) > 0.05) expect(holed(x, y, z)).toBe(radius < 1);
      expect([inCube(x, x, x), inSquare(x, x, 0)]).toEqual([Math.abs(x) < 1, Math.abs(x) < 1]);
    }),
    { numRuns: 500 },
  );
});

test('a section across any axis runs anticlockwise, also through vertices', () => {
  for (const axis of [0, 1, 2]) {
    for (const at of [0, 0.6])
      expect(measure(sectionOf(sphere, axis, at)).volume / (Math.PI * (1 - at ** 2))).toBeCloseTo(1, 2);
    expect(measure(sectionOf(cube, axis, 1))).toMatchObject({ volume: 4, area: 8 });
  }
});

test('rotations apply about x, then y, then z', () => {
  expect(toWorld(placementOf({ rotation: [90, 90, 0], scale: 2, position: [1, 1, 1] }), [0, 1, 0])).toEqual([3, 1, 1]);
  expect(toWorld(placementOf({ rotation: 90 }), [1, 0, 0])).toEqual([0, 1, 0]);
  const placement = placementOf({ rotation: [10, 20, 30], scale: 3, position: [1, 2, 3] });
  expect(distance(toBody(placement, toWorld(placement, [4, 5, 6])), [4, 5, 6])).toBeLessThan(1e-12);
});

test('frontal area counts what is hidden once', () => {
  expect(frontalArea(cube, unit([1, 1, 1]))).toBeCloseTo(4 * Math.sqrt(3), 9);
  const tandem = joinSurfaces([cube, placeSurface(cube, placementOf({ position: [5, 1, 0] }))], 3);
  expect(frontalArea(tandem, [1, 0, 0])).toBeCloseTo(6, 1);
});

test('the unit is guessed from the size, unless the name gives it', () => {
  const guess = (size: number, name?: string) => guessUnit({ min: [0, 0, 0], max: [size, 1e-3, 0] }, name);
  expect([
    guess(4.5),
    guess(4500),
    guess(2, 'nut_2mm.stl'),
    guess(40, 'hull-inches.stl'),
    guess(2, 'hammer.stl'),
  ]).toEqual(['m', 'mm', 'mm', 'in', 'm']);
});
