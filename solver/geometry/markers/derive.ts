import type { Grid } from '../../mesh/grid.ts';
import type { BuriedTest } from '../buried.ts';
import { finestWidth } from '../cell-space.ts';
import { FacetTree } from '../facet-tree.ts';
import { CREASE_ANGLE } from '../normals.ts';
import { facetCount, facetNormal } from '../surface.ts';
import type { Surface, Vector } from '../types.ts';
import { dot, norm, packVectors, unit, vectorAt } from '../vector.ts';
import type { GivenMarker } from './file.ts';
import { type SampleSet, Samples } from './samples.ts';
import { type Sheet, type Site, sheetOf } from './sheet.ts';
import { SampleVoronoi } from './voronoi.ts';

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

/** The normal of the side that a point lies on; zero on an edge, where it lies on several. */
function sideAt(wetted: Surface, point: Vector, cell: number): Vector {
  const tree = FacetTree.of(wetted);
  const hit = tree.closest(point);
  if (!hit) return [0, 0, 0];
  const accept = (facet: number): boolean => dot(facetNormal(wetted, facet), hit.normal) < 0.5;
  return tree.closest(point, { accept, reach: hit.distance + 0.01 * cell }) ? [0, 0, 0] : hit.normal;
}

/** Fills in the normals and areas that are not given, from the part of the surface that is nearest to each marker. */
export function deriveSites(given: readonly GivenMarker[], wetted: Surface, grid: Grid, buried?: BuriedTest): Site[] {
  if (given.every((marker): marker is Site => marker.normal !== undefined && marker.area !== undefined))
    return [...given];
  const sheet = sheetOf(wetted, grid, 1, CREASE_ANGLE);
  const cell = finestWidth(grid, wetted);
  const sides = given.map(({ position }) => sideAt(wetted, position, cell));
  const cells = new SampleVoronoi(wettedSamples(sheet, buried)).cells({
    positions: packVectors(given.length, (index) => sheet.space.fromWorld(given[index].position)),
    normals: packVectors(given.length, (index) => sides[index]),
  });
  return given.map(({ position, normal, area }, index) => {
    const candidates = [unit(vectorAt(cells.normals, index)), sides[index]];
    return {
      position,
      normal: normal ?? candidates.find((vector) => norm(vector) > 0.5) ?? [1, 0, 0],
      // A marker hemmed in by others still needs an area to divide by.
      area: area ?? Math.max(cells.areas[index], 1e-3 * cell ** (grid.dimension - 1)),
    };
  });
}
