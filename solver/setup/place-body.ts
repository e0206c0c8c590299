import { type BodySpec, bodyName } from '../case/body-schema.ts';
import { buriedTest, type Neighbour } from '../geometry/buried.ts';
import { finestWidth } from '../geometry/cell-space.ts';
import { domainOf } from '../geometry/dice.ts';
import { deriveSites } from '../geometry/markers/derive.ts';
import { type GivenMarker, parseMarkerFile, placeMarkers } from '../geometry/markers/file.ts';
import { cellSizeAcross, markersOf } from '../geometry/markers/finish.ts';
import { generateSites } from '../geometry/markers/generate.ts';
import type { Site } from '../geometry/markers/sheet.ts';
import { placementOf } from '../geometry/placement.ts';
import { type Measures, measure, surfaceBounds } from '../geometry/surface.ts';
import type { PlacedBody, Surface, Vector } from '../geometry/types.ts';
import { along, dot, subtract, times, toVector, unit } from '../geometry/vector.ts';
import type { Grid } from '../mesh/grid.ts';
import { atKey } from './at-key.ts';
import { type CaseFiles, parseFile } from './case-files.ts';
import type { ShapeSurface } from './shapes.ts';

/** A body's surface in the world, and the part of it that is in the domain. */
export interface ClippedShape extends ShapeSurface, Neighbour {
  wetted: Surface;
}

async function readMarkers(body: BodySpec, path: string, grid: Grid, files: CaseFiles): Promise<GivenMarker[]> {
  const { min, max } = domainOf(grid);
  const inDomain = ({ position }: GivenMarker): boolean =>
    position.every((at, axis) => at >= min[axis] && at <= max[axis]);
  return placeMarkers(await parseFile(files, path, parseMarkerFile), placementOf(body), grid.dimension).filter(
    inDomain,
  );
}

/** A circle or a sphere is known exactly, so its markers need not stay on the facets that stand for it. */
function onExactShape(sites: Site[], body: BodySpec): Site[] {
  const { shape, scale, position } = body;
  if (shape.type !== 'circle' && shape.type !== 'sphere') return sites;
  const centre = toVector(position);
  return sites.map((site) => {
    const radial = unit(subtract(site.position, centre));
    const normal = body.fluidSide === 'inside' ? times(radial, -1) : radial;
    return { ...site, normal, position: along(centre, radial, shape.radius * scale) };
  });
}

function exactVolume({ shape, scale }: BodySpec): { volume?: number } {
  if (shape.type === 'circle') return { volume: Math.PI * (shape.radius * scale) ** 2 };
  return shape.type === 'sphere' ? { volume: (4 / 3) * Math.PI * (shape.radius * scale) ** 3 } : {};
}

/** The volume that the markers enclose: that of the union, where a body's parts overlap. */
function enclosedBy(sites: Site[], apex: Vector, dimension: number): Omit<Measures, 'area'> {
  let [volume, moment] = [0, toVector()];
  for (const { position, normal, area } of sites) {
    const arm = subtract(position, apex);
    volume += (area * dot(arm, normal)) / dimension;
    moment = along(moment, arm, (area * dot(arm, normal)) / (dimension + 1));
  }
  return { volume: Math.abs(volume), centroid: along(apex, moment, 1 / (volume || 1)) };
}

export async function placeBody(
  body: BodySpec,
  index: number,
  shapes: ClippedShape[],
  grid: Grid,
  files: CaseFiles,
): Promise<PlacedBody> {
  const { surface, wetted, notes, motion } = shapes[index];
  const inside = body.fluidSide === 'inside';
  const buried = buriedTest(shapes[index], shapes, finestWidth(grid, surface));
  const { path } = body.markers;
  const given =
    path === undefined ? undefined : await atKey(['markers', 'path'], () => readMarkers(body, path, grid, files));
  const candidates = given
    ? deriveSites(given, wetted, grid, buried)
    : onExactShape(generateSites(wetted, grid, body.markers), body);
  const hidden = candidates.map(({ position, normal }) => buried?.(position, normal));
  const sites = given ? candidates : candidates.filter((_, site) => !hidden[site]);
  const cut = wetted !== surface || hidden.includes('another');
  const whole = { ...measure(surface), ...exactVolume(body) };
  const { volume, centroid } =
    !cut && !given && hidden.includes('itself') ? enclosedBy(sites, whole.centroid, grid.dimension) : whole;
  const cellSize = cellSizeAcross(surface, sites, grid);
  return {
    name: bodyName(body, index),
    origin: toVector(body.position),
    bounds: surfaceBounds(surface),
    markers: markersOf(surface, sites, cellSize),
    ...{ surface, volume, centroid, cellSize, cut, inside, motion, notes },
  };
}
