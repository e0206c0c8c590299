import { cornerOf, facetArea, facetCount, facetNormal } from '../surface.ts';
import { connectedPieces, nextCorner } from '../topology.ts';
import type { Vector } from '../types.ts';
import { along, cross, distance, dot, subtract, unit, vectorAt } from '../vector.ts';
import { isCut, SHORTEST_EDGE } from './features.ts';
import type { Samples } from './samples.ts';
import type { Sheet } from './sheet.ts';
import { stations } from './stations.ts';

/** Loose enough for the single precision of an STL. */
const TOLERANCE = 1e-4;

/** One of the two directions of a rectangle in cell space, and whether the domain cuts each end. */
interface Span {
  direction: Vector;
  from: number;
  to: number;
  cuts: [boolean, boolean];
}

/** A flat face with four square corners. It gets a lattice of markers, which keeps a box symmetric. */
export interface Rectangle {
  facets: number[];
  origin: Vector;
  spans: Span[];
  normal: Vector;
}

function asRectangle(sheet: Sheet, facets: number[]): Rectangle | undefined {
  const { scaled, world, sharp } = sheet;
  const normal = facetNormal(world, facets[0]);
  if (facets.some((facet) => dot(facetNormal(world, facet), normal) < 1 - TOLERANCE ** 2)) return undefined;
  const sides = facets.flatMap((facet) => [3 * facet, 3 * facet + 1, 3 * facet + 2].filter((side) => sharp[side]));
  const ends = sides.map((side) => [side, nextCorner(side)].map((end) => vectorAt(scaled.points, scaled.facets[end])));
  if (ends.length < 4) return undefined;
  const [origin, end] = ends.reduce((a, b) => (distance(b[0], b[1]) > distance(a[0], a[1]) ? b : a));
  const first = unit(subtract(end, origin));
  const largest = facets.reduce((a, b) => (facetArea(scaled, b) > facetArea(scaled, a) ? b : a));
  const plane = facetNormal(scaled, largest);
  if (Math.abs(dot(subtract(cornerOf(scaled, largest, 0), origin), plane)) > TOLERANCE) return undefined;
  const spans = [first, cross(plane, first)].map((direction): Span => {
    const places = ends.map((pair) => pair.map((point) => dot(subtract(point, origin), direction)));
    const from = places.reduce((low, pair) => Math.min(low, pair[0]), 0);
    const to = places.reduce((high, pair) => Math.max(high, pair[0]), 0);
    const cutAt = (limit: number): boolean =>
      sides.some((side, index) => isCut(sheet, side) && places[index].every((at) => Math.abs(at - limit) < 0.01));
    return { direction, from, to, cuts: [cutAt(from), cutAt(to)] };
  });
  const [width, height] = spans.map(({ from, to }) => to - from);
  const area = facets.reduce((sum, facet) => sum + facetArea(scaled, facet), 0);
  const fits = Math.abs(area / (width * height) - 1) < TOLERANCE && Math.max(width, height) >= SHORTEST_EDGE;
  return fits ? { facets, origin, spans, normal } : undefined;
}

export function findRectangles(sheet: Sheet): Rectangle[] {
  const { labels, count } = connectedPieces(sheet.split);
  const faces = Array.from({ length: count }, (): number[] => []);
  for (let facet = 0; facet < facetCount(sheet.split); facet++) faces[labels[facet]].push(facet);
  return faces.flatMap((facets) => (facets.length > 1 && asRectangle(sheet, facets)) || []);
}

const pointOn = ({ origin, spans }: Rectangle, u: number, v: number): Vector =>
  along(along(origin, spans[0].direction, u), spans[1].direction, v);

const stationsOf = ({ from, to, cuts }: Span): number[] => stations(to - from, ...cuts).map((at) => from + at);

/** The lattice without its rim, which has the markers of the edges. */
export function latticePoints(rectangle: Rectangle): Vector[] {
  const [us, vs] = rectangle.spans.map((span) =>
    stationsOf(span).slice(span.cuts[0] ? 0 : 1, span.cuts[1] ? undefined : -1),
  );
  return us.flatMap((u) => vs.map((v) => pointOn(rectangle, u, v)));
}

/** Four samples to a lattice cell, which divides the area exactly. */
export function sampleRectangle(rectangle: Rectangle, { space }: Sheet, samples: Samples): void {
  const [us, vs] = rectangle.spans.map((span) => {
    const halves = 2 * stationsOf(span).length - 2 + span.cuts.filter(Boolean).length;
    return Array.from({ length: halves + 1 }, (_, index) => span.from + ((span.to - span.from) * index) / halves);
  });
  const inWorld = (u: number, v: number): Vector => space.toWorld(pointOn(rectangle, u, v));
  for (let i = 1; i < us.length; i++) {
    for (let j = 1; j < vs.length; j++) {
      const rising = subtract(inWorld(us[i], vs[j]), inWorld(us[i - 1], vs[j - 1]));
      const falling = subtract(inWorld(us[i], vs[j - 1]), inWorld(us[i - 1], vs[j]));
      const area = Math.abs(dot(cross(rising, falling), rectangle.normal)) / 2;
      const centre = pointOn(rectangle, (us[i - 1] + us[i]) / 2, (vs[j - 1] + vs[j]) / 2);
      samples.add(centre, rectangle.normal, (us[1] - us[0]) * (vs[1] - vs[0]), area, samples.count);
    }
  }
}
