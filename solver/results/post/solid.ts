import type { Vector } from '../../geometry/types.ts';
import { distance, vectorAt } from '../../geometry/vector.ts';
import { locate } from '../../mesh/axis.ts';
import type { SurfaceFrame } from '../types.ts';
import { axesAcross, type Lattice } from './lattice.ts';

// Fields hold fluid inside bodies too. These find that part from a surface frame, which ends at the domain's faces.

/** Moves a line of cells off the edges and corners that it would otherwise hit exactly, in cell widths. */
const NUDGE = [1.3e-4, 0.7e-4, 1.9e-4];

const SEAM_CELLS = 3;

function nearDomainFace({ faces, dimension }: Lattice, point: Vector): boolean {
  return faces
    .slice(0, dimension)
    .some((axis, index) => point[index] <= axis[1] || point[index] >= axis[axis.length - 2]);
}

function cellWidthAt({ faces, dimension }: Lattice, point: Vector): number {
  const widths = faces.slice(0, dimension).map((axis, index) => {
    const cell = locate(axis, point[index]);
    return axis[cell + 1] - axis[cell];
  });
  return Math.max(...widths);
}

/**
 * The facets of the bodies that have an inside: those with no free edge, other than on a face of the domain or on
 * another body. In 2D, further segments close the seams between bodies.
 */
export function solidFacets(lattice: Lattice, { points, facets, dimension, arrays }: SurfaceFrame): Uint32Array {
  const bodyOf = (vertex: number): number => arrays.body?.values[vertex] ?? 0;
  const count = points.length / 3;
  const firstAt = new Map<string, number>();
  const welded = Array.from({ length: count }, (_, vertex) => {
    const key = `${bodyOf(vertex)} ${vectorAt(points, vertex)}`;
    if (!firstAt.has(key)) firstAt.set(key, vertex);
    return firstAt.get(key) ?? vertex;
  });
  // On a closed surface each edge is run along once each way; in 2D each vertex starts one segment and ends one.
  const balance = new Map<number, number>();
  for (let corner = 0; corner < facets.length; corner++) {
    const from = welded[facets[corner]];
    const to = dimension === 2 ? from : welded[facets[corner % 3 === 2 ? corner - 2 : corner + 1]];
    const key = Math.min(from, to) * count + Math.max(from, to);
    balance.set(key, (balance.get(key) ?? 0) + (dimension === 2 ? 2 * (corner % 2) - 1 : Math.sign(to - from)));
  }
  const edgeVertices = [...balance]
    .filter(([key, sum]) => sum !== 0 && !nearDomainFace(lattice, vectorAt(points, key % count)))
    .map(([key, sum]) => ({ vertex: key % count, sum, point: vectorAt(points, key % count) }));
  const shells = new Set<number>();
  const bridges: number[] = [];
  for (const { vertex, sum, point } of edgeVertices) {
    if (shells.has(bodyOf(vertex))) continue;
    // Where two bodies overlap, each ends about where the other does.
    const reach = SEAM_CELLS * cellWidthAt(lattice, point);
    const [across] = edgeVertices
      .filter((other) => bodyOf(other.vertex) !== bodyOf(vertex) && distance(other.point, point) < reach)
      .filter((other) => dimension === 3 || other.sum === -sum)
      .sort((one, other) => distance(one.point, point) - distance(other.point, point));
    if (!across) shells.add(bodyOf(vertex));
    else if (dimension === 2 && sum > 0) bridges.push(vertex, across.vertex);
  }
  const all = Uint32Array.from([...facets, ...bridges]);
  return all.filter((_, corner) => !shells.has(bodyOf(all[corner - (corner % dimension)])));
}

/** The indices of the bodies that some of a frame's facets belong to. */
export const bodiesIn = ({ arrays }: SurfaceFrame, facets: Uint32Array): Set<number> =>
  new Set(Array.from(facets, (vertex) => arrays.body.values[vertex]));

/** Where a line meets the surface: 1 where it goes into a body, -1 where it comes out. */
interface Crossing {
  at: number;
  entering: number;
}

/** How many bodies deep a line is before each of its sorted crossings, and after the last. It may start in one. */
function depthsAlong(crossings: Crossing[]): number[] {
  const depths = [0];
  for (const { entering } of crossings) depths.push(depths[depths.length - 1] + entering);
  const least = depths.reduce((one, other) => Math.min(one, other));
  return depths.map((depth) => depth - least);
}

