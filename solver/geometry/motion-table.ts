import { locate } from '../mesh/axis.ts';
import type { MotionTable } from './types.ts';

/**
 * Adds the table's six freedoms at `time`, by cubic Hermite interpolation. Outside its times a table holds its first or
 * last row, unless it repeats; then each period starts where the last one ended, so that a spin keeps on turning.
 */
export function addTabulated(
  { times, values, slopes, repeat }: MotionTable,
  time: number,
  freedoms: Float64Array,
): void {
  const last = times.length - 1;
  const span = times[last] - times[0];
  const periods = repeat ? Math.floor((time - times[0]) / span) : 0;
  const within = Math.min(Math.max(time - periods * span, times[0]), times[last]);
  const row = locate(times, within);
  const length = times[row + 1] - times[row];
  const share = (within - times[row]) / length;
  for (let index = 0; index < 6; index++) {
    const rise = values[row + 1][index] - values[row][index];
    const bend = (1 - share) * (length * slopes[row][index] - rise) - share * (length * slopes[row + 1][index] - rise);
    freedoms[index] +=
      values[row][index] +
      share * rise +
      share * (1 - share) * bend +
      periods * (values[last][index] - values[0][index]);
  }
}
