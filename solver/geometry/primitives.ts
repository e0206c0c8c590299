import { polyline } from './surface.ts';
import { weldEqual } from './topology.ts';
import type { Surface, Vector } from './types.ts';
import { add, times, unit } from './vector.ts';

/** The most segments of a full turn. The polygon's area is then short of the circle's by 2e-6 in 2D and 1e-4 in 3D. */
export const TURN_SEGMENTS = { 2: 2048, 3: 256 };
/** Cuts along each edge of the octahedron that a sphere is made from. */
const SPHERE_DIVISIONS = 48;
/** The two kinds of triangle in a subdivided face, as steps in barycentric indices. */
const UPRIGHT: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const INVERTED: Vector[] = [
  [0, 1, 1],
  [1, 0, 1],
  [1, 1, 0],
];

/** Anticlockwise from the +x axis. */
export const ellipseCorners = (radiusX: number, radiusY: number, segments: number): Vector[] =>
  Array.from({ length: segments }, (_, index) => {
    const angle = (2 * Math.PI * index) / segments;
    return [radiusX * Math.cos(angle), radiusY * Math.sin(angle), 0];
  });

export const rectangleCorners = ([width, height]: readonly number[]): Vector[] => [
  [-width / 2, -height / 2, 0],
  [width / 2, -height / 2, 0],
  [width / 2, height / 2, 0],
  [-width / 2, height / 2, 0],
];

/**
 * A four-digit section, anticlockwise from the trailing edge, with `stations` cosine-spaced intervals a side
 * (Abbott and von Doenhoff). The last thickness coefficient is -0.1036, which closes the trailing edge.
 */
export function nacaCorners(digits: string, chord: number, stations: number): Vector[] {
  const [camber, crest, thickness] = [Number(digits[0]) / 100, Number(digits[1]) / 10, Number(digits.slice(2)) / 100];
  return Array.from({ length: 2 * stations }, (_, index) => {
    const x = (1 + Math.cos((Math.PI * Math.min(index, 2 * stations - index)) / stations)) / 2;
    const shape = 0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4;
    const half = index === 0 ? 0 : 5 * thickness * shape * (index < stations ? 1 : -1);
    const run = x < crest ? crest : 1 - crest;
    const height = camber * (1 - ((x - crest) / run) ** 2);
    const slope = Math.atan((-2 * camber * (x - crest)) / run ** 2);
    return [chord * (x - half * Math.sin(slope)), chord * (height + half * Math.cos(slope)), 0];
  });
}

/** The upper side of `nacaCorners`, which is all there is of a section with no thickness. */
export const camberLine = (corners: Vector[]): Surface => polyline(corners.slice(0, corners.length / 2 + 1), false);

/**
 * Sweeps a 2D line along z. A closed one gets caps, as a ladder between its two sides, so each rung must lie inside
 * it: true of convex outlines and of aerofoils.
 */
export function extrude({ points, facets, closed }: Surface, span: number): Surface {
  const count = points.length / 3;
  const level = (z: number): number[] => Array.from(points, (value, index) => (index % 3 === 2 ? z : value));
  const triangles: number[] = [];
  for (let end = 0; end < facets.length; end += 2) {
    const [from, to] = [facets[end], facets[end + 1]];
    triangles.push(from, to, to + count, from, to + count, from + count);
  }
  for (let [low, high, step] = [1, count, 0]; closed && high - low > 1; step++) {
    const [left, right] = [low, high % count];
    const next = step % 2 === 0 ? --high : ++low;
    triangles.push(right, next, left, right + count, left + count, next + count);
  }
  return {
    dimension: 3,
    points: Float64Array.from([...level(-span / 2), ...level(span / 2)]),
    facets: Uint32Array.from(triangles),
    closed,
  };
}

/** An octahedron, subdivided and blown up to a sphere. It is symmetric about all three coordinate planes. */
export function sphereSurface(radius: number, divisions = SPHERE_DIVISIONS): Surface {
  const points = new Float64Array(72 * divisions ** 2);
  let filled = 0;
  for (let octant = 0; octant < 8; octant++) {
    const signs = [1, 2, 4].map((bit) => (octant & bit ? -1 : 1));
    const mirrored = signs[0] * signs[1] * signs[2] < 0;
    const triangle = (base: Vector, steps: Vector[]): void => {
      for (const step of mirrored ? steps.toReversed() : steps) {
        // The sine evens out the sizes of the triangles.
        const spread = add(base, step).map((index, axis) => signs[axis] * Math.sin((Math.PI * index) / 2 / divisions));
        points.set(times(unit(spread as Vector), radius), 3 * filled++);
      }
    };
    for (let i = 0; i < divisions; i++) {
      for (let j = 0; i + j < divisions; j++) {
        const k = divisions - 1 - i - j;
        triangle([i, j, k], UPRIGHT);
        if (k > 0) triangle([i, j, k - 1], INVERTED);
      }
    }
  }
  return weldEqual({ dimension: 3, points, facets: new Uint32Array(filled).map((_, index) => index), closed: true });
}
