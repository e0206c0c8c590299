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

/** Each Gauss-Seidel sweep at least halves the error, so these reach round-off. */
const SWEEPS = 54;

/**
 * The slopes of a cubic spline, whose acceleration has no jumps to show in the forces. It is periodic if the table
 * repeats; otherwise its first and last pieces are parabolas.
 */
export function splineSlopes(times: number[], values: number[][], repeat: boolean): number[][] {
  const last = times.length - 1;
  const lengths = times.slice(1).map((time, row) => time - times[row]);
  const columns = values[0].map((_, index) => {
    const chords = lengths.map((length, row) => (values[row + 1][index] - values[row][index]) / length);
    const slopes = [...chords, chords[last - 1]];
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let row = repeat ? 0 : 1; row < last; row++) {
        const before = (row || last) - 1;
        const share = lengths[row] / (lengths[row] + lengths[before]);
        slopes[row] =
          (share * (3 * chords[before] - slopes[before]) + (1 - share) * (3 * chords[row] - slopes[row + 1])) / 2;
      }
      if (!repeat) slopes[0] = 2 * chords[0] - slopes[1];
      slopes[last] = repeat ? slopes[0] : 2 * chords[last - 1] - slopes[last - 1];
    }
    return slopes;
  });
  return times.map((_, row) => columns.map((slopes) => slopes[row]));
}
