import type { Vector } from '../../geometry/types.ts';
import { perAxis, vectorAt } from '../../geometry/vector.ts';
import type { DataArray, SurfaceFrame } from '../types.ts';
import { axesAcross } from './lattice.ts';
import type { Plane } from './slice.ts';

/** A place on a surface, `share` of the way along an edge. */
interface Station {
  from: number;
  to: number;
  share: number;
  point: Vector;
}

/** A connected piece of a 2D outline or of a plane section. A closed one ends where it starts. */
export interface SurfaceCurve {
  body: number;
  closed: boolean;
  stations: Station[];
  /** Of each station from the first, along the curve, in metres. */
  distances: number[];
  /** Of each station round the curve's middle, in degrees: 0 faces the stream and 90 is on top. */
  angles: number[];
}

type Segment = [Station, Station];

const between = (triples: Float32Array, { from, to, share }: Omit<Station, 'point'>): Vector =>
  perAxis((axis) => (1 - share) * triples[3 * from + axis] + share * triples[3 * to + axis]);

function cutSegments({ points, facets, dimension }: SurfaceFrame, { normal, at }: Plane): Segment[] {
  const vertex = (index: number): Station => ({ from: index, to: index, share: 0, point: vectorAt(points, index) });
  const height = (index: number): number => points[3 * index + normal] - at;
  /** Always from below, so that the two triangles of an edge get exactly the same point. */
  const crossing = (from: number, to: number): Station => {
    const place = { from, to, share: height(from) / (height(from) - height(to)) };
    return { ...place, point: between(points, place) };
  };
  const segments: Segment[] = [];
  for (let first = 0; first < facets.length; first += dimension) {
    if (dimension === 2) {
      segments.push([vertex(facets[first]), vertex(facets[first + 1])]);
      continue;
    }
    const ends: Station[] = [];
    for (let side = 0; side < 3; side++) {
      const [from, to] = [facets[first + side], facets[first + ((side + 1) % 3)]];
      if (height(from) >= 0 && height(to) < 0) ends[0] = crossing(to, from);
      if (height(from) < 0 && height(to) >= 0) ends[1] = crossing(from, to);
    }
    if (ends.length > 0 && `${ends[0].point}` !== `${ends[1].point}`) segments.push([ends[0], ends[1]]);
  }
  return segments;
}

/** Joins segments end to start, the open chains first. */
function chain(segments: Segment[], keyOf: (station: Station) => string): Station[][] {
  const starting = new Map<string, Segment[]>();
  for (const segment of segments)
    starting.set(keyOf(segment[0]), [...(starting.get(keyOf(segment[0])) ?? []), segment]);
  const ends = new Set(segments.map(([, end]) => keyOf(end)));
  const unused = new Set(segments);
  const chains: Station[][] = [];
  for (const first of [...segments.filter(([start]) => !ends.has(keyOf(start))), ...segments]) {
    if (!unused.has(first)) continue;
    const stations = [first[0]];
    for (let segment: Segment | undefined = first; segment; ) {
      unused.delete(segment);
      const end: Station = segment[1];
      stations.push(end);
      const onward: Segment[] = starting.get(keyOf(end))?.filter((next) => unused.has(next)) ?? [];
      // The two sides of a thin shell share their places, but not their vertices.
      segment = onward.find(([start]) => start.from === end.from) ?? onward[0];
    }
    chains.push(stations);
  }
  return chains;
}

const extentOf = (values: number[]): [number, number] => [
  values.reduce((one, other) => Math.min(one, other)),
  values.reduce((one, other) => Math.max(one, other)),
];

/** The axis of a plane that the stream runs most nearly along, then the other. */
export function streamwiseAxes(normal: number, stream: Vector): [number, number] {
  const [first, second] = axesAcross(normal);
  return Math.abs(stream[second]) > Math.abs(stream[first]) ? [second, first] : [first, second];
}

/** Starts a closed curve at its nose and runs it over the top; runs an open one downstream. */
function arrange(chained: Station[], closed: boolean, normal: number, stream: Vector): Omit<SurfaceCurve, 'body'> {
  const [along, across] = streamwiseAxes(normal, stream);
  const x = ({ point }: Station): number => (stream[along] < 0 ? -point[along] : point[along]);
  const y = ({ point }: Station): number => point[across];
  const [[front, back], [bottom, top]] = [extentOf(chained.map(x)), extentOf(chained.map(y))];
  const [middleX, middleY] = [(front + back) / 2, (bottom + top) / 2];
  const turning = chained
    .slice(1)
    .reduce((sum, next, index) => sum + (x(chained[index]) - x(next)) * (y(chained[index]) + y(next) - 2 * middleY), 0);
  const backwards = closed ? turning > 0 : x(chained[0]) > x(chained[chained.length - 1]);
  let stations = backwards ? chained.toReversed() : chained;
  if (closed) {
    // On a flat front, the nose is the middle.
    const rank = (station: Station): number => x(station) + 1e-3 * Math.abs(y(station) - middleY);
    const nose = stations.reduce((best, station, index) => (rank(station) < rank(stations[best]) ? index : best), 0);
    stations = [...stations.slice(nose, -1), ...stations.slice(0, nose + 1)];
  }
  const [distances, angles]: number[][] = [[], []];
  for (const [index, station] of stations.entries()) {
    const previous = stations[index - 1] ?? station;
    distances.push((distances[index - 1] ?? 0) + Math.hypot(x(station) - x(previous), y(station) - y(previous)));
    const angle = (Math.atan2(y(station) - middleY, middleX - x(station)) * 180) / Math.PI;
    angles.push(angle + 360 * Math.round(((angles[index - 1] ?? angle) - angle) / 360));
  }
  return { closed, stations, distances, angles };
}

/** The outlines of 2D bodies, or the curves in which a plane cuts 3D ones. */
export function surfaceCurves(surface: SurfaceFrame, plane: Plane, stream: Vector): SurfaceCurve[] {
  const bodyOf = ({ from }: Station): number => surface.arrays.body?.values[from] ?? 0;
  const keyOf = (station: Station): string => `${bodyOf(station)} ${station.point}`;
  return chain(cutSegments(surface, plane), keyOf).map((stations) => {
    const closed = keyOf(stations[0]) === keyOf(stations[stations.length - 1]);
    return { body: bodyOf(stations[0]), ...arrange(stations, closed, plane.normal, stream) };
  });
}

export const scalarsAlong = ({ stations }: SurfaceCurve, values: Float32Array): number[] =>
  stations.map(({ from, to, share }) => (1 - share) * values[from] + share * values[to]);

/** The part of a vector that points along the curve, at each station. */
export function tangentialAlong({ stations, closed }: SurfaceCurve, vectors: DataArray): number[] {
  return stations.map((station, index) => {
    const before = stations[index - 1] ?? (closed ? stations[stations.length - 2] : station);
    const after = stations[index + 1] ?? (closed ? stations[1] : station);
    const tangent = perAxis((axis) => after.point[axis] - before.point[axis]);
    const [x, y, z] = between(vectors.values, station);
    return (x * tangent[0] + y * tangent[1] + z * tangent[2]) / (Math.hypot(...tangent) || 1);
  });
}
