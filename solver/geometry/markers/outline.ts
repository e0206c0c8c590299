import { locate } from '../../mesh/axis.ts';
import { type Chain, isLoop, traceChains } from '../chains.ts';
import { facetArea } from '../surface.ts';
import type { Vector } from '../types.ts';
import { along, angleBetween, DEGREE, distance, mix, subtract, unit, vectorAt } from '../vector.ts';
import type { Sheet, Site } from './sheet.ts';
import { arcLengths, CLOSEST, loopStations, pointAlong, stations } from './stations.ts';

/** One unbroken line of a 2D sheet. Distances along it are in spacings, and wrap round a loop. */
class Strand {
  readonly loop: boolean;
  readonly length: number;
  /** Whether the domain cuts its start and its end. */
  readonly cuts: [boolean, boolean];
  private readonly sheet: Sheet;
  private readonly facets: number[];
  private readonly corners: Vector[];
  private arcs: Float64Array;

  constructor(sheet: Sheet, chain: Chain, facets: number[]) {
    this.sheet = sheet;
    this.facets = facets;
    this.loop = isLoop(chain);
    const cut = (vertex: number): boolean => !this.loop && sheet.facesAt(vertex) !== 0;
    this.cuts = [cut(chain[0]), cut(chain[chain.length - 1])];
    this.corners = chain.map((vertex) => vectorAt(sheet.scaled.points, vertex));
    this.arcs = arcLengths(this.corners);
    this.arcs = this.smoothedArcs();
    this.length = this.arcs[facets.length];
  }

  /** Wiggles far smaller than the spacing add length but not distance; counting them would crowd the markers. */
  private smoothedArcs(): Float64Array {
    const { arcs } = this;
    const smoothed = new Float64Array(arcs.length);
    for (let end = 1; end < arcs.length; end++) {
      const [length, middle] = [arcs[end] - arcs[end - 1], (arcs[end] + arcs[end - 1]) / 2];
      const straightness = length < 0.25 ? distance(this.at(middle - 0.25), this.at(middle + 0.25)) / 0.5 : 1;
      smoothed[end] = smoothed[end - 1] + length * (straightness < 0.99 ? Math.max(straightness, 0.2) : 1);
    }
    return smoothed;
  }

  private wrap(arc: number): number {
    const length = this.arcs[this.facets.length];
    return this.loop ? arc - length * Math.floor(arc / length) : arc;
  }

  /** In cell space. */
  at(arc: number): Vector {
    return pointAlong(this.corners, this.arcs, this.wrap(arc));
  }

  /** Where it turns sharply, both at a vertex and at the scale of the spacing. */
  sharpTurns(): number[] {
    const { sheet, facets, arcs } = this;
    const turns: number[] = [];
    for (let vertex = this.loop ? 0 : 1; vertex < facets.length; vertex++) {
      const [arc, corner] = [arcs[vertex], this.corners[vertex]];
      if (!sheet.sharp[2 * facets[vertex]]) continue;
      const [before, after] = [this.at(arc - 0.5), this.at(arc + 0.5)].map((point) => sheet.space.toWorld(point));
      const here = sheet.space.toWorld(corner);
      if (angleBetween(subtract(here, before), subtract(after, here)) > sheet.featureAngle * DEGREE) turns.push(arc);
    }
    return turns;
  }

  /** The true length and mean normal of a stretch, given to the marker at `arc`. */
  site(arc: number, from: number, to: number): Site {
    const { arcs, facets, sheet } = this;
    let [area, normal]: [number, Vector] = [0, [0, 0, 0]];
    let [start, left] = [this.wrap(from), to - from];
    for (let segment = locate(arcs, start); left > 1e-12; segment = (segment + 1) % facets.length) {
      const length = arcs[segment + 1] - arcs[segment];
      const covered = Math.min(left, arcs[segment + 1] - start);
      if (covered > 0) {
        const [first, second] = sheet.normalsOf(facets[segment]);
        const share = (facetArea(sheet.world, facets[segment]) * covered) / length;
        normal = along(normal, mix(first, second, (start + covered / 2 - arcs[segment]) / length), share);
        area += share;
        left -= covered;
      }
      start = arcs[(segment + 1) % facets.length];
    }
    return { position: sheet.space.toWorld(this.at(arc)), normal: unit(normal), area };
  }
}

export function strandsOf(sheet: Sheet): Strand[] {
  const { facets, points } = sheet.world;
  const facetOf = new Map<number, number>();
  const key = (from: number, to: number): number => from * points.length + to;
  for (let end = 0; end < facets.length; end += 2) facetOf.set(key(facets[end], facets[end + 1]), end / 2);
  const segmentsOf = (chain: Chain): number[] =>
    chain.slice(1).map((to, index) => facetOf.get(key(chain[index], to)) ?? facetOf.get(key(to, chain[index])) ?? 0);
  return traceChains(facets)
    .map((chain) => new Strand(sheet, chain, segmentsOf(chain)))
    .filter((strand) => strand.length > 0);
}

/** Corners too close for a marker each, such as those of a blunt trailing edge, share one midway. */
function mergeTurns(turns: number[], { loop, length }: Strand): number[] {
  const groups: number[][] = [];
  for (const arc of turns) {
    const last = groups.at(-1);
    if (last && arc - last[0] < CLOSEST) last.push(arc);
    else groups.push([arc]);
  }
  if (loop && groups.length > 1 && groups[0][0] + length - groups[groups.length - 1][0] < CLOSEST) {
    groups[0].unshift(...(groups.pop() ?? []).map((arc) => arc - length));
  }
  const kept: number[] = [];
  for (const group of groups) {
    const arc = (group[0] + group[group.length - 1]) / 2;
    const [before, after] = loop ? [-Infinity, (kept[0] ?? Infinity) + length] : [0, length];
    if (arc - (kept.at(-1) ?? before) >= CLOSEST && after - arc >= CLOSEST) kept.push(arc);
  }
  return kept;
}

/** Distances along a strand, even between its corners. With `toCuts`, they run right up to the domain's faces. */
export function strandStations(strand: Strand, toCuts = false): number[] {
  const { loop, length, cuts } = strand;
  const turns = mergeTurns(strand.sharpTurns(), strand);
  if (loop && turns.length === 0) return loopStations(length);
  if (!loop && !toCuts && length < CLOSEST) return [length / 2];
  const breaks = loop ? [...turns, turns[0] + length] : [0, ...turns, length];
  return breaks.slice(1).flatMap((to, run) => {
    const last = run === breaks.length - 2;
    const arcs = stations(to - breaks[run], !toCuts && run === 0 && cuts[0], !toCuts && last && cuts[1]);
    return (last && !loop ? arcs : arcs.slice(0, -1)).map((arc) => breaks[run] + arc);
  });
}

/** Markers along the lines of a 2D sheet. Each stands for the stretch up to halfway to its neighbours. */
export const outlineSites = (sheet: Sheet): Site[] =>
  strandsOf(sheet).flatMap((strand) => {
    const { loop, length } = strand;
    const arcs = strandStations(strand);
    const [first, last] = [arcs[0], arcs[arcs.length - 1]];
    const padded = loop ? [last - length, ...arcs, first + length] : [-first, ...arcs, 2 * length - last];
    return arcs.map((arc, index) => strand.site(arc, (padded[index] + arc) / 2, (arc + padded[index + 2]) / 2));
  });
