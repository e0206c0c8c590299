import { windingNumber } from '../inside.ts';
import { facetCentre, facetCount, facetNormal, joinSurfaces, measure } from '../surface.ts';
import type { Surface } from '../types.ts';
import { along } from '../vector.ts';

/** Facets tried on each part, besides its outermost ones. */
const PROBES = 24;

export function turnOver(surface: Surface): Surface {
  const { facets, dimension } = surface;
  return {
    ...surface,
    inverted: undefined,
    facets: facets.map((_, corner) => facets[corner + dimension - 1 - 2 * (corner % dimension)]),
  };
}

/** An open part faces outwards too, as far as its curvature tells. */
export const facesInwards = (surface: Surface): boolean => {
  const { volume, area } = measure({ ...surface, closed: true });
  return volume < -1e-9 * area ** (surface.dimension / (surface.dimension - 1));
};

function probeFacets(surface: Surface): number[] {
  const count = facetCount(surface);
  const outermost = [0, 0, 0, 0, 0, 0];
  surface.facets.forEach((vertex, corner) => {
    for (let end = 0; end < 6; end++) {
      const ahead =
        surface.points[3 * vertex + (end >> 1)] - surface.points[3 * surface.facets[outermost[end]] + (end >> 1)];
      if (end % 2 === 0 ? ahead < 0 : ahead > 0) outermost[end] = corner;
    }
  });
  const spread = Array.from({ length: PROBES }, (_, index) => Math.floor((index * count) / PROBES));
  return [...new Set([...outermost.map((corner) => Math.floor(corner / surface.dimension)), ...spread])];
}

export interface Nesting {
  /** Whether each part is the wall of a cavity: wholly inside an odd number of others. */
  cavities: boolean[];
  /** Whether any part is partly inside another, or pressed against it. */
  overlapping: boolean;
}

/** How parts that all face outwards lie in one another. `size` is that of the whole. */
export function nestingOf(parts: readonly Surface[], size: number): Nesting {
  const solids = parts.filter(({ closed }) => closed);
  if (solids.length < 2) return { cavities: parts.map(() => false), overlapping: false };
  const winding = windingNumber(joinSurfaces(solids, solids[0].dimension));
  let overlapping = false;
  const cavities = parts.map((part) => {
    if (!part.closed) return false;
    const depths = probeFacets(part).map((facet) =>
      Math.round(winding(along(facetCentre(part, facet), facetNormal(part, facet), 1e-7 * size))),
    );
    overlapping ||= Math.min(...depths) !== Math.max(...depths);
    return Math.min(...depths) % 2 === 1;
  });
  return { cavities, overlapping };
}
