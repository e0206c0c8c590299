import { FacetTree } from './facet-tree.ts';
import { insideTest } from './inside.ts';
import { boundsOverlap, facetNormal, surfaceBounds } from './surface.ts';
import { connectedPieces } from './topology.ts';
import type { Surface, Vector } from './types.ts';
import { along, dot } from './vector.ts';

/** Points are tested this share of a cell off their surface, so that faces in contact bury each other. */
const CLEARANCE = 1e-3;

/** What hides a point of a surface from the fluid, if anything does. */
export type BuriedTest = (point: Vector, normal: Vector) => 'itself' | 'another' | undefined;

/**
 * Tests the points on or near `surface` against its own other parts and against the rest of `all`. Where two
 * surfaces coincide, the earlier one is wetted. Undefined when nothing is near enough to bury it.
 */
export function buriedTest(surface: Surface, all: readonly Surface[], cellSize: number): BuriedTest | undefined {
  const clearance = CLEARANCE * cellSize;
  const own = all.indexOf(surface);
  const others = all.flatMap((other, index) => {
    if (index === own || !other.closed || !boundsOverlap(surfaceBounds(surface), surfaceBounds(other), clearance))
      return [];
    return { inside: insideTest(other), sides: index < own && surface.closed ? [clearance, -clearance] : [clearance] };
  });
  const itself = surface.closed && connectedPieces(surface).count > 1 ? insideTest(surface) : undefined;
  if (!itself && others.length === 0) return undefined;
  return (near, normal) => {
    const accept = (facet: number): boolean => dot(facetNormal(surface, facet), normal) > 0;
    const point = FacetTree.of(surface).closest(near, { accept, reach: cellSize })?.point ?? near;
    if (others.some(({ inside, sides }) => sides.some((side) => inside(...along(point, normal, side)))))
      return 'another';
    return itself?.(...along(point, normal, clearance)) ? 'itself' : undefined;
  };
}
