import { type Chain, isLoop, traceChains } from '../chains.ts';
import { cornerAngle } from '../normals.ts';
import { PointGrid } from '../point-grid.ts';
import { nextCorner } from '../topology.ts';
import type { Vector } from '../types.ts';
import { add, angleBetween, DEGREE, distance, subtract, times, vectorAt } from '../vector.ts';
import type { Sheet } from './sheet.ts';
import { arcLengths, CLOSEST, loopStations, pointAlong, stations } from './stations.ts';

/** A sharp line shorter than this, in spacings, is roughness and not an edge. */
export const SHORTEST_EDGE = 1.999;

/** Whether a side lies in a face of the domain, where the surface was cut. */
export function isCut({ world, ring, facesAt }: Sheet, side: number): boolean {
  return ring[side] === side && (facesAt(world.facets[side]) & facesAt(world.facets[nextCorner(side)])) !== 0;
}

function sharpEdges(sheet: Sheet): number[] {
  const { world, ring, sharp } = sheet;
  const pairs: number[] = [];
  for (let side = 0; side < ring.length; side++) {
    // A ring descends but for one step, so this takes each edge once.
    if (!sharp[side] || ring[side] < side || isCut(sheet, side)) continue;
    pairs.push(world.facets[side], world.facets[nextCorner(side)]);
  }
  return pairs;
}

/** Tips of cones: vertices on no sharp edge, whose long sides leave much of a full turn unfilled. */
function tips({ world, scaled, sharp, featureAngle }: Sheet): Vector[] {
  const turns = new Float64Array(world.points.length / 3);
  world.facets.forEach((vertex, side) => {
    const length = distance(vectorAt(scaled.points, vertex), vectorAt(scaled.points, world.facets[nextCorner(side)]));
    turns[vertex] += sharp[side] || length < 0.5 ? NaN : cornerAngle(world, Math.floor(side / 3), side % 3);
  });
  // A cone whose opposite normals differ by the angle a unrolls to 2 pi cos(a / 2).
  const limit = 2 * Math.PI * Math.cos(Math.min(featureAngle, 90) * DEGREE);
  const found: Vector[] = [];
  turns.forEach((turn, vertex) => {
    if (turn < limit) found.push(vectorAt(scaled.points, vertex));
  });
  return found;
}

/** Replaces each huddle of points by its mean, and drops those too near to a point that is `kept` already. */
function thin(points: Vector[], kept: Vector[]): Vector[] {
  const huddles = new PointGrid(points.flat(), 1);
  const taken = new Uint8Array(points.length);
  const all = [...kept];
  points.forEach((point, index) => {
    if (taken[index]) return;
    const members = Array.from(huddles.near(...point, CLOSEST)).filter((other) => !taken[other]);
    for (const member of members) taken[member] = 1;
    all.push(times(members.map((member) => points[member]).reduce(add), 1 / members.length));
  });
  const grid = new PointGrid(all.flat(), 1);
  const stays = new Uint8Array(all.length);
  return all.filter((point, index) => {
    stays[index] = index < kept.length || !grid.near(...point, CLOSEST).some((other) => stays[other]) ? 1 : 0;
    return stays[index];
  });
}

interface FeatureLine {
  chain: Chain;
  /** In cell space. */
  corners: Vector[];
  arcs: Float64Array;
  /** Whether it is a loop with no corner on it. */
  smooth: boolean;
}

/** The edges of a 3D sheet, each from one corner to the next. */
function featureLines(sheet: Sheet): FeatureLine[] {
  const { world, scaled, featureAngle } = sheet;
  const step = (from: number, to: number): Vector => subtract(vectorAt(world.points, to), vectorAt(world.points, from));
  const turnsSharply = (before: number, vertex: number, after: number): boolean =>
    angleBetween(step(before, vertex), step(vertex, after)) > featureAngle * DEGREE + 1e-6;
  return traceChains(sharpEdges(sheet), turnsSharply).flatMap((chain) => {
    const corners = chain.map((vertex) => vectorAt(scaled.points, vertex));
    const arcs = arcLengths(corners);
    const last = chain.length - 1;
    const smooth = isLoop(chain) && !turnsSharply(chain[last - 1], chain[0], chain[1]);
    return arcs[last] < SHORTEST_EDGE ? [] : { chain, corners, arcs, smooth };
  });
}

/** For each vertex: 2 at a corner, 1 on an edge or on the rim of the surface, otherwise 0. */
export function featureRanks(sheet: Sheet): Uint8Array {
  const { world, ring } = sheet;
  const ranks = new Uint8Array(world.points.length / 3);
  for (let side = 0; side < ring.length; side++) if (ring[side] === side) ranks[world.facets[side]] = 1;
  for (const { chain, smooth } of featureLines(sheet)) {
    for (const vertex of chain) ranks[vertex] ||= 1;
    if (!smooth) ranks[chain[0]] = ranks[chain[chain.length - 1]] = 2;
  }
  return ranks;
}

/** Markers on the corners of a 3D sheet and evenly along its edges, in cell space. */
export function featurePoints(sheet: Sheet): Vector[] {
  const [onCorners, onEdges] = [tips(sheet), [] as Vector[]];
  const leavesFace = (end: number, next: number): boolean => (sheet.facesAt(end) & ~sheet.facesAt(next)) !== 0;
  for (const { chain, corners, arcs, smooth } of featureLines(sheet)) {
    const last = chain.length - 1;
    const [cutAtStart, cutAtEnd] = [leavesFace(chain[0], chain[1]), leavesFace(chain[last], chain[last - 1])];
    const places = smooth ? loopStations(arcs[last]) : stations(arcs[last], cutAtStart, cutAtEnd);
    places.forEach((arc, index) => {
      const isCorner = !smooth && ((index === 0 && !cutAtStart) || (index === places.length - 1 && !cutAtEnd));
      (isCorner ? onCorners : onEdges).push(pointAlong(corners, arcs, arc));
    });
  }
  return thin(onEdges, thin(onCorners, []));
}
