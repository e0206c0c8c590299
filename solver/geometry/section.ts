import { crossing } from './dice.ts';
import { cornerOf, facetCount } from './surface.ts';
import { weldEqual } from './topology.ts';
import type { Surface } from './types.ts';

/** The axes of the body that become x and y of a section across each axis. */
export const SECTION_AXES = [
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

/**
 * The 2D outline in which a plane cuts a 3D surface. Vertices in the plane count as above it, so the outline of a
 * closed surface is closed wherever the plane lies.
 */
export function sectionOf(surface: Surface, axis: number, at: number): Surface {
  const [across, up] = SECTION_AXES[axis];
  const ends: number[] = [];
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const start = ends.length;
    for (let side = 0; side < 3; side++) {
      const from = cornerOf(surface, facet, side);
      const to = cornerOf(surface, facet, (side + 1) % 3);
      if (from[axis] < at === to[axis] < at) continue;
      const point = crossing(from, to, axis, at);
      // A segment starts on the side that descends through the plane; x, z, y is left-handed, which reverses that.
      const first = to[axis] < at === (axis !== 1);
      ends.splice(first ? start : ends.length, 0, point[across], point[up], 0);
    }
  }
  const facets = new Uint32Array(ends.length / 3).map((_, index) => index);
  return weldEqual({ dimension: 2, points: Float64Array.from(ends), facets, closed: surface.closed });
}
