import type { Grid } from '../../mesh/grid.ts';
import { buriedTest } from '../buried.ts';
import { clipToDomain } from '../dice.ts';
import { FacetTree } from '../facet-tree.ts';
import type { Markers, PlacedBody, Vector } from '../types.ts';
import { deriveSites } from './derive.ts';
import { markersOf, sitesOf } from './finish.ts';

/** Markers at `positions`, with areas, normals and depths from the surface. `bodies` may bury some of it. */
function markersAt(
  body: PlacedBody,
  positions: readonly Vector[],
  grid: Grid,
  bodies: readonly PlacedBody[] = [],
): Markers {
  const given = positions.map((position) => ({ position }));
  const sites = deriveSites(given, clipToDomain(body.surface, grid), grid, buriedTest(body, bodies, body.cellSize));
  return markersOf(body.surface, sites, body.cellSize);
}

const snapToBody = ({ surface }: PlacedBody, [x, y, z]: Vector): Vector =>
  FacetTree.of(surface).closest([x, y, surface.dimension === 2 ? 0 : z])?.point ?? [x, y, z];

const positionsOf = ({ markers }: PlacedBody): Vector[] => sitesOf(markers).map(({ position }) => position);

/** The new marker is the last. */
export const addMarker = (body: PlacedBody, point: Vector, grid: Grid, bodies?: readonly PlacedBody[]): Markers =>
  markersAt(body, [...positionsOf(body), snapToBody(body, point)], grid, bodies);

export const moveMarker = (
  body: PlacedBody,
  index: number,
  point: Vector,
  grid: Grid,
  bodies?: readonly PlacedBody[],
): Markers => markersAt(body, positionsOf(body).with(index, snapToBody(body, point)), grid, bodies);

export function removeMarkers(
  body: PlacedBody,
  indices: Iterable<number>,
  grid: Grid,
  bodies?: readonly PlacedBody[],
): Markers {
  const removed = new Set(indices);
  return markersAt(
    body,
    positionsOf(body).filter((_, index) => !removed.has(index)),
    grid,
    bodies,
  );
}
