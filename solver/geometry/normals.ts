import { DisjointSets } from './disjoint-sets.ts';
import { areaVector, cornerOf, facetCount, facetNormal } from './surface.ts';
import { linkSides, mateOf, nextCorner } from './topology.ts';
import type { Surface, Vector } from './types.ts';
import {
  addToVector,
  angleBetween,
  DEGREE,
  dot,
  mapVectors,
  packVectors,
  setVector,
  subtract,
  unit,
  vectorAt,
} from './vector.ts';

/** Edges sharper than this, in degrees, are drawn and shaded as edges. */
export const CREASE_ANGLE = 40;

/** Marks the sides that are open, or shared by over two facets, or across which the normal turns by over `degrees`. */
export function sharpSides(surface: Surface, ring: Uint32Array, degrees: number): Uint8Array {
  const normals = packVectors(facetCount(surface), (facet) => facetNormal(surface, facet));
  const normalAt = (side: number): Vector => vectorAt(normals, Math.floor(side / surface.dimension));
  // The margin keeps round-off from deciding on an edge of exactly that angle.
  const limit = Math.cos(degrees * DEGREE) - 1e-6;
  const sharp = new Uint8Array(ring.length);
  for (let side = 0; side < ring.length; side++) {
    const mate = mateOf(ring, side);
    sharp[side] = mate < 0 || dot(normalAt(side), normalAt(mate)) < limit ? 1 : 0;
  }
  return sharp;
}

/** The same facets, with a vertex of their own on each side of the `sharp` sides. */
export function splitAtSides(surface: Surface, ring: Uint32Array, sharp: Uint8Array): Surface {
  const fans = new DisjointSets(ring.length);
  for (let side = 0; side < ring.length; side++) {
    if (sharp[side]) continue;
    const mate = ring[side];
    fans.join(side, surface.facets[mate] === surface.facets[side] ? mate : nextCorner(mate));
  }
  const { labels, count } = fans.label();
  const points = new Float64Array(3 * count);
  labels.forEach((vertex, corner) => {
    setVector(points, vertex, vectorAt(surface.points, surface.facets[corner]));
  });
  return { ...surface, points, facets: labels };
}

export function splitAtCreases(surface: Surface, degrees = CREASE_ANGLE): Surface {
  const ring = linkSides(surface);
  return splitAtSides(surface, ring, sharpSides(surface, ring, degrees));
}

/** The angle of a triangle at one of its corners, in radians. */
export function cornerAngle(surface: Surface, facet: number, corner: number): number {
  const apex = cornerOf(surface, facet, corner);
  return angleBetween(
    subtract(cornerOf(surface, facet, (corner + 1) % 3), apex),
    subtract(cornerOf(surface, facet, (corner + 2) % 3), apex),
  );
}

/**
 * Unit normals at the vertices. Weighting by angle makes them independent of how faces are cut into triangles;
 * weighting by area keeps a large flat face flat beside a fillet.
 */
export function vertexNormals(surface: Surface): Float64Array {
  const { dimension, facets } = surface;
  const sums = new Float64Array(surface.points.length);
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const vector = areaVector(surface, facet);
    for (let corner = 0; corner < dimension; corner++) {
      const weight = dimension === 2 ? 1 : cornerAngle(surface, facet, corner);
      addToVector(sums, facets[dimension * facet + corner], vector, weight);
    }
  }
  return mapVectors(sums, unit);
}

/**
 * The normals to interpolate over a facet of a surface that is split at its creases. A facet stands for a curved
 * patch only if that would bulge from it by under `tolerance`; a larger one is a flat that the flow resolves.
 */
export function cornerNormals(surface: Surface, normals: Float64Array, facet: number, tolerance: number): Vector[] {
  const { dimension, facets } = surface;
  const result: Vector[] = [];
  for (let corner = 0; corner < dimension; corner++) {
    const normal = vectorAt(normals, facets[dimension * facet + corner]);
    const origin = cornerOf(surface, facet, corner);
    let bulge = 0;
    for (let other = 0; other < dimension; other++) {
      bulge = Math.max(bulge, Math.abs(dot(subtract(cornerOf(surface, facet, other), origin), normal)) / 4);
    }
    result.push(bulge < tolerance ? normal : facetNormal(surface, facet));
  }
  return result;
}
