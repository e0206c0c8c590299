import type { Vector } from '../geometry/types.ts';
import { along, cross, norm, subtract, times, vectorAt } from '../geometry/vector.ts';
import type { SurfaceFrame } from './types.ts';

/**
 * The integrals of pressure and of wall shear over one body's surface, in newtons; per metre of span in 2D.
 * `gross` is what they would add up to if no part cancelled another, leaving out the mean pressure.
 */
export function surfaceForces(
  { points, facets, dimension, arrays }: SurfaceFrame,
  body: number,
): Record<'pressure' | 'friction', Vector> & { gross: number } {
  let pressure: Vector = [0, 0, 0];
  let friction: Vector = [0, 0, 0];
  /** By vertex: the area that it stands for. */
  const shares = new Float64Array(points.length / 3);
  for (let first = 0; first < facets.length; first += dimension) {
    if (arrays.body.values[facets[first]] !== body) continue;
    const corners = facets.subarray(first, first + dimension);
    const edge = (corner: number): Vector => subtract(vectorAt(points, corners[corner]), vectorAt(points, corners[0]));
    const area = dimension === 3 ? times(cross(edge(1), edge(2)), 0.5) : cross(edge(1), [0, 0, 1]);
    for (const vertex of corners) {
      pressure = along(pressure, area, -arrays.pressure.values[vertex] / dimension);
      friction = along(friction, vectorAt(arrays.wallShearStress.values, vertex), norm(area) / dimension);
      shares[vertex] += norm(area) / dimension;
    }
  }
  const integral = (value: (vertex: number) => number): number =>
    shares.reduce((total, share, vertex) => (share > 0 ? total + share * value(vertex) : total), 0);
  const mean = integral((vertex) => arrays.pressure.values[vertex]) / integral(() => 1);
  const gross = integral(
    (vertex) => Math.abs(arrays.pressure.values[vertex] - mean) + norm(vectorAt(arrays.wallShearStress.values, vertex)),
  );
  return { pressure, friction, gross };
}
