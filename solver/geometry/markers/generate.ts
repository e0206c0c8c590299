import { InputError } from '../../case/input-error.ts';
import type { Grid } from '../../mesh/grid.ts';
import { CellSpace } from '../cell-space.ts';
import { FacetTree } from '../facet-tree.ts';
import { facetNormal, measure } from '../surface.ts';
import type { Surface } from '../types.ts';
import { dot, norm } from '../vector.ts';
import { outlineSites } from './outline.ts';
import { prismSites } from './prism.ts';
import { relaxedSites } from './relax.ts';
import { type Site, sheetOf } from './sheet.ts';
import { FACING_APART } from './voronoi.ts';

export const MAX_MARKERS = 1_000_000;

export interface MarkerOptions {
  /** In cells. */
  spacing: number;
  /** In degrees. */
  featureAngle: number;
}

/** About how many markers a surface will get. Costs one pass over its facets. */
export const expectedMarkers = (wetted: Surface, grid: Grid, spacing: number): number =>
  measure(new CellSpace(grid, spacing).mapSurface(wetted)).area;

export function refuseTooManyMarkers(count: number): void {
  if (count <= MAX_MARKERS) return;
  const [needed, limit] = [Math.round(count), MAX_MARKERS].map((number) => number.toLocaleString('en'));
  throw new InputError(
    `would need about ${needed} markers, over the limit of ${limit}: use larger cells, or check the bodies’ units`,
  );
}

/** Moves a site onto its own side of the surface. One with no normal, from a speck, takes that of the facet. */
function snapSite(surface: Surface, site: Site): Site {
  const tree = FacetTree.of(surface);
  const accept = (facet: number): boolean => dot(facetNormal(surface, facet), site.normal) >= FACING_APART;
  const hit = tree.closest(site.position, { accept }) ?? tree.closest(site.position);
  return hit
    ? { position: hit.point, normal: norm(site.normal) > 0.5 ? site.normal : hit.normal, area: site.area }
    : site;
}

/** Evenly spaced sites on a surface that is clipped to the domain. */
export function generateSites(wetted: Surface, grid: Grid, { spacing, featureAngle }: MarkerOptions): Site[] {
  if (wetted.facets.length === 0) return [];
  const sites =
    wetted.dimension === 2
      ? outlineSites(sheetOf(wetted, grid, spacing, featureAngle))
      : (prismSites(wetted, grid, spacing, featureAngle) ?? relaxedSites(sheetOf(wetted, grid, spacing, featureAngle)));
  return sites.map((site) => snapSite(wetted, site));
}
