import { DisjointSets } from '../disjoint-sets.ts';
import { closestOnSegment } from '../facet-queries.ts';
import { PointGrid } from '../point-grid.ts';
import { facetCount } from '../surface.ts';
import { linkSides, mergeVertices, nextCorner, previousCorner } from '../topology.ts';
import type { Surface, Vector } from '../types.ts';
import { distance, mix, packVectors, vectorAt } from '../vector.ts';

/** Tried in turn while edges stay open, as shares of the body's size. */
const WELD_TOLERANCES = [1e-6, 1e-5, 1e-4, 1e-3];
/** A weld never spans more than this share of a typical open edge, so it cannot eat fine detail. */
const WIDEST_WELD = 0.1;
/** Searches for junctions stop after meeting this many vertices per open side: a soup has no seams to mend. */
const SEARCH_BUDGET = 200;

/** A surface with its sides linked; see `linkSides`. */
export interface Linked {
  surface: Surface;
  ring: Uint32Array;
  /** The sides on open edges. */
  open: number[];
}

export function linked(surface: Surface): Linked {
  const ring = linkSides(surface);
  const open: number[] = [];
  for (let side = 0; side < ring.length; side++) if (ring[side] === side) open.push(side);
  return { surface, ring, open };
}

const endsOf = ({ points, facets }: Surface, side: number): [Vector, Vector] => [
  vectorAt(points, facets[side]),
  vectorAt(points, facets[nextCorner(side)]),
];

/** The vertices on open edges, and the median length of those edges. */
function rimOf({ surface, open }: Linked): { vertices: Uint32Array; points: Float64Array; length: number } {
  const onRim = new Uint8Array(surface.points.length / 3);
  for (const side of open) onRim[surface.facets[side]] = onRim[surface.facets[nextCorner(side)]] = 1;
  const vertices = new Uint32Array(onRim.length).map((_, vertex) => vertex).filter((vertex) => onRim[vertex]);
  return {
    vertices,
    points: packVectors(vertices.length, (slot) => vectorAt(surface.points, vertices[slot])),
    length: Float64Array.from(open, (side) => distance(...endsOf(surface, side))).sort()[open.length >> 1],
  };
}

function weldWithin(mesh: Linked, tolerance: number): Linked {
  const { vertices, points, length } = rimOf(mesh);
  const reach = Math.min(tolerance, WIDEST_WELD * length);
  const grid = new PointGrid(points, 4 * reach);
  const sets = new DisjointSets(mesh.surface.points.length / 3);
  const taken = new Uint8Array(vertices.length);
  let joined = false;
  vertices.forEach((vertex, slot) => {
    if (taken[slot]) return;
    for (const other of grid.near(...vectorAt(points, slot), reach)) {
      taken[other] = 1;
      sets.join(vertex, vertices[other]);
      joined ||= other !== slot;
    }
  });
  const target = new Uint32Array(mesh.surface.points.length / 3).map((_, vertex) => sets.find(vertex));
  return joined ? linked(mergeVertices(mesh.surface, target)) : mesh;
}

/** Joins open edges that all but coincide. Returns the widest tolerance that closed any, or 0. */
export function weldSeams(start: Linked, size: number): { mesh: Linked; tolerance: number } {
  let [mesh, tolerance] = [start, 0];
  for (const share of WELD_TOLERANCES) {
    if (mesh.open.length === 0) break;
    const welded = weldWithin(mesh, share * size);
    if (welded.open.length < mesh.open.length && welded.ring.length > 0) [mesh, tolerance] = [welded, share * size];
  }
  return { mesh, tolerance };
}

/** Splits triangles at the vertices that lie on their open sides, one side of each triangle at a time. */
function splitOnce(mesh: Linked, tolerance: number): Linked {
  const { surface, open } = mesh;
  const rim = rimOf(mesh);
  const grid = new PointGrid(rim.points, rim.length);
  const facets = surface.facets.slice();
  const added: number[] = [];
  const done = new Uint8Array(facetCount(surface));
  let budget = SEARCH_BUDGET * Math.max(open.length, 10_000);
  for (const side of open) {
    const [from, to] = endsOf(surface, side);
    const [end, apex] = [facets[nextCorner(side)], facets[previousCorner(side)]];
    if (done[Math.floor(side / 3)] || budget < 0) continue;
    const found = grid.near(...mix(from, to, 0.5), distance(from, to) / 2);
    budget -= found.length;
    const reach = Math.min(tolerance, 0.01 * distance(from, to));
    const between = Array.from(found, (slot) => rim.vertices[slot]).filter((vertex) => {
      const point = vectorAt(surface.points, vertex);
      const own = vertex === facets[side] || vertex === end || vertex === apex;
      return !own && distance(point, closestOnSegment(point, from, to)) <= reach;
    });
    if (between.length === 0) continue;
    between.sort((a, b) => distance(vectorAt(surface.points, a), from) - distance(vectorAt(surface.points, b), from));
    done[Math.floor(side / 3)] = 1;
    facets[nextCorner(side)] = between[0];
    for (const [slot, vertex] of between.entries()) added.push(vertex, between[slot + 1] ?? end, apex);
  }
  if (added.length === 0) return mesh;
  const all = new Uint32Array(facets.length + added.length);
  all.set(facets);
  all.set(added, facets.length);
  return linked({ ...surface, facets: all });
}

/** Mends T-junctions, where two faces meet along one line but were cut at different points of it. */
export function mendJunctions(start: Linked, size: number): Linked {
  let mesh = start;
  for (let side = 0; side < 3 && mesh.open.length > 0; side++) {
    const split = splitOnce(mesh, WELD_TOLERANCES[1] * size);
    if (split === mesh) break;
    mesh = split;
  }
  return mesh.open.length < start.open.length ? mesh : start;
}
