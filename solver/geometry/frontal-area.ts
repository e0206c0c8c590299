import { areaVector, cornerOf, facetCount } from './surface.ts';
import type { Surface, Vector } from './types.ts';
import { along, cross, dot, norm, unit, vectorAt } from './vector.ts';

/** Lines across a 3D shadow. They are skewed, so that no straight edge of the body runs along them. */
const SCAN_LINES = 400;
const SKEW = 0.37;

function rangeAlong({ points }: Surface, direction: Vector): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    const at = dot(vectorAt(points, vertex), direction);
    low = Math.min(low, at);
    high = Math.max(high, at);
  }
  return [low, high];
}

/** The extent of a surface along a unit vector. */
export function widthAlong(surface: Surface, direction: Vector): number {
  const [low, high] = rangeAlong(surface, direction);
  return Math.max(0, high - low);
}

/** A unit vector square to `direction`: y for x, and in the x-y plane for every direction but z. */
export function across(direction: Vector): Vector {
  const level = cross([0, 0, 1], direction);
  return norm(level) > 1e-9 ? (unit(level).map((entry) => entry + 0) as Vector) : [0, 1, 0];
}

/** Where each facet's shadow starts and ends along each scan line. */
function scan(surface: Surface, direction: Vector): { starts: number[]; ends: number[] }[] {
  const flat = surface.dimension === 2;
  const right = unit(along(across(direction), cross(direction, across(direction)), flat ? 0 : SKEW));
  const up = cross(direction, right);
  const [bottom, top] = rangeAlong(surface, up);
  const lines = Array.from({ length: flat ? 1 : SCAN_LINES }, () => ({ starts: [] as number[], ends: [] as number[] }));
  const cover = (line: number, places: number[]): void => {
    lines[line].starts.push(Math.min(...places));
    lines[line].ends.push(Math.max(...places));
  };
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const corners = [0, 1, flat ? 1 : 2].map((corner) => cornerOf(surface, facet, corner));
    const xs = corners.map((corner) => dot(corner, right));
    if (flat) {
      cover(0, xs);
      continue;
    }
    const ys = corners.map((corner) => ((dot(corner, up) - bottom) / (top - bottom)) * SCAN_LINES - 0.5);
    for (let line = Math.floor(Math.min(...ys)) + 1; line <= Math.max(...ys); line++) {
      const places: number[] = [];
      for (let from = 0; from < 3; from++) {
        const to = (from + 1) % 3;
        if (ys[from] < line !== ys[to] < line)
          places.push(xs[from] + ((xs[to] - xs[from]) * (line - ys[from])) / (ys[to] - ys[from]));
      }
      cover(line, places);
    }
  }
  return lines;
}

/**
 * The area of a surface's shadow along a unit vector (a length in 2D): that of all its facets' shadows, times the
 * share of them that scan lines find not to overlap. It is exact for a convex body.
 */
export function frontalArea(surface: Surface, direction: Vector): number {
  let shadows = 0;
  for (let facet = 0; facet < facetCount(surface); facet++)
    shadows += Math.abs(dot(areaVector(surface, facet), direction));
  if (shadows === 0) return 0;
  let [covered, total] = [0, 0];
  for (const line of scan(surface, direction)) {
    const [starts, ends] = [line.starts, line.ends].map((places) => Float64Array.from(places).sort());
    for (const [index, end] of ends.entries()) {
      total += end - starts[index];
      covered += end - Math.max(starts[index], ends[index - 1] ?? -Infinity);
    }
  }
  return total > 0 ? (shadows * covered) / total : 0;
}
