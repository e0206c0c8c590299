import { describe, expect, test } from 'vitest';
import { scalarsAlong, surfaceCurves, tangentialAlong } from '../../../solver/results/post/section.ts';
import { shearReversals } from '../../../solver/results/post/separation.ts';
import { fillOutlines, solidCells, solidFacets } from '../../../solver/results/post/solid.ts';
import { ambientPressure, dragShares, pressureCoefficients } from '../../../solver/results/post/surface-loads.ts';
import {
  arc,
  centresOf,
  largest,
  outline,
  reference,
  sampled,
  sphere,
  stretchedLattice,
  surfaceOf,
  triples,
} from './analytic.ts';

const { sin, cos, hypot, PI } = Math;
const plane = stretchedLattice(2, 41);
const space = stretchedLattice(3, 21);
const flat = { normal: 2, at: 0 };

describe('the inside of bodies', () => {
  const onFace = arc(100, -PI / 2, PI / 2).map(([x, y]) => [x - 2, y]);
  const shapes = [
    ['circle', plane, outline(arc(200), true), (x, y) => 1 - hypot(x, y), PI],
    ['half circle on a face', plane, outline(onFace, false), (x, y) => 1 - hypot(x + 2, y), PI / 2],
    [
      'step in a corner',
      plane,
      outline(
        [
          [0.5, -2],
          [0.5, -1],
          [-2, -1],
        ],
        false,
      ),
      (x, y) => Math.min(0.5 - x, -1 - y),
      2.5,
    ],
    [
      'thin plate',
      plane,
      outline(
        [
          [-1, -1],
          [0, 0.2],
          [1, 1],
        ],
        false,
      ),
      () => -1,
      0,
    ],
    ['container', plane, outline(arc(200).reverse(), true), (x, y) => hypot(x, y) - 1, 16 - PI],
    [
      'floor',
      plane,
      outline(
        [
          [2, -1],
          [-2, -1],
        ],
        false,
      ),
      (_, y) => -1 - y,
      4,
    ],
    ['sphere', space, sphere(24), (x, y, z) => 1 - hypot(x, y, z)],
  ];

  test.each(shapes)('is found for a %s', (name, lattice, surface, depth) => {
    const solid = solidCells(lattice, surface.points, solidFacets(lattice, surface), name === 'container');
    const wrong = centresOf(lattice).filter(
      (point, cell) => Math.abs(depth(...point)) > 0.01 && solid[cell] !== Number(depth(...point) > 0),
    );
    expect(wrong).toEqual([]);
  });

  test.each(shapes.slice(0, -1))('is filled for a %s', (name, lattice, surface, _depth, area) => {
    const facets = solidFacets(lattice, surface);
    const corners = triples(
      fillOutlines(lattice, surface.points, facets, solidCells(lattice, surface.points, facets, name === 'container')),
    );
    let sum = 0;
    for (let first = 0; first < corners.length; first += 3) {
      const [a, b, c] = corners.slice(first, first + 3);
      sum += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
    expect(sum).toBeCloseTo(area, 2);
  });
});

test('bodies that overlap, each cut off near the other, are solid together', () => {
  const left = arc(40, PI / 3 + 0.02, (5 * PI) / 3).map(([x, y]) => [x - 0.5, y, 0]);
  const points = [...left, ...left.map(([x, y]) => [-x, -y, 0])];
  const surface = surfaceOf(
    2,
    points,
    points.flatMap((_, index) => (index % 40 < 39 ? [[index, index + 1]] : [])),
  );
  surface.arrays.body.values.fill(1, 40);
  const solid = solidCells(plane, surface.points, solidFacets(plane, surface));
  const depths = centresOf(plane).map(([x, y]) => 1 - hypot(Math.abs(x) - 0.5, y));
  expect(depths.filter((depth, cell) => Math.abs(depth) > 0.02 && solid[cell] !== Number(depth > 0))).toEqual([]);
});

/** Potential-flow pressure, and a shear that reverses 120° from the nose. */
function separating([x, y, z]) {
  const angle = Math.acos(Math.max(-1, Math.min(1, -x)));
  const strength = cos(angle) + 0.5;
  return [1 - 4 * sin(angle) ** 2, [strength * (1 - x * x), -strength * x * y, -strength * x * z]];
}

test.each([
  ['a circle', outline(arc(180), true, separating), flat],
  ['a sphere cut across z', sphere(60, separating), flat],
  ['a sphere cut across y', sphere(60, separating), { normal: 1, at: 0.001 }],
])('pressure and separation along %s', (_, surface, cut) => {
  const [curve, ...others] = surfaceCurves(surface, cut, [1, 0, 0]);
  expect(others).toEqual([]);
  expect(curve.closed).toBe(true);
  expect(curve.distances.at(-1)).toBeCloseTo(2 * PI, 2);
  expect([curve.angles[0], curve.angles.at(-1)]).toEqual([expect.closeTo(0, 1), expect.closeTo(360, 1)]);
  const pressures = scalarsAlong(curve, surface.arrays.pressure.values);
  expect(largest(curve.angles.map((angle, at) => pressures[at] - 1 + 4 * sin((angle * PI) / 180) ** 2))).toBeLessThan(
    0.01,
  );

  const reversals = shearReversals(curve, tangentialAlong(curve, surface.arrays.wallShearStress));
  const anglesOf = (wanted) => reversals.filter(({ kind }) => kind === wanted).map(({ angle }) => angle);
  expect(anglesOf('separation')).toEqual([expect.closeTo(120, 0), expect.closeTo(240, 0)]);
  expect(
    anglesOf('attachment')
      .map((angle) => Math.round(angle + 360) % 360)
      .sort(),
  ).toEqual([0, 180]);
});

test('a plane that misses the body cuts no curve, and noise is no separation', () => {
  expect(surfaceCurves(sphere(8), { normal: 0, at: 3 }, [1, 0, 0])).toEqual([]);
  const [curve] = surfaceCurves(
    outline(
      [
        [4, 0],
        [3, 0],
        [2, 0],
        [1, 0],
      ],
      false,
    ),
    flat,
    [1, 0, 0],
  );
  expect(curve.stations.map(({ point }) => point[0])).toEqual([1, 2, 3, 4]);
  expect(shearReversals(curve, [1, -1e-4, 1e-4, 0.5])).toEqual([]);
});

test('a third of the drag of Stokes flow round a sphere is pressure', () => {
  // With unit radius, speed and viscosity the drag is 6π.
  const stokes = ([x, y, z]) => [-1.5 * x, [1.5 * (1 - x * x), -1.5 * x * y, -1.5 * x * z]];
  const { pressure, friction } = dragShares(sphere(60, stokes), 0, { ...reference, area: PI });
  expect(pressure).toBeCloseTo(2, 2);
  expect(friction).toBeCloseTo(4, 2);
});

test('the pressure drag of a circle under p = -x is its area', () => {
  const surface = outline(arc(400), true, ([x]) => [-x, [0, 0, 0]]);
  expect(dragShares(surface, 0, reference)).toEqual({ pressure: expect.closeTo(PI / 2, 3), friction: 0 });
});

test('Cp is taken against the inlet, without the hydrostatic head', () => {
  const boundaries = {
    xMin: { type: 'outlet' },
    xMax: { type: 'inlet' },
    yMin: { type: 'slip' },
    yMax: { type: 'slip' },
  };
  const spec = { boundaries, fluid: { density: 2 }, gravity: [0, -10] };
  const ambient = ambientPressure(
    plane,
    sampled(plane, (x, y) => (x > 1 ? 7 : 0) - 20 * y),
    spec,
  );
  const surface = outline(arc(8), true, ([, y]) => [7.5 - 20 * y, [0, 0, 0]]);
  expect(largest(pressureCoefficients(surface, ambient, reference).map((cp) => cp - 0.5))).toBeLessThan(1e-5);
  expect(pressureCoefficients(surface, ambient, reference, () => true)[0]).toBe(7.5);
});
