import type { Vector } from '../geometry/types.ts';
import { along, cross, norm, subtract, times, vectorAt } from '../geometry/vector.ts';
import type { SurfaceFrame } from './types.ts';

/** The integrals of pressure and of wall shear over one body's surface, in newtons; per metre of span in 2D. */
export function surfaceForces(
  { points, facets, dimension, arrays }: SurfaceFrame,
  body: number,
): Record<'pressure' | 'friction', Vector> {
  let pressure: Vector = [0, 0, 0];
  let friction: Vector = [0, 0, 0];
  for (let first = 0; first < facets.length; first += dimension) {
    if (arrays.body.values[facets[first]] !== body) continue;
    const corners = facets.subarray(first, first + dimension);
    const edge = (corner: number): Vector => subtract(vectorAt(points, corners[corner]), vectorAt(points, corners[0]));
    const area = dimension === 3 ? times(cross(edge(1), edge(2)), 0.5) : cross(edge(1), [0, 0, 1]);
    for (const vertex of corners) {
      pressure = along(pressure, area, -arrays.pressure.values[vertex] / dimension);
      friction = along(friction, vectorAt(arrays.wallShearStress.values, vertex), norm(area) / dimension);
    }
  }
  return { pressure, friction };
}
