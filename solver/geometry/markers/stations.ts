import { locate } from '../../mesh/axis.ts';
import type { Vector } from '../types.ts';
import { distance, mix } from '../vector.ts';

/** Markers nearer than this along one sheet, in spacings, make the forcing ill-conditioned. */
export const CLOSEST = 0.6;

/** Whole intervals in a length; the bias keeps round-off from deciding at a half. */
const intervalsIn = (length: number): number => Math.max(1, Math.round(length + 1e-4));

/**
 * Distances about 1 apart along a line, its ends included. An end that the domain cuts stops half an interval short:
 * the spacing is then even across a periodic seam or a plane of symmetry.
 */
export function stations(length: number, cutAtStart: boolean, cutAtEnd: boolean): number[] {
  const [before, after] = [cutAtStart ? 0.5 : 0, cutAtEnd ? 0.5 : 0];
  const whole = Math.max(before + after > 0 ? 0 : 1, Math.round(length - before - after + 1e-4));
  const interval = length / (whole + before + after);
  return Array.from({ length: whole + 1 }, (_, index) => (index + before) * interval);
}

/** Distances about 1 apart round a smooth loop. A multiple of four keeps both mirror symmetries of an ellipse. */
export function loopStations(length: number): number[] {
  const multiple = length > 40 ? 4 : 2;
  const count = length < 1.5 ? 1 : multiple * intervalsIn(length / multiple);
  return Array.from({ length: count }, (_, index) => (index * length) / count);
}

/** The distance along a line to each of its corners. */
export function arcLengths(corners: readonly Vector[]): Float64Array {
  const arcs = new Float64Array(corners.length);
  for (let index = 1; index < arcs.length; index++) {
    arcs[index] = arcs[index - 1] + distance(corners[index - 1], corners[index]);
  }
  return arcs;
}

export function pointAlong(corners: readonly Vector[], arcs: Float64Array, arc: number): Vector {
  const segment = locate(arcs, arc);
  const share = (arc - arcs[segment]) / (arcs[segment + 1] - arcs[segment]) || 0;
  return mix(corners[segment], corners[segment + 1], Math.max(0, Math.min(1, share)));
}
