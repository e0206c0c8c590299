import { locate } from '../mesh/axis.ts';
import type { Grid } from '../mesh/grid.ts';
import { areaVector, boundsOf, cornerOf, facetCentre, facetCount, keepFacets } from './surface.ts';
import { weldEqual } from './topology.ts';
import type { Bounds, Surface, Vector } from './types.ts';
import { mix, perAxis } from './vector.ts';

/** Vertices within this share of a cell of a face of the domain lie in it. Covers the round-off of an STL. */
const CONTACT = 1e-3;

/** Where a segment crosses a plane. The result is the same to the last bit whichever way the segment runs. */
export function crossing(a: Vector, b: Vector, axis: number, at: number): Vector {
  const [low, high] = a[axis] < b[axis] ? [a, b] : [b, a];
  if (high[axis] === at) return high;
  const point = mix(low, high, (at - low[axis]) / (high[axis] - low[axis]));
  point[axis] = at;
  return point;
}

type Planes = readonly ArrayLike<number>[];

/** A coordinate that misses a plane only by round-off goes onto it; a cut there would leave a sliver with no normal. */
function ontoPlane(coordinate: number, planes: ArrayLike<number> = []): number {
  const below = locate(planes, coordinate);
  const slack = 1e-7 * (planes[below + 1] - planes[below]);
  if (Math.abs(coordinate - planes[below]) < slack) return planes[below];
  return Math.abs(coordinate - planes[below + 1]) < slack ? planes[below + 1] : coordinate;
}

/** The parts of a convex polygon, or of a segment, below and above a plane that cuts it. */
function halve(polygon: Vector[], planes: Planes, axis: number, at: number): [Vector[], Vector[]] {
  const [below, above]: Vector[][] = [[], []];
  polygon.forEach((corner, index) => {
    if (corner[axis] <= at) below.push(corner);
    if (corner[axis] >= at) above.push(corner);
    const next = polygon[index + 1] ?? (polygon.length > 2 ? polygon[0] : corner);
    if (Math.min(corner[axis], next[axis]) >= at || Math.max(corner[axis], next[axis]) <= at) return;
    const point = crossing(corner, next, axis, at);
    for (let later = axis + 1; later < planes.length; later++) point[later] = ontoPlane(point[later], planes[later]);
    below.push(point);
    above.push(point);
  });
  return [below, above];
}

/** Cuts the facets along planes, given as ascending coordinates for each axis. Neighbours still share vertices. */
export function dice(uncut: Surface, planes: Planes): Surface {
  const surface = {
    ...uncut,
    points: uncut.points.map((coordinate, index) => ontoPlane(coordinate, planes[index % 3])),
  };
  const { dimension } = surface;
  const added: number[] = [];
  const facets: number[] = [];
  const emit = (polygon: Vector[]): void => {
    const first = (surface.points.length + added.length) / 3;
    for (const corner of polygon) added.push(corner[0], corner[1], corner[2]);
    if (dimension === 2) facets.push(first, first + 1);
    for (let fan = 2; fan < polygon.length; fan++) facets.push(first, first + fan - 1, first + fan);
  };
  /** Returns false, and emits nothing, when the polygon is `whole` and no plane cuts it. */
  const cut = (polygon: Vector[], axis: number, whole: boolean): boolean => {
    if (axis === planes.length) {
      if (!whole) emit(polygon);
      return !whole;
    }
    let [low, high, rest] = [Infinity, -Infinity, polygon];
    for (const corner of polygon) [low, high] = [Math.min(low, corner[axis]), Math.max(high, corner[axis])];
    for (let plane = locate(planes[axis], low); planes[axis][plane] < high; plane++) {
      if (planes[axis][plane] <= low) continue;
      const [below, above] = halve(rest, planes, axis, planes[axis][plane]);
      cut(below, axis + 1, false);
      rest = above;
    }
    return cut(rest, axis + 1, whole && rest === polygon);
  };
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const polygon: Vector[] = [];
    for (let corner = 0; corner < dimension; corner++) polygon.push(cornerOf(surface, facet, corner));
    if (cut(polygon, 0, true)) continue;
    for (let corner = 0; corner < dimension; corner++) facets.push(surface.facets[dimension * facet + corner]);
  }
  if (added.length === 0) return surface;
  const points = new Float64Array(surface.points.length + added.length);
  points.set(surface.points);
  points.set(added, surface.points.length);
  return weldEqual({ ...surface, points, facets: Uint32Array.from(facets) });
}

export const domainOf = ({ axes }: Grid): Bounds => ({
  min: perAxis((axis) => axes[axis]?.faces[0] ?? 0),
  max: perAxis((axis) => axes[axis]?.faces.at(-1) ?? 0),
});

/**
 * The part of a surface that the fluid can wet: inside the domain, and not pressed against one of its faces.
 * Returns the same object when it is clear of the faces. Vertices on a cut lie exactly in the face.
 */
export function clipToDomain(surface: Surface, grid: Grid): Surface {
  const { min, max } = domainOf(grid);
  const slack = grid.axes.map(({ widths }) => CONTACT * Math.min(widths[0], widths[widths.length - 1]));
  const bounds = boundsOf(surface.points);
  if (slack.every((gap, axis) => bounds.min[axis] > min[axis] + gap && bounds.max[axis] < max[axis] - gap)) {
    return surface;
  }
  const points = surface.points.map((coordinate, index) => {
    const axis = index % 3;
    if (Math.abs(coordinate - min[axis]) <= slack[axis]) return min[axis];
    return Math.abs(coordinate - max[axis]) <= slack[axis] ? max[axis] : coordinate;
  });
  const planes = grid.axes.map((_, axis) => [min[axis], max[axis]]);
  const pieces = dice({ ...surface, points, closed: false }, planes);
  return keepFacets(pieces, (facet) => {
    const centre = facetCentre(pieces, facet);
    const normal = areaVector(pieces, facet);
    return slack.every((gap, axis) => {
      const margin = 1e-6 * gap;
      if (centre[axis] < min[axis] - margin || centre[axis] > max[axis] + margin) return false;
      // A container is open where it meets a face, as a pipe is at an inlet.
      if (surface.inverted) return centre[axis] > min[axis] + margin && centre[axis] < max[axis] - margin;
      if (centre[axis] < min[axis] + margin) return normal[axis] > 0;
      return centre[axis] <= max[axis] - margin || normal[axis] < 0;
    });
  });
}
