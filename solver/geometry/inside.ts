import { facetWinding } from './facet-queries.ts';
import { FacetTree } from './facet-tree.ts';
import { areaVector, facetCentre } from './surface.ts';
import type { Surface, Vector } from './types.ts';
import { addToVector, dot, norm, perAxis, setVector, subtract, times, vectorAt } from './vector.ts';

/** A group of facets counts as one dipole from this many of its radii away. */
const FAR = 2.5;

/**
 * How many times the surface wraps a point: 1 inside, 0 outside, 2 where parts overlap, and in between near a gap.
 * It casts no ray, so edges and gaps cannot mislead it. The fast winding number of Barill et al. (2018), first order.
 */
export function windingNumber(surface: Surface): (point: Vector) => number {
  const { children, from, to, order, boxes } = FacetTree.of(surface).hierarchy;
  const areas = new Float64Array(children.length);
  const radii = new Float64Array(children.length);
  const centres = new Float64Array(3 * children.length);
  const dipoles = new Float64Array(3 * children.length);
  for (let node = children.length - 1; node >= 0; node--) {
    const gather = (area: number, centre: Vector, dipole: Vector): void => {
      areas[node] += area;
      addToVector(centres, node, centre, area);
      addToVector(dipoles, node, dipole, 1);
    };
    const first = children[node];
    for (let child = first; first && child < first + 2; child++) {
      gather(areas[child], vectorAt(centres, child), vectorAt(dipoles, child));
    }
    for (let slot = from[node]; !first && slot < to[node]; slot++) {
      const vector = areaVector(surface, order[slot]);
      gather(norm(vector), facetCentre(surface, order[slot]), vector);
    }
    const centre = times(vectorAt(centres, node), 1 / (areas[node] || 1));
    setVector(centres, node, centre);
    radii[node] = norm(
      perAxis((axis) => Math.max(centre[axis] - boxes[6 * node + axis], boxes[6 * node + 3 + axis] - centre[axis])),
    );
  }
  const flat = surface.dimension === 2;
  const wrap = (node: number, point: Vector): number => {
    const offset = subtract(vectorAt(centres, node), point);
    const range = norm(offset);
    if (range > FAR * radii[node]) {
      return dot(offset, vectorAt(dipoles, node)) / (2 * Math.PI * range * range * (flat ? 1 : 2 * range));
    }
    if (children[node]) return wrap(children[node], point) + wrap(children[node] + 1, point);
    let sum = 0;
    for (let slot = from[node]; slot < to[node]; slot++) sum += facetWinding(surface, order[slot], point);
    return sum;
  };
  return (point) => wrap(0, point);
}

/** Whether a surface encloses a point. A surface with small gaps still has an inside; a flat sheet has none. */
export function insideTest(surface: Surface): (x: number, y: number, z: number) => boolean {
  const winding = windingNumber(surface);
  const { boxes } = FacetTree.of(surface).hierarchy;
  const sense = surface.inverted ? -1 : 1;
  return (x, y, z) => {
    const point: Vector = [x, y, surface.dimension === 2 ? 0 : z];
    return point.every((at, axis) => at >= boxes[axis] && at <= boxes[3 + axis]) && sense * winding(point) > 0.5;
  };
}
