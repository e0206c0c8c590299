import { describe, expect, test } from 'vitest';
import { qCriterion, vorticity, vorticityMagnitude } from '../../../solver/results/post/derived.ts';
import { isoSurface } from '../../../solver/results/post/iso-surface.ts';
import { cellsWithin } from '../../../solver/results/post/lattice.ts';
import { automaticRange } from '../../../solver/results/post/quantities.ts';
import { pointsAlong, quantilesOf, resampleUniformly, sampleFluid } from '../../../solver/results/post/samples.ts';
import { contourSegments, sliceField } from '../../../solver/results/post/slice.ts';
import { fillWithStreamlines, traceStreamline } from '../../../solver/results/post/streamlines.ts';
import { largest, reference, sampled, stretchedLattice, triples } from './analytic.ts';

const { sin, cos, hypot, PI } = Math;
const plane = stretchedLattice(2, 60);
const space = stretchedLattice(3, 24);
const noSolid = (lattice) => new Uint8Array(lattice.cells);
const solidWhere = (lattice, inside) => Uint8Array.from(sampled(lattice, (...point) => Number(inside(...point))));
const difference = (one, other) => largest(one.map((value, index) => value - other[index]));

describe('derived fields', () => {
  test('the vorticity of the ABC flow is its velocity, to second order on a stretched mesh', () => {
    const [coarse, fine] = [16, 32].map((cells) => {
      const lattice = stretchedLattice(3, cells);
      const flow = (x, y, z) => [sin(z) + cos(y), sin(x) + cos(z), sin(y) + cos(x)];
      const velocity = sampled(lattice, flow);
      const exact = (pick) => sampled(lattice, (...point) => pick(flow(...point)));
      return Math.max(
        ...[0, 1, 2].map((axis) =>
          difference(
            vorticity(lattice, velocity, axis),
            exact((vector) => vector[axis]),
          ),
        ),
        difference(
          vorticityMagnitude(lattice, velocity),
          exact((vector) => hypot(...vector)),
        ),
      );
    });
    expect(fine).toBeLessThan(0.01);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  });

  test.each([
    ['rotation', (x, y) => [-3 * y, 3 * x, 0], 9],
    ['strain', (x, y) => [2 * x, -2 * y, 0], -4],
    ['shear', (_, y) => [5 * y, 0, 0], 0],
  ])('Q of pure %s', (_, flow, expected) => {
    for (const lattice of [plane, space]) {
      expect(largest(qCriterion(lattice, sampled(lattice, flow)).map((q) => q - expected))).toBeLessThan(1e-3);
    }
  });
});

describe('sampling reproduces a linear field', () => {
  const linear = (x, y, z) => 1 + x - 2 * y + 3 * z;
  const field = sampled(space, linear);
  const region = { min: [-1, -0.5, -1.5], max: [1.5, 1, 0] };

  test.each([0, 1, 2])('on a slice across axis %d', (normal) => {
    const { centres, values, extents } = sliceField(space, field, noSolid(space), { normal, at: 0.37 }, region);
    const exact = [...centres[1]].flatMap((second) =>
      [...centres[0]].map((first) => linear(...[first, second].toSpliced(normal, 0, 0.37))),
    );
    expect(difference(values, exact)).toBeLessThan(1e-5);
    expect(extents[0][0]).toBeCloseTo(region.min[normal === 0 ? 1 : 0], 0);
  });

  test('along a line, but not inside a body or outside the domain', () => {
    const solid = solidWhere(space, (x) => Math.abs(x) < 0.3);
    const values = pointsAlong([-1, -1, 1], [3, 1, 0], 5).map((point) => sampleFluid(space, field, solid, point));
    expect(values.map(Number.isNaN)).toEqual([false, true, false, false, true]);
    expect(values[2]).toBeCloseTo(linear(1, 0, 0.5), 5);
  });

  test('on an even volume', () => {
    const { counts, values } = resampleUniformly(space, field, noSolid(space), region, 1000);
    expect(values[0]).toBeCloseTo(linear(...region.min), 5);
    expect(values[counts[0] - 1]).toBeCloseTo(linear(1.5, -0.5, -1.5), 5);
    expect(values.at(-1)).toBeCloseTo(linear(...region.max), 5);
  });
});

test('contours of the radius are circles, broken by a body', () => {
  const radius = sampled(plane, (x, y) => hypot(x, y));
  const lengthWith = (solid) => {
    const { ends, levels } = contourSegments(sliceField(plane, radius, solid, { normal: 2, at: 0 }), [1, 1.5]);
    const points = triples(ends);
    expect(largest(points.map((point, index) => hypot(...point) - levels[index >> 1]))).toBeLessThan(2e-3);
    return levels.reduce(
      (sum, _, at) => sum + hypot(...points[2 * at].map((x, axis) => x - points[2 * at + 1][axis])),
      0,
    );
  };
  expect(lengthWith(noSolid(plane)) / (5 * PI)).toBeCloseTo(1, 2);
  expect(lengthWith(solidWhere(plane, (x) => x < 0)) / (5 * PI)).toBeCloseTo(0.5, 1);
});

