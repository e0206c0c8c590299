import type { Grid } from '../../mesh/grid.ts';
import { buriedTest } from '../buried.ts';
import { CellSpace } from '../cell-space.ts';
import { clipToDomain } from '../dice.ts';
import { CREASE_ANGLE } from '../normals.ts';
import { PointGrid } from '../point-grid.ts';
import type { Markers, PlacedBody, Vector } from '../types.ts';
import { distance, dot, vectorAt } from '../vector.ts';
import { wettedSamples } from './derive.ts';
import { sheetOf } from './sheet.ts';

/** In spacings: a marker with a neighbour nearer than this is crowded. */
const CROWDED = 0.5;
/** In spacings: a point farther than this from every marker is in a gap. Losing one marker of an even set makes one. */
const GAP = { 2: 0.8, 3: 0.88 };
const BINS = 20;

export interface SpacingStatistics {
  /** From each marker to the next on its own side of the body, in cells. */
  nearest: Float64Array;
  min: number;
  mean: number;
  max: number;
  /** Of `nearest`, up to two spacings; the last bin takes all beyond. */
  histogram: { edges: number[]; counts: number[] };
  /** Indices of markers. */
  crowded: Uint32Array;
  /** x, y, z of points on the surface that no marker holds, about a spacing apart. */
  gaps: Float64Array;
}

/** In cells, for every `stride`th marker. One that is alone on its side has 1. */
export function neighbourDistances({ count, positions, normals }: Markers, space: CellSpace, stride = 1): Float64Array {
  const places = space.mapPoints(positions);
  const grid = new PointGrid(places, 1.5);
  return Float64Array.from({ length: Math.ceil(count / stride) }, (_, slot) => {
    const [marker, at, normal] = [slot * stride, vectorAt(places, slot * stride), vectorAt(normals, slot * stride)];
    const next = grid.nearest(...at, (other) => other !== marker && dot(vectorAt(normals, other), normal) > -0.1);
    return next < 0 ? 1 : distance(at, vectorAt(places, next));
  });
}

function findGaps(body: PlacedBody, grid: Grid, spacing: number, bodies: readonly PlacedBody[]): Float64Array {
  const sheet = sheetOf(clipToDomain(body.surface, grid), grid, spacing, CREASE_ANGLE);
  const samples = wettedSamples(sheet);
  const buried = buriedTest(body, bodies, body.cellSize);
  const markers = new PointGrid(sheet.space.mapPoints(body.markers.positions), 1);
  const neighbours = new PointGrid(samples.positions, 1);
  const covered = new Uint8Array(samples.count);
  const gaps: Vector[] = [];
  for (let sample = 0; sample < samples.count; sample++) {
    const at = vectorAt(samples.positions, sample);
    if (covered[sample] || markers.near(...at, GAP[grid.dimension]).length > 0) continue;
    const point = sheet.space.toWorld(at);
    if (!buried?.(point, vectorAt(samples.normals, sample))) gaps.push(point);
    for (const other of neighbours.near(...at, 1)) covered[other] = 1;
  }
  return Float64Array.from(gaps.flat());
}

/** How even a body's markers are, against the `spacing` in cells that they should have. */
export function spacingStatistics(
  body: PlacedBody,
  grid: Grid,
  spacing = 1,
  bodies: readonly PlacedBody[] = [],
): SpacingStatistics {
  const nearest = neighbourDistances(body.markers, new CellSpace(grid));
  const sorted = nearest.toSorted();
  const width = (2 * spacing) / BINS;
  const counts = new Array<number>(BINS).fill(0);
  for (const gap of nearest) counts[Math.min(BINS - 1, Math.floor(gap / width + 1e-6))]++;
  return {
    nearest,
    min: sorted[0] ?? 0,
    mean: nearest.reduce((sum, gap) => sum + gap, 0) / (nearest.length || 1),
    max: sorted.at(-1) ?? 0,
    histogram: { edges: Array.from({ length: BINS + 1 }, (_, edge) => edge * width), counts },
    crowded: new Uint32Array(nearest.length)
      .map((_, marker) => marker)
      .filter((marker) => nearest[marker] < CROWDED * spacing),
    gaps: findGaps(body, grid, spacing, bodies),
  };
}
