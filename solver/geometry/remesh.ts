import type { Grid } from '../mesh/grid.ts';
import { dice } from './dice.ts';
import { featureRanks } from './markers/features.ts';
import { strandStations, strandsOf } from './markers/outline.ts';
import { sheetOf } from './markers/sheet.ts';
import { CREASE_ANGLE, vertexNormals } from './normals.ts';
import { PointGrid } from './point-grid.ts';
import { joinSurfaces, polyline } from './surface.ts';
import { mergeVertices } from './topology.ts';
import type { Surface } from './types.ts';
import { dot, vectorAt } from './vector.ts';

/** The length of segments, and the least distance between vertices in 3D, in cells. */
const SEGMENT = 0.7;
const CLUSTER = 0.55;

function resampleOutline(wetted: Surface, grid: Grid): Surface {
  const sheet = sheetOf(wetted, grid, SEGMENT, CREASE_ANGLE);
  const lines = strandsOf(sheet).map((strand) => {
    const corners = strandStations(strand, true).map((arc) => sheet.space.toWorld(strand.at(arc)));
    return polyline(corners, strand.loop);
  });
  return joinSurfaces(lines, 2);
}

/**
 * Vertex clustering: picks vertices about `CLUSTER` apart and merges every other into the nearest of them on its own
 * side. Corners are picked first and then edges, and neither merges into less, so the shape keeps them.
 */
function cluster(surface: Surface, grid: Grid): Surface {
  const sheet = sheetOf(surface, grid, 1, CREASE_ANGLE);
  const { world, scaled } = sheet;
  const ranks = featureRanks(sheet);
  const normals = vertexNormals(world);
  const points = new PointGrid(scaled.points, CLUSTER);
  const target = new Uint32Array(ranks.length);
  const squares = new Float64Array(ranks.length).fill(Infinity);
  for (let rank = 2; rank >= 0; rank--) {
    for (let vertex = 0; vertex < ranks.length; vertex++) {
      if (ranks[vertex] !== rank || squares[vertex] < Infinity) continue;
      const normal = vectorAt(normals, vertex);
      points.near(...vectorAt(scaled.points, vertex), CLUSTER).forEach((other, slot) => {
        if (ranks[other] > rank || points.squares[slot] >= squares[other]) return;
        if (other !== vertex && dot(vectorAt(normals, other), normal) < (ranks[other] > 0 ? 0.5 : 0.2)) return;
        squares[other] = points.squares[slot];
        target[other] = vertex;
      });
    }
  }
  return mergeVertices(world, target);
}

/** The same shape in facets about a cell wide, whether it came in larger ones or far smaller. In 2D they are in order. */
export function remesh(wetted: Surface, grid: Grid): Surface {
  if (wetted.facets.length === 0) return wetted;
  if (wetted.dimension === 2) return resampleOutline(wetted, grid);
  return cluster(
    dice(
      wetted,
      grid.axes.map(({ faces }) => faces),
    ),
    grid,
  );
}
