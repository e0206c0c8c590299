import { FacetTree } from './facet-tree.ts';
import { areaVector, boundsOf, centreOf, extentOf, facetCount } from './surface.ts';
import type { Surface, Vector } from './types.ts';
import { along, cross, dot, mapVectors, norm, perAxis, unit } from './vector.ts';

/** Rays through the shadow's bounding rectangle, as a Fibonacci lattice: no straight edge lines up with it. */
const RAYS = { 2: 4181, 3: 17_711 };
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The extent of a surface along a unit vector. */
export function widthAlong({ points }: Surface, direction: Vector): number {
  let [low, high] = [Infinity, -Infinity];
  for (let index = 0; index < points.length; index += 3) {
    const at = points[index] * direction[0] + points[index + 1] * direction[1] + points[index + 2] * direction[2];
    low = Math.min(low, at);
    high = Math.max(high, at);
  }
  return Math.max(0, high - low);
}

/** A unit vector square to `direction`: y for x, and in the x-y plane for every direction but z. */
export function across(direction: Vector): Vector {
  const level = cross([0, 0, 1], direction);
  return norm(level) > 1e-9 ? (unit(level).map((entry) => entry + 0) as Vector) : [0, 1, 0];
}

/**
 * The area of a surface's shadow along a unit vector (a length in 2D). Where no part hides another, it is exactly
 * that of the facets that face one way; otherwise it is counted by rays.
 */
export function frontalArea(surface: Surface, direction: Vector): number {
  let [facing, averted] = [0, 0];
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const shadow = dot(areaVector(surface, facet), direction);
    if (shadow > 0) averted += shadow;
    else facing -= shadow;
  }
  const summed = Math.max(facing, averted);
  if (summed === 0) return 0;
  const basis = [direction, across(direction), cross(direction, across(direction))];
  const bounds = boundsOf(mapVectors(surface.points, (point) => perAxis((axis) => dot(point, basis[axis]))));
  const [extent, centre, rays] = [extentOf(bounds), centreOf(bounds), RAYS[surface.dimension]];
  const tree = FacetTree.of(surface);
  let [hits, crossings] = [0, 0];
  for (let ray = 0; ray < rays; ray++) {
    const offsets = [
      -norm(extent),
      ((ray + 0.5) / rays - 0.5) * extent[1],
      ((((ray + 0.5) * GOLDEN) % 1) - 0.5) * extent[2],
    ];
    const origin = basis.reduce((point, axis, index) => along(point, axis, centre[index] + offsets[index]), [0, 0, 0]);
    const before = crossings;
    tree.cast(origin, direction, { accept: () => ++crossings < 0 });
    if (crossings > before) hits++;
  }
  // Each ray stands for the same area, so the share of crossings that are first ones is the share that is in view.
  return crossings > 0 ? ((facing + averted) * hits) / crossings : summed;
}