test('an iso-surface of the radius is a closed sphere that faces outwards, and avoids bodies', () => {
  const field = sampled(space, (x, y, z) => -hypot(x, y, z));
  const { points, normals, triangles } = isoSurface(space, field, noSolid(space), -1.5);
  const vertices = triples(points);
  expect(largest(vertices.map((point) => hypot(...point) - 1.5))).toBeLessThan(0.015);
  expect(
    difference(
      normals,
      points.map((value) => value / 1.5),
    ),
  ).toBeLessThan(0.1);
  // Euler's formula for a closed surface of triangles.
  expect(vertices.length - triangles.length / 6).toBe(2);
  const volume = triples(triangles).reduce((sum, corners) => {
    const [a, b, c] = corners.map((corner) => vertices[corner]);
    return (
      sum +
      [0, 1, 2].reduce(
        (part, i) => part + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      ) /
        6
    );
  }, 0);
  expect(volume / ((4 / 3) * PI * 1.5 ** 3)).toBeCloseTo(1, 1);

  const half = triples(
    isoSurface(
      space,
      field,
      solidWhere(space, (x) => x < 0),
      -1.5,
      space.bounds,
      2,
    ).points,
  );
  expect(half.length).toBeGreaterThan(50);
  expect(half.every(([x]) => x > 0)).toBe(true);
});

describe('streamlines', () => {
  test('close on themselves in a vortex', () => {
    const flow = { lattice: plane, velocity: sampled(plane, (x, y) => [-y, x, 0]), solid: noSolid(plane) };
    const line = traceStreamline(flow, [1, 0, 0]);
    expect(largest(line.map((point) => hypot(...point) - 1))).toBeLessThan(1e-4);
    expect(line.at(-1)).toEqual(line[0]);
    expect(line.filter(([x, y], index) => x < 0 && y < 0 && line[index - 1][1] >= 0)).toHaveLength(1);
    expect(traceStreamline(flow, [0, 0, 0]).every((point) => hypot(...point) < 0.1)).toBe(true);
  });

  test('do not run over themselves in a slow spiral', () => {
    const velocity = sampled(plane, (x, y) => [-y - 0.004 * x, x - 0.004 * y, 0]);
    const lines = fillWithStreamlines(
      { lattice: plane, velocity, solid: noSolid(plane) },
      { normal: 2, at: 0 },
      plane.bounds,
      12,
    );
    const turnsOf = (line) => line.filter(([x, y], index) => x < 0 && y < 0 && line[index - 1]?.[1] >= 0).length;
    expect(Math.max(...lines.map(turnsOf))).toBeGreaterThan(0);
    expect(Math.max(...lines.map(turnsOf))).toBeLessThan(4);
  });

  test('follow a helix from face to face', () => {
    const flow = { lattice: space, velocity: sampled(space, (x, y) => [-y, x, 0.5]), solid: noSolid(space) };
    const line = traceStreamline(flow, [1, 0, 0]);
    expect(largest(line.map(([x, y, z]) => hypot(x - cos(2 * z), y - sin(2 * z))))).toBeLessThan(1e-3);
    expect(line.at(-1)[2] - line[0][2]).toBeGreaterThan(3.7);
  });

  test('keep the stream function of the flow round a cylinder, and stay out of it', () => {
    const potential = (x, y) => [1 - (x * x - y * y) / (x * x + y * y) ** 2, (-2 * x * y) / (x * x + y * y) ** 2, 0];
    const solid = solidWhere(plane, (x, y) => hypot(x, y) < 1);
    const flow = { lattice: plane, velocity: sampled(plane, potential), solid };
    const lines = fillWithStreamlines(flow, { normal: 2, at: 0 }, plane.bounds, 12);
    expect(lines.length).toBeGreaterThanOrEqual(10);
    const streamFunction = ([x, y]) => y * (1 - 1 / (x * x + y * y));
    for (const line of lines) {
      expect(largest(line.map((point) => streamFunction(point) - streamFunction(line[0])))).toBeLessThan(0.01);
      expect(line.every((point) => hypot(...point) > 0.95)).toBe(true);
    }
  });
});

describe('automatic ranges', () => {
  test('leave out what is inside bodies', () => {
    const field = sampled(plane, (x, y) => (hypot(x, y) < 1 ? 1e6 : x));
    const quantile = quantilesOf(
      field,
      solidWhere(plane, (x, y) => hypot(x, y) < 1),
    );
    expect(automaticRange('pressure', quantile, reference)).toEqual([-2, 2]);
  });

  test('show the wake, not the wall layer, and are never empty', () => {
    const layer = sampled(plane, (x, y) => (Math.abs(y) < 0.05 ? 40 : 0.5 * sin(x)));
    expect(automaticRange('spin', quantilesOf(layer), reference)[1]).toBeLessThan(2);
    const nearBody = cellsWithin(plane, { min: [-2, -0.1, 0], max: [2, 0.1, 0] }, 0.2);
    const strong = sampled(plane, (x, y) => (Math.abs(y) < 0.2 ? 400 : 10 * sin(x)));
    expect(automaticRange('spin', quantilesOf(strong), reference, () => quantilesOf(strong, nearBody))).toEqual([
      -10, 10,
    ]);
    for (const family of ['spin', 'speed', 'pressure']) {
      const [low, high] = automaticRange(family, quantilesOf(new Float32Array(9)), reference);
      expect(high).toBeGreaterThan(low);
    }
  });
});
