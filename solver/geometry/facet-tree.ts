import { type BoxHierarchy, buildHierarchy } from './box-hierarchy.ts';
import { closestOnFacet, lineMeetsFacet } from './facet-queries.ts';
import { facetNormal } from './surface.ts';
import type { Surface, Vector } from './types.ts';
import { along, distance, unit } from './vector.ts';

export interface Hit {
  point: Vector;
  /** Of the facet. */
  normal: Vector;
  facet: number;
  distance: number;
}

export interface Search {
  /** The farthest that a hit may be. */
  reach?: number;
  accept?: (facet: number, distance: number) => boolean;
}

const trees = new WeakMap<Surface, FacetTree>();

/** Snaps points and casts rays onto a surface, in 2D or 3D. */
export class FacetTree {
  readonly surface: Surface;
  readonly hierarchy: BoxHierarchy;

  /** The hierarchy is plain data, so a worker can build it. */
  constructor(surface: Surface, hierarchy = buildHierarchy(surface)) {
    this.surface = surface;
    this.hierarchy = hierarchy;
  }

  /** The tree of a surface, built on first use and kept as long as the surface is. */
  static of(surface: Surface): FacetTree {
    const tree = trees.get(surface) ?? new FacetTree(surface);
    trees.set(surface, tree);
    return tree;
  }

  /** Branch and bound: the nearest facet, given a lower bound on the distance of all that lie in a node. */
  private search(
    nodeDistance: (node: number) => number,
    facetDistance: (facet: number) => number,
    { reach = Infinity, accept }: Search,
  ): Omit<Hit, 'point'> | undefined {
    const { children, from, to, order } = this.hierarchy;
    let [nearest, best] = [reach, -1];
    const visit = (node: number): void => {
      const child = children[node];
      if (child) {
        const first = nodeDistance(child);
        const second = nodeDistance(child + 1);
        if (Math.min(first, second) < nearest) visit(first <= second ? child : child + 1);
        if (Math.max(first, second) < nearest) visit(first <= second ? child + 1 : child);
        return;
      }
      for (let slot = from[node]; slot < to[node]; slot++) {
        const length = facetDistance(order[slot]);
        if (!(length < nearest) || (accept && !accept(order[slot], length))) continue;
        nearest = length;
        best = order[slot];
      }
    };
    visit(0);
    return best < 0 ? undefined : { facet: best, distance: nearest, normal: facetNormal(this.surface, best) };
  }

  /** The point of the surface that is nearest to `point`. */
  closest(point: Vector, options: Search = {}): Hit | undefined {
    const { boxes } = this.hierarchy;
    const boxDistance = (node: number): number => {
      let square = 0;
      for (let axis = 0; axis < 3; axis++) {
        const gap = Math.max(boxes[6 * node + axis] - point[axis], point[axis] - boxes[6 * node + 3 + axis], 0);
        square += gap * gap;
      }
      return Math.sqrt(square);
    };
    const foot = (facet: number): Vector => closestOnFacet(this.surface, facet, point);
    const hit = this.search(boxDistance, (facet) => distance(foot(facet), point), options);
    return hit && Object.assign(hit, { point: foot(hit.facet) });
  }

  /** Where a ray first meets the surface, from either side. In 2D the ray lies in the plane. */
  cast(origin: Vector, direction: Vector, options: Search = {}): Hit | undefined {
    const { boxes } = this.hierarchy;
    const heading = unit(direction);
    const slowness = heading.map((component) => 1 / component);
    const boxEntry = (node: number): number => {
      let entry = 0;
      let exit = Infinity;
      for (let axis = 0; axis < this.surface.dimension; axis++) {
        const low = boxes[6 * node + axis] - origin[axis];
        const high = boxes[6 * node + 3 + axis] - origin[axis];
        if (heading[axis] === 0) {
          if (low > 0 || high < 0) return Infinity;
        } else {
          entry = Math.max(entry, (heading[axis] > 0 ? low : high) * slowness[axis]);
          exit = Math.min(exit, (heading[axis] > 0 ? high : low) * slowness[axis]);
        }
      }
      return entry <= exit * (1 + 1e-9) ? entry : Infinity;
    };
    const ahead = (facet: number): number => {
      const length = lineMeetsFacet(this.surface, facet, origin, heading);
      return length >= 0 ? length : Infinity;
    };
    const hit = this.search(boxEntry, ahead, options);
    return hit && Object.assign(hit, { point: along(origin, heading, hit.distance) });
  }
}
