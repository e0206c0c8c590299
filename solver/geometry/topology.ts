import { DisjointSets, type Labels } from './disjoint-sets.ts';
import { firstEqual, hashTriple } from './key-table.ts';
import { facetCount, isCollapsed, keepFacets } from './surface.ts';
import type { Surface } from './types.ts';

/** Side k of a triangle runs from its corner k to this one. Both count through `Surface.facets`. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const previousCorner = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1);

/**
 * Links the sides that lie on one edge into a ring: each entry is the next side on the same edge, and a side on an
 * open edge is its own. In 2D the sides of a segment are its two ends, and the edges are vertices.
 */
export function linkSides({ facets, dimension }: Surface): Uint32Array {
  const end = (side: number): number => facets[dimension === 2 ? side : nextCorner(side)];
  const low = (side: number): number => Math.min(facets[side], end(side));
  const high = (side: number): number => Math.max(facets[side], end(side));
  const ring = firstEqual(
    facets.length,
    (side) => hashTriple(low(side), high(side), 0),
    (first, second) => low(first) === low(second) && high(first) === high(second),
  );
  for (let side = 0; side < ring.length; side++) {
    const first = ring[side];
    ring[side] = ring[first];
    ring[first] = side;
  }
  return ring;
}

/** The one other side on the same edge; -1 where there is none, or more than one. */
export const mateOf = (ring: Uint32Array, side: number): number =>
  ring[side] !== side && ring[ring[side]] === side ? ring[side] : -1;

/** Pairs of vertices: the edges of a 3D surface that only one triangle has. */
export function openEdges(surface: Surface): Uint32Array {
  if (surface.closed || surface.dimension === 2) return new Uint32Array();
  const pairs: number[] = [];
  linkSides(surface).forEach((next, side) => {
    if (next === side) pairs.push(surface.facets[side], surface.facets[nextCorner(side)]);
  });
  return Uint32Array.from(pairs);
}

/** Labels the facets by the piece that they belong to. Pieces that share a vertex are one. */
export function connectedPieces(surface: Surface): Labels {
  const sets = new DisjointSets(facetCount(surface));
  const firstUser = new Int32Array(surface.points.length / 3).fill(-1);
  surface.facets.forEach((vertex, corner) => {
    const facet = Math.floor(corner / surface.dimension);
    if (firstUser[vertex] < 0) firstUser[vertex] = facet;
    else sets.join(firstUser[vertex], facet);
  });
  return sets.label();
}

/** Replaces each vertex by `target[vertex]`, and drops the facets that collapse. */
export function mergeVertices(surface: Surface, target: Uint32Array): Surface {
  const merged = { ...surface, facets: surface.facets.map((vertex) => target[vertex]) };
  return keepFacets(merged, (facet) => !isCollapsed(merged, facet));
}

/** Merges the vertices that have equal coordinates. */
export function weldEqual(surface: Surface): Surface {
  const { points } = surface;
  const number = new Float64Array(1);
  const words = new Int32Array(number.buffer);
  const bits = (index: number): number => {
    // Adding zero turns -0 into 0.
    number[0] = points[index] + 0;
    return hashTriple(words[0], words[1], 0);
  };
  const target = firstEqual(
    points.length / 3,
    (vertex) => hashTriple(bits(3 * vertex), bits(3 * vertex + 1), bits(3 * vertex + 2)),
    (a, b) =>
      points[3 * a] === points[3 * b] &&
      points[3 * a + 1] === points[3 * b + 1] &&
      points[3 * a + 2] === points[3 * b + 2],
  );
  return mergeVertices(surface, target);
}