/** The crossings of each line of cells along `axis`, by the index of its first cell. */
function crossingsAlong(lattice: Lattice, triangles: Vector[][], axis: number): Map<number, Crossing[]> {
  const [u, v] = axesAcross(axis);
  const [us, vs] = [u, v].map((across) => {
    const faces = lattice.faces[across];
    return lattice.centres[across].map((centre, cell) => centre + NUDGE[across] * (faces[cell + 1] - faces[cell] || 0));
  });
  const lines = new Map<number, Crossing[]>();
  for (const [a, b, c] of triangles) {
    const area = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
    if (area === 0) continue;
    const entering = (axis === 1 ? 1 : -1) * Math.sign(area);
    const [lastU, lastV] = [u, v].map((across) => Math.max(a[across], b[across], c[across]));
    for (let j = locate(vs, Math.min(a[v], b[v], c[v])); vs[j] <= lastV; j++) {
      for (let i = locate(us, Math.min(a[u], b[u], c[u])); us[i] <= lastU; i++) {
        const towardsB = ((us[i] - a[u]) * (c[v] - a[v]) - (vs[j] - a[v]) * (c[u] - a[u])) / area;
        const towardsC = ((b[u] - a[u]) * (vs[j] - a[v]) - (b[v] - a[v]) * (us[i] - a[u])) / area;
        if (towardsB < 0 || towardsC < 0 || towardsB + towardsC > 1) continue;
        const line = i * lattice.strides[u] + j * lattice.strides[v];
        const at = a[axis] + towardsB * (b[axis] - a[axis]) + towardsC * (c[axis] - a[axis]);
        lines.set(line, [...(lines.get(line) ?? []), { at, entering }]);
      }
    }
  }
  return lines;
}

/**
 * 1 for each cell whose centre is inside a body. `facets` are those of `solidFacets`.
 * Where the fluid is `enclosed` in a container, what no surface bounds is solid too.
 */
export function solidCells(lattice: Lattice, points: Float32Array, facets: Uint32Array, enclosed = false): Uint8Array {
  const { dimension } = lattice;
  const triangles = Array.from({ length: facets.length / dimension }, (_, facet): Vector[] => {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(points, facets[dimension * facet + (corner % dimension)]));
    // A segment stands for the upright triangle that the plane z = 0 cuts it from.
    return dimension === 3 ? [a, b, c] : [a, b, [a[0], a[1], 1]];
  });
  // Lines along each axis vote, because one that lies wholly inside a cut body meets no surface.
  const votes = new Int8Array(lattice.cells);
  for (let axis = 0; axis < dimension; axis++) {
    for (const [line, crossings] of crossingsAlong(lattice, triangles, axis)) {
      const depths = depthsAlong(crossings.sort((one, other) => one.at - other.at));
      let passed = 0;
      for (let index = 0; index < lattice.counts[axis]; index++) {
        while (crossings[passed]?.at < lattice.centres[axis][index]) passed++;
        votes[line + index * lattice.strides[axis]] += depths[passed] > 0 ? 1 : -1;
      }
    }
  }
  const solid = new Uint8Array(lattice.cells);
  for (let cell = 0; cell < solid.length; cell++)
    solid[cell] = Number(votes[cell] > 0 || (enclosed && votes[cell] === 0));
  return solid;
}

/** Triangles that fill the inside of 2D outlines, as x, y, z of each corner: two for each strip between vertices. */
export function fillOutlines(
  { bounds, faces, counts }: Lattice,
  points: Float32Array,
  facets: Uint32Array,
  solid: Uint8Array,
): Float32Array {
  const heights = [
    ...new Set([bounds.min[1], bounds.max[1], ...Array.from(facets, (vertex) => points[3 * vertex + 1])]),
  ].sort((low, high) => low - high);
  const strips = heights.slice(1).map((): (Crossing & { below: number; above: number })[] => []);
  for (let corner = 0; corner < facets.length; corner += 2) {
    const [from, to] = [vectorAt(points, facets[corner]), vectorAt(points, facets[corner + 1])];
    const [bottom, top] = [Math.min(from[1], to[1]), Math.max(from[1], to[1])];
    const xAt = (y: number): number => from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
    for (let strip = locate(heights, bottom); bottom < top && heights[strip] < top; strip++) {
      const [below, above] = [xAt(heights[strip]), xAt(heights[strip + 1])];
      strips[strip].push({ at: below + above, entering: Math.sign(from[1] - to[1]), below, above });
    }
  }
  const [leftFace, rightFace] = [bounds.min[0], bounds.max[0]].map((x) => ({ below: x, above: x }));
  const corners = strips.flatMap((crossings, strip) => {
    const [low, high] = [heights[strip], heights[strip + 1]];
    // A strip that meets no outline is all of one kind, which its row of cells tells.
    const row = counts[0] * locate(faces[1], (low + high) / 2);
    const depths =
      crossings.length > 0
        ? depthsAlong(crossings.sort((one, other) => one.at - other.at))
        : [solid[row] & solid[row + (counts[0] >> 1)] & solid[row + counts[0] - 1]];
    return depths.flatMap((depth, gap) => {
      const [left, right] = [crossings[gap - 1] ?? leftFace, crossings[gap] ?? rightFace];
      const lower = [left.below, low, 0, right.below, low, 0, right.above, high, 0];
      return depth > 0 ? [...lower, right.above, high, 0, left.above, high, 0, left.below, low, 0] : [];
    });
  });
  return Float32Array.from(corners);
}
