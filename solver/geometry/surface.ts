import type { Bounds, Surface, Vector } from './types.ts';
import { add, along, cross, dot, mix, norm, perAxis, subtract, times, unit, vectorAt } from './vector.ts';

export const facetCount = ({ facets, dimension }: Surface): number => facets.length / dimension;

export const cornerOf = ({ points, facets, dimension }: Surface, facet: number, corner: number): Vector =>
  vectorAt(points, facets[dimension * facet + corner]);

/** The facet's normal times its area (its length in 2D). */
export function areaVector({ points, facets, dimension }: Surface, facet: number): Vector {
  const origin = vectorAt(points, facets[dimension * facet]);
  const edge = subtract(vectorAt(points, facets[dimension * facet + 1]), origin);
  if (dimension === 2) return [edge[1], -edge[0], 0];
  return times(cross(edge, subtract(vectorAt(points, facets[3 * facet + 2]), origin)), 0.5);
}

export const facetNormal = (surface: Surface, facet: number): Vector => unit(areaVector(surface, facet));
export const facetArea = (surface: Surface, facet: number): number => norm(areaVector(surface, facet));

export function facetCentre(surface: Surface, facet: number): Vector {
  const pair = add(cornerOf(surface, facet, 0), cornerOf(surface, facet, 1));
  return times(surface.dimension === 2 ? pair : add(pair, cornerOf(surface, facet, 2)), 1 / surface.dimension);
}

export function boundsOf(points: ArrayLike<number>): Bounds {
  const bounds: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let index = 0; index < points.length; index++) {
    const axis = index % 3;
    if (points[index] < bounds.min[axis]) bounds.min[axis] = points[index];
    if (points[index] > bounds.max[axis]) bounds.max[axis] = points[index];
  }
  return bounds;
}

const knownBounds = new WeakMap<Float64Array, Bounds>();

/** Found once for each surface: every body of a case asks for those of every other. */
export function surfaceBounds({ points }: Surface): Bounds {
  const bounds = knownBounds.get(points) ?? boundsOf(points);
  knownBounds.set(points, bounds);
  return bounds;
}

export const mergeBounds = (list: readonly Bounds[]): Bounds =>
  boundsOf(list.flatMap(({ min, max }) => (min[0] <= max[0] ? [...min, ...max] : [])));

export const extentOf = ({ min, max }: Bounds): Vector => subtract(max, min);
export const centreOf = ({ min, max }: Bounds): Vector => mix(min, max, 0.5);

export const boundsOverlap = (first: Bounds, second: Bounds, margin = 0): boolean =>
  first.min.every((low, axis) => low <= second.max[axis] + margin && second.min[axis] <= first.max[axis] + margin);

export interface Measures {
  area: number;
  /** 0 for an open surface. */
  volume: number;
  /** Of the volume; of the area where there is none. */
  centroid: Vector;
}

/** By the divergence theorem, about the middle of the body so that a far origin costs no digits. */
export function measure(surface: Surface): Measures {
  const apex = centreOf(boundsOf(surface.points));
  const sense = surface.inverted ? -1 : 1;
  let [area, volume] = [0, 0];
  let areaMoment = perAxis(() => 0);
  let volumeMoment = areaMoment;
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const arm = subtract(facetCentre(surface, facet), apex);
    const vector = areaVector(surface, facet);
    const cone = surface.closed ? (sense * dot(arm, vector)) / surface.dimension : 0;
    area += norm(vector);
    volume += cone;
    areaMoment = along(areaMoment, arm, norm(vector));
    volumeMoment = along(volumeMoment, arm, (cone * surface.dimension) / (surface.dimension + 1));
  }
  const centroid = volume > 0 ? along(apex, volumeMoment, 1 / volume) : along(apex, areaMoment, 1 / (area || 1));
  return { area, volume, centroid };
}

/** The facets that pass, and only the vertices that they use, numbered in order of use. */
export function keepFacets(surface: Surface, keep: (facet: number) => boolean): Surface {
  const { dimension } = surface;
  const renumbered = new Int32Array(surface.points.length / 3).fill(-1);
  const points = new Float64Array(surface.points.length);
  const facets = new Uint32Array(surface.facets.length);
  let [vertices, corners] = [0, 0];
  for (let facet = 0; facet < facetCount(surface); facet++) {
    if (!keep(facet)) continue;
    for (let corner = dimension * facet; corner < dimension * (facet + 1); corner++) {
      const vertex = surface.facets[corner];
      if (renumbered[vertex] < 0) {
        for (let axis = 0; axis < 3; axis++) points[3 * vertices + axis] = surface.points[3 * vertex + axis];
        renumbered[vertex] = vertices++;
      }
      facets[corners++] = renumbered[vertex];
    }
  }
  return { ...surface, points: points.slice(0, 3 * vertices), facets: facets.slice(0, corners) };
}

/** Whether a facet names one vertex twice. */
export function isCollapsed({ facets, dimension }: Surface, facet: number): boolean {
  const first = facets[dimension * facet];
  const second = facets[dimension * facet + 1];
  return first === second || (dimension === 3 && (facets[3 * facet + 2] === first || facets[3 * facet + 2] === second));
}

/** One surface of several, which share no vertices. */
export function joinSurfaces(surfaces: readonly Surface[], dimension: Surface['dimension']): Surface {
  const points = new Float64Array(surfaces.reduce((sum, surface) => sum + surface.points.length, 0));
  const facets = new Uint32Array(surfaces.reduce((sum, surface) => sum + surface.facets.length, 0));
  let [vertices, corners] = [0, 0];
  for (const surface of surfaces) {
    points.set(surface.points, 3 * vertices);
    for (const vertex of surface.facets) facets[corners++] = vertices + vertex;
    vertices += surface.points.length / 3;
  }
  return { dimension, points, facets, closed: surfaces.every((surface) => surface.closed) };
}

/** A 2D line through `corners`; when `closed`, back to the first. */
export function polyline(corners: readonly Vector[], closed: boolean): Surface {
  const length = 2 * (closed ? corners.length : corners.length - 1);
  const facets = Uint32Array.from({ length }, (_, index) => ((index + 1) >> 1) % corners.length);
  return { dimension: 2, points: Float64Array.from(corners.flat()), facets, closed };
}
