import { locate } from '../../mesh/axis.ts';
import type { Grid } from '../../mesh/grid.ts';
import { finestWidth } from '../cell-space.ts';
import { FacetTree } from '../facet-tree.ts';
import { facetNormal } from '../surface.ts';
import type { Markers, Surface } from '../types.ts';
import { along, dot, packVectors, times, vectorAt } from '../vector.ts';
import type { Site } from './sheet.ts';

/** Depths are measured up to this many cells. */
const DEEPEST = 6;
/** An axis matters across a surface when its normals have more than this mean component along it. */
const MATTERS = 0.02;

/** The largest cell width among the axes that point across the surface, averaged over its sites. */
export function cellSizeAcross(surface: Surface, sites: readonly Site[], grid: Grid): number {
  const total = sites.reduce((sum, { area }) => sum + area, 0);
  const sizes = grid.axes.map(({ faces, widths }, axis) => {
    let [facing, sum] = [0, 0];
    for (const { position, normal, area } of sites) {
      facing += area * Math.abs(normal[axis]);
      sum += area * Math.abs(normal[axis]) * widths[locate(faces, position[axis])];
    }
    return facing > MATTERS * total ? sum / facing : 0;
  });
  return Math.max(...sizes) || finestWidth(grid, surface);
}

/** The distance against the normal to where a ray leaves the solid. */
function depthAt(surface: Surface, { position, normal }: Site, cellSize: number): number {
  // The ray starts just inside, clear of the facets that the marker lies on.
  const start = 1e-6 * cellSize;
  const exit = FacetTree.of(surface).cast(along(position, normal, -start), times(normal, -1), {
    reach: DEEPEST * cellSize - start,
    accept: (facet) => dot(facetNormal(surface, facet), normal) < 0,
  });
  return exit ? start + exit.distance : DEEPEST * cellSize;
}

export const markersOf = (surface: Surface, sites: readonly Site[], cellSize: number): Markers => ({
  count: sites.length,
  positions: packVectors(sites.length, (index) => sites[index].position),
  normals: packVectors(sites.length, (index) => sites[index].normal),
  areas: Float64Array.from(sites, ({ area }) => area),
  depths: Float64Array.from(sites, (site) => (surface.closed ? depthAt(surface, site, cellSize) : 0)),
});

export const sitesOf = ({ positions, normals, areas }: Markers): Site[] =>
  Array.from(areas, (area, index) => ({
    position: vectorAt(positions, index),
    normal: vectorAt(normals, index),
    area,
  }));
