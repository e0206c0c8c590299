import { hashTriple } from '../key-table.ts';
import { PointGrid } from '../point-grid.ts';
import { facetCount } from '../surface.ts';
import type { Vector } from '../types.ts';
import { dot, mix, packVectors, setVector, times, unit, vectorAt } from '../vector.ts';
import { featurePoints } from './features.ts';
import { findRectangles, latticePoints, sampleRectangle } from './rectangles.ts';
import { Samples } from './samples.ts';
import type { Sheet, Site } from './sheet.ts';
import { CLOSEST } from './stations.ts';
import { type Cells, FACING_APART, REACH, SampleVoronoi, type Seeds } from './voronoi.ts';

/** How far each round moves a marker towards its centroid. Overshooting halves the rounds that Lloyd's method needs. */
const STEPS = [1.7, 1.9, 1.9, 1.9, 1.8, 1.5];
/** A row of markers 1 apart owns about the area within this distance of them. */
const OWN_RADIUS = 0.58;
/** A point farther than this from every marker gets one, even when the area has had its share. */
const WIDEST_GAP = 0.88;

/**
 * Picks the samples that become free markers, one to each unit of area that the fixed ones leave. Always taking
 * about the farthest from those so far gives blue noise. Only the first `open` samples are candidates.
 */
function scatter(voronoi: SampleVoronoi, fixed: Seeds, open: number): number[] {
  const { samples, squares } = voronoi;
  voronoi.assign(fixed);
  const order = new Uint32Array(open);
  let wanted = 0;
  for (let sample = 0; sample < open; sample++) {
    if (squares[sample] > OWN_RADIUS ** 2) wanted += samples.weights[sample];
    const slot = hashTriple(sample, 0, 0) % (sample + 1);
    order[sample] = order[slot];
    order[slot] = sample;
  }
  const picked: number[] = [];
  for (let gap = REACH; gap > CLOSEST; gap -= 0.04) {
    for (const sample of order) {
      if (squares[sample] < gap * gap) continue;
      if (gap < WIDEST_GAP - 1e-9 && picked.length + 0.5 > wanted) return picked;
      voronoi.claim(
        fixed.positions.length / 3 + picked.length,
        vectorAt(samples.positions, sample),
        vectorAt(samples.normals, sample),
      );
      picked.push(sample);
    }
  }
  return picked;
}

/** Moves the seeds from `first` on towards the centroids of their cells. */
function moveToCentroids({ positions, normals }: Seeds, cells: Cells, first: number, step: number): void {
  for (let seed = first; seed < cells.weights.length; seed++) {
    if (!(cells.weights[seed] > 0)) continue;
    const centroid = times(vectorAt(cells.moments, seed), 1 / cells.weights[seed]);
    setVector(positions, seed, mix(vectorAt(positions, seed), centroid, step));
    setVector(normals, seed, unit(vectorAt(cells.normals, seed)));
  }
}

/** The seeds that are left without the free ones that are squeezed against another, as in a strip between two edges. */
function uncrowded({ positions, normals }: Seeds, first: number): number[] {
  const grid = new PointGrid(positions, 1);
  const stays = new Uint8Array(positions.length / 3);
  return Array.from(stays.keys()).filter((seed) => {
    const normal = vectorAt(normals, seed);
    const crowds = (other: number): boolean =>
      stays[other] > 0 && dot(vectorAt(normals, other), normal) >= FACING_APART;
    stays[seed] = Number(seed < first || !grid.near(...vectorAt(positions, seed), CLOSEST).some(crowds));
    return stays[seed];
  });
}

const seedsOf = (list: [Vector, Vector][]): Seeds => ({
  positions: packVectors(list.length, (seed) => list[seed][0]),
  normals: packVectors(list.length, (seed) => list[seed][1]),
});

/**
 * Markers on a 3D sheet: fixed ones on its corners, edges and rectangular faces, and between them a centroidal
 * Voronoi tessellation (Lloyd 1982).
 */
export function relaxedSites(sheet: Sheet): Site[] {
  const rectangles = findRectangles(sheet);
  const inRectangle = new Set(rectangles.flatMap(({ facets }) => facets));
  const quadrature = new Samples();
  for (let facet = 0; facet < facetCount(sheet.world); facet++) {
    if (!inRectangle.has(facet)) quadrature.addFacet(sheet, facet);
  }
  const open = quadrature.count;
  for (const rectangle of rectangles) sampleRectangle(rectangle, sheet, quadrature);
  const samples = quadrature.finish();
  const voronoi = new SampleVoronoi(samples);

  const fixed = [
    ...featurePoints(sheet).map((point): [Vector, Vector] => [point, [0, 0, 0]]),
    ...rectangles.flatMap((face) => latticePoints(face).map((point): [Vector, Vector] => [point, face.normal])),
  ];
  const picked = scatter(voronoi, seedsOf(fixed), open);
  const free = picked.map((sample): [Vector, Vector] => [
    vectorAt(samples.positions, sample),
    vectorAt(samples.normals, sample),
  ]);
  let seeds = seedsOf([...fixed, ...free]);
  const keep = (order: number[]): void => {
    seeds = seedsOf(order.map((seed) => [vectorAt(seeds.positions, seed), vectorAt(seeds.normals, seed)]));
    voronoi.renumber(order);
  };
  // In the order of their samples, neighbours on the surface are near in memory: for us, and for the solver.
  const inOrder = Array.from(picked.keys()).sort((a, b) => picked[a] - picked[b]);
  keep([...fixed.keys(), ...inOrder.map((index) => fixed.length + index)]);
  for (const step of free.length > 0 ? STEPS : []) moveToCentroids(seeds, voronoi.cells(seeds), fixed.length, step);
  keep(uncrowded(seeds, fixed.length));
  // A marker that ends on the centroid has the mean normal of its cell to second order.
  const cells = voronoi.cells(seeds);
  moveToCentroids(seeds, cells, fixed.length, 1);
  return Array.from(cells.areas, (area, seed) => ({
    position: sheet.space.toWorld(vectorAt(seeds.positions, seed)),
    normal: unit(vectorAt(cells.normals, seed)),
    area,
  })).filter(({ area }) => area > 0);
}
