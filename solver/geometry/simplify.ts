import { facetNormal, isCollapsed } from './surface.ts';
import { nextCorner, previousCorner } from './topology.ts';
import type { Surface, Vector } from './types.ts';
import { add, cross, distance, dot, norm, subtract, unit, vectorAt } from './vector.ts';

/** Rounds collapse ever longer edges, which keeps the triangles well shaped. In cells. */
const ROUNDS = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
const LONGEST_EDGE = 1.6;
/** The most that one collapse may change the area, in square cells. It spares thin rods and small steps. */
const AREA_CHANGE = 0.01;
/** Twice the area over the squared sides, below which a triangle is a sliver; an equilateral one has 0.29. */
const SLIVER = 0.06;

/** Removes vertices by moving them onto a neighbour, so that those that are left stay on the true surface. */
class Collapser {
  readonly surface: Surface;
  private readonly original: Surface;
  private readonly ranks: Uint8Array;
  /** Linked lists of the corners at each vertex. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;

  constructor(surface: Surface, ranks: Uint8Array) {
    this.surface = { ...surface, facets: surface.facets.slice() };
    this.original = surface;
    this.ranks = ranks;
    this.first = new Int32Array(ranks.length).fill(-1);
    this.next = new Int32Array(surface.facets.length);
    for (let corner = 0; corner < surface.facets.length; corner++) this.attach(corner, surface.facets[corner]);
  }

  private attach(corner: number, vertex: number): void {
    this.surface.facets[corner] = vertex;
    this.next[corner] = this.first[vertex];
    this.first[vertex] = corner;
  }

  /** Also unlinks the corners of collapsed triangles. */
  private fanOf(vertex: number): number[] {
    const fan: number[] = [];
    for (let corner = this.first[vertex]; corner >= 0; corner = this.next[corner]) {
      if (!isCollapsed(this.surface, Math.floor(corner / 3))) fan.push(corner);
    }
    this.first[vertex] = -1;
    for (const corner of fan) this.attach(corner, vertex);
    return fan;
  }

  /** Whether the fan keeps its area, with no triangle turned over, stretched or squashed. */
  private keepsShape(vertex: number, fan: number[], target: number): boolean {
    const { points, facets } = this.surface;
    const [from, to] = [vectorAt(points, vertex), vectorAt(points, target)];
    const arm = (corner: number, apex: Vector): Vector => subtract(vectorAt(points, facets[corner]), apex);
    const doubleArea = (corner: number, apex: Vector): Vector =>
      cross(arm(nextCorner(corner), apex), arm(previousCorner(corner), apex));
    const shape = (corner: number, apex: Vector, up: Vector): number => {
      const [a, b] = [arm(nextCorner(corner), apex), arm(previousCorner(corner), apex)];
      return dot(cross(a, b), up) / (2 * (dot(a, a) + dot(b, b) - dot(a, b)));
    };
    // Away from edges the mean normal tells which way is up, so that roughness is smoothed away.
    const mean = this.ranks[vertex] === 0 ? unit(fan.map((corner) => doubleArea(corner, from)).reduce(add)) : undefined;
    let [change, worstBefore, worstAfter] = [0, SLIVER, SLIVER];
    for (const corner of fan) {
      const before = doubleArea(corner, from);
      const up = mean ?? facetNormal(this.original, Math.floor(corner / 3));
      change += (norm(doubleArea(corner, to)) - norm(before)) / 2;
      worstBefore = Math.min(worstBefore, shape(corner, from, up));
      if (facets[nextCorner(corner)] === target || facets[previousCorner(corner)] === target) continue;
      if (norm(arm(nextCorner(corner), to)) > LONGEST_EDGE) return false;
      worstAfter = Math.min(worstAfter, shape(corner, to, up));
    }
    return Math.abs(change) < AREA_CHANGE && worstAfter >= worstBefore / (worstBefore > 0 ? 2 : 1);
  }

  /** Collapses one of the vertex's edges that are shorter than `limit`, if any can be. */
  shorten(vertex: number, limit: number): void {
    if (this.first[vertex] < 0 || this.ranks[vertex] === 2) return;
    const { points, facets } = this.surface;
    const fan = this.fanOf(vertex);
    const at = vectorAt(points, vertex);
    let [tried, target] = [-1, -1];
    // Neighbours in order of distance; most vertices need only the first.
    while (target < 0) {
      let nearest = limit;
      for (let end = 0; end < 2 * fan.length; end++) {
        const other = facets[(end % 2 === 0 ? nextCorner : previousCorner)(fan[end >> 1])];
        const length = distance(at, vectorAt(points, other));
        if (length <= tried || length >= nearest || this.ranks[other] < this.ranks[vertex]) continue;
        nearest = length;
        target = other;
      }
      if (target < 0) return;
      if (!this.keepsShape(vertex, fan, target)) [tried, target] = [nearest, -1];
    }
    this.first[vertex] = -1;
    for (const corner of fan) this.attach(corner, target);
  }
}

/**
 * The facets of a 3D surface in cell space, once edges far shorter than a cell are collapsed; those that vanish name
 * a vertex twice. A vertex moves only onto one of at least its rank, and one of rank 2 never does.
 */
export function simplify(surface: Surface, ranks: Uint8Array): Uint32Array {
  const collapser = new Collapser(surface, ranks);
  for (const limit of ROUNDS) for (let vertex = 0; vertex < ranks.length; vertex++) collapser.shorten(vertex, limit);
  return collapser.surface.facets;
}
