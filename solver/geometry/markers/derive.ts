import type { Grid } from '../../mesh/grid.ts';
import type { BuriedTest } from '../buried.ts';
import { finestWidth } from '../cell-space.ts';
import { FacetTree } from '../facet-tree.ts';
import { CREASE_ANGLE } from '../normals.ts';
import { cornerOf, facetArea, facetCount, facetNormal } from '../surface.ts';
import type { Surface, Vector } from '../types.ts';
import { along, cross, dot, norm, packVectors, subtract, unit, vectorAt } from '../vector.ts';
import type { GivenMarker } from './file.ts';
import { type SampleSet, Samples } from './samples.ts';
import { type Sheet, type Site, sheetOf } from './sheet.ts';
import { SampleVoronoi } from './voronoi.ts';

/** In cells. */
const FIRM_FACET = 0.05;

/** A quadrature of the wetted surface, in 2D or 3D, without what is buried. */
export function wettedSamples(sheet: Sheet, buried?: BuriedTest): SampleSet {
  const quadrature = new Samples();
  for (let facet = 0; facet < facetCount(sheet.world); facet++) quadrature.addFacet(sheet, facet);
  const samples = quadrature.finish();
  for (let sample = 0; buried && sample < samples.count; sample++) {
    if (!buried(sheet.space.toWorld(vectorAt(samples.positions, sample)), vectorAt(samples.normals, sample))) continue;
    samples.weights[sample] = samples.areas[sample] = 0;
  }
  return samples;
}

/** Where a point is on a surface. */
interface Footing {
  /** The smoothed normal there; zero on an edge, where it lies on several sides. */
  normal: Vector;
  /** Whether the facet is large enough to be shape, and not the roughness of a scan. */
  firm: boolean;
}

function footingOf({ world, scaled, normalsOf }: Sheet, point: Vector, cell: number): Footing {
  const tree = FacetTree.of(world);
  const hit = tree.closest(point);
  const accept = (facet: number): boolean => dot(facetNormal(world, facet), hit?.normal ?? point) < 0.5;
  if (!hit || tree.closest(point, { accept, reach: hit.distance + 0.01 * cell }))
    return { normal: [0, 0, 0], firm: false };
  const arm = (corner: number): Vector => subtract(cornerOf(world, hit.facet, corner % world.dimension), hit.point);
  const barycentric = (corner: number): number =>
    norm(world.dimension === 2 ? arm(corner + 1) : cross(arm(corner + 1), arm(corner + 2)));
  const blended = normalsOf(hit.facet).reduce(
    (sum, normal, corner) => along(sum, normal, barycentric(corner)),
    [0, 0, 0],
  );
  return { normal: unit(blended), firm: facetArea(scaled, hit.facet) > FIRM_FACET };
}

/** Fills in the normals and areas that are not given, from the part of the surface that is nearest to each marker. */
export function deriveSites(given: readonly GivenMarker[], wetted: Surface, grid: Grid, buried?: BuriedTest): Site[] {
  if (given.every((marker): marker is Site => marker.normal !== undefined && marker.area !== undefined))
    return [...given];
  const sheet = sheetOf(wetted, grid, 1, CREASE_ANGLE);
  const cell = finestWidth(grid, wetted);
  const footings = given.map(({ position }) => footingOf(sheet, position, cell));
  const cells = new SampleVoronoi(wettedSamples(sheet, buried)).cells({
    positions: packVectors(given.length, (index) => sheet.space.fromWorld(given[index].position)),
    normals: packVectors(given.length, (index) => footings[index].normal),
  });
  return given.map(({ position, normal, area }, index) => {
    const [mean, footing] = [unit(vectorAt(cells.normals, index)), footings[index]];
    const candidates = [footing.firm ? footing.normal : mean, footing.normal];
    return {
      position,
      normal: normal ?? candidates.find((vector) => norm(vector) > 0.5) ?? [1, 0, 0],
      // A marker hemmed in by others still needs an area to divide by.
      area: area ?? Math.max(cells.areas[index], 1e-3 * cell ** (grid.dimension - 1)),
    };
  });
}
