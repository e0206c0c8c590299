import type { Vector } from '../../geometry/types.ts';
import { mix } from '../../geometry/vector.ts';

import type { SurfaceCurve } from './section.ts';

/** A reversal counts once the shear passes this share of its peak on both sides; less is noise. */
const LEAST_SHEAR = 0.005;

export interface ShearReversal {
  /** At a separation the flow along the wall comes together and leaves it; at an attachment it arrives and parts. */
  kind: 'separation' | 'attachment';
  point: Vector;
  distance: number;
  angle: number;
}

/** Where the wall shear along a curve, as `tangentialAlong` gives it, changes sign. */
export function shearReversals(curve: SurfaceCurve, shear: number[]): ShearReversal[] {
  const { stations, distances, angles, closed } = curve;
  const least = LEAST_SHEAR * shear.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const count = closed ? shear.length - 1 : shear.length;
  const clear = shear.flatMap((value, index) => (index < count && Math.abs(value) > least ? [index] : []));
  if (closed && clear.length > 0) clear.push(clear[0] + count);

  const reversals = clear.slice(1).flatMap((end, previous): ShearReversal[] => {
    const start = clear[previous];
    if (shear[start] > 0 === shear[end % count] > 0) return [];
    const changes = Array.from({ length: end - start }, (_, step) => (start + step) % count).filter(
      (index) => shear[index] > 0 !== shear[index + 1] > 0,
    );
    const index = changes[changes.length >> 1] ?? start;
    const share = shear[index] / (shear[index] - shear[index + 1]);
    const between = (one: number, other: number): number => one + share * (other - one);
    return [
      {
        kind: shear[start] > 0 ? 'separation' : 'attachment',
        point: mix(stations[index].point, stations[index + 1].point, share),
        distance: between(distances[index], distances[index + 1]),
        angle: between(angles[index], angles[index + 1]),
      },
    ];
  });
  return reversals.sort((one, other) => one.distance - other.distance);
}
