import type { Grid } from '../mesh/grid.ts';
import { dice } from './dice.ts';
import { featureRanks } from './markers/features.ts';
import { strandStations, strandsOf } from './markers/outline.ts';
import { sheetOf } from './markers/sheet.ts';
import { CREASE_ANGLE } from './normals.ts';
import { simplify } from './simplify.ts';
import { isCollapsed, joinSurfaces, keepFacets, polyline } from './surface.ts';
import type { Surface } from './types.ts';

/** The length of segments in 2D, in cells. */
const SEGMENT = 0.7;

function resampleOutline(wetted: Surface, grid: Grid): Surface {
  const sheet = sheetOf(wetted, grid, SEGMENT, CREASE_ANGLE);
  const lines = strandsOf(sheet).map((strand) => {
    const corners = strandStations(strand, true).map((arc) => sheet.space.toWorld(strand.at(arc)));
    return polyline(corners, strand.loop);
  });
  return joinSurfaces(lines, 2);
}

/** The same shape in facets about a cell wide, whether it came in larger ones or far smaller. In 2D they are in order. */
export function remesh(wetted: Surface, grid: Grid): Surface {
  if (wetted.facets.length === 0) return wetted;
  if (wetted.dimension === 2) return resampleOutline(wetted, grid);
  const planes = grid.axes.map(({ faces }) => faces);
  const sheet = sheetOf(dice(wetted, planes), grid, 1, CREASE_ANGLE);
  const simplified = { ...sheet.world, facets: simplify(sheet.scaled, featureRanks(sheet)) };
  return keepFacets(simplified, (facet) => !isCollapsed(simplified, facet));
}
