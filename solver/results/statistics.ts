import { locate } from '../mesh/axis.ts';
import { coveredSpan, evenFluctuation, hann, type Samples, samplesBetween, spectrum, valueAt } from './spectrum.ts';

export { type Spectrum, spectrum } from './spectrum.ts';

// Statistics of signals sampled at ascending, unevenly spaced times.

/** A lift coefficient that swings by less than this is steady. */
export const LIFT_FLOOR = 1e-4;
/** The share of a run whose first steps dwarf the rest, and that a plot leaves out of its range. */
export const START_UP = 0.06;
const MIN_PERIODS = 1.8;
const MIN_SAMPLES_PER_PERIOD = 4;
/** Shedding has developed once a period's amplitude is within this share of the final one. */
const DEVELOPED_WITHIN = 0.01;
/** The share of a steady run that stands for its converged state. */
const STEADY_TAIL = 0.05;

/** Time-weighted mean, and root mean square of the fluctuation about it. Both are 0 when there are no samples. */
export function meanAndRms(times: Samples, values: Samples, from: number, to: number): { mean: number; rms: number } {
  if (times.length === 0) return { mean: 0, rms: 0 };
  const [start, end] = coveredSpan(times, from, to);
  if (!(end > start)) return { mean: valueAt(times, values, start), rms: 0 };
  const average = (of: (value: number) => number): number => {
    let [time, value, sum] = [start, of(valueAt(times, values, start)), 0];
    for (let index = locate(times, start) + 1; time < end; index++) {
      const nextTime = Math.min(times[index], end);
      const next = of(nextTime < end ? values[index] : valueAt(times, values, end));
      sum += ((value + next) / 2) * (nextTime - time);
      time = nextTime;
      value = next;
    }
    return sum / (end - start);
  };
  const mean = average((value) => value);
  return { mean, rms: Math.sqrt(average((value) => (value - mean) ** 2)) };
}

/** Whether the swings shrink from each third of the span to the next, to under half in all. */
function diesAway(times: Samples, values: Samples, from: number, to: number): boolean {
  const third = (to - from) / 3;
  const [first, middle, last] = [0, 1, 2].map((part) => {
    const signal = evenFluctuation(times, values, from + part * third, from + (part + 1) * third);
    return Math.sqrt(signal.reduce((sum, value) => sum + value ** 2, 0) / signal.length);
  });
  return middle < 0.9 * first && last < Math.min(0.9 * middle, 0.5 * first) + 1e-6 * first;
}

/** How much of a signal a sine wave of so many periods explains, beside a straight line: weighted least squares. */
function explainedBy(periods: number, signal: Float64Array, weights: Float64Array): number {
  // The weights are even about the middle, so the even pair (1, cos) and the odd pair (s, sin) are fitted apart.
  let explained = 0;
  for (const odd of [false, true]) {
    let [lineLine, lineWave, waveWave, lineSignal, waveSignal] = [0, 0, 0, 0, 0];
    for (let index = 0; index < signal.length; index++) {
      const offset = (index + 0.5) / signal.length - 0.5;
      const line = odd ? offset : 1;
      const wave = (odd ? Math.sin : Math.cos)(2 * Math.PI * periods * offset);
      lineLine += weights[index] * line * line;
      lineWave += weights[index] * line * wave;
      waveWave += weights[index] * wave * wave;
      lineSignal += weights[index] * line * signal[index];
      waveSignal += weights[index] * wave * signal[index];
    }
    explained += (waveSignal - (lineWave * lineSignal) / lineLine) ** 2 / (waveWave - lineWave ** 2 / lineLine);
  }
  return explained;
}

/** The count of periods near `guess` that fits best, by golden-section search. */
function refinePeriods(guess: number, signal: Float64Array): number {
  const weights = signal.map((_, index) => hann(index, signal.length));
  const golden = (Math.sqrt(5) - 1) / 2;
  let [near, far] = [guess - 0.5, guess + 0.5];
  let best = near + golden * (far - near);
  let bestFit = explainedBy(best, signal, weights);
  while (Math.abs(far - near) > 1e-5 * guess) {
    const trial = near + far - best;
    const fit = explainedBy(trial, signal, weights);
    if (fit > bestFit) [far, best, bestFit] = [best, trial, fit];
    else [near, far] = [far, trial];
  }
  return best;
}

/**
 * The frequency of the strongest oscillation, in Hz. Null when there is none: the signal is steady, drifts, dies away
 * or is noise, the span holds under two periods, or the amplitude is not above `floor`.
 */
export function dominantFrequency(
  times: Samples,
  values: Samples,
  from: number,
  to: number,
  floor = 1e-12,
): number | null {
  const [start, end] = coveredSpan(times, from, to);
  const { frequencies, amplitudes } = spectrum(times, values, start, end);
  if (amplitudes.length === 0) return null;
  const peak = amplitudes.reduce((best, amplitude, bin) => (amplitude > amplitudes[best] ? bin : best), 0);
  const periods = frequencies[peak] * (end - start);
  const roundOff = 1e-7 * Math.abs(valueAt(times, values, end));
  if (!(amplitudes[peak] > Math.max(floor, roundOff))) return null;
  if (periods < MIN_PERIODS || samplesBetween(times, start, end) < MIN_SAMPLES_PER_PERIOD * periods) return null;

  // Noise spreads its power; an oscillation, even an irregular one, has most of it near the peak.
  const band = Math.max(1.5 / (end - start), 0.15 * frequencies[peak]);
  let [nearPeak, total] = [0, 0];
  for (const [bin, amplitude] of amplitudes.entries()) {
    total += amplitude ** 2;
    if (Math.abs(frequencies[bin] - frequencies[peak]) <= band) nearPeak += amplitude ** 2;
  }
  if (nearPeak < 0.45 * total || diesAway(times, values, start, end)) return null;
  return refinePeriods(periods, evenFluctuation(times, values, start, end)) / (end - start);
}

/** How many of the last `available` periods before `end` are at the final amplitude; never under three, given those. */
function developedPeriods(times: Samples, lift: Samples, end: number, period: number, available: number): number {
  const amplitudes = Array.from(
    { length: available },
    (_, back) => meanAndRms(times, lift, end - (back + 1) * period, end - back * period).rms,
  );
  const latest = amplitudes.slice(0, Math.max(2, Math.ceil(available / 3))).sort((first, second) => first - second);
  const low = (1 - DEVELOPED_WITHIN) * latest[latest.length >> 1];
  const high = (1 + DEVELOPED_WITHIN) * latest[latest.length - 1];
  const earliest = amplitudes.findLastIndex((amplitude) => amplitude >= low && amplitude <= high);
  return Math.max(earliest + 1, Math.min(3, available));
}

/** Whether a signal with no clear frequency still swings to and fro, as behind a body in turbulent flow. */
function keepsSwinging(times: Samples, lift: Samples, from: number, to: number): boolean {
  let [side, swings] = [0, 0];
  for (const value of evenFluctuation(times, lift, from, to)) {
    if (Math.abs(value) <= 10 * LIFT_FLOOR || Math.sign(value) === side) continue;
    side = Math.sign(value);
    swings++;
  }
  return swings > 4 && !diesAway(times, lift, from, to);
}

/**
 * The span of a run that its statistics are taken over, from the history of a lift coefficient. It ends with the run
 * and lies in its second half: whole periods of developed shedding, all of that half if the flow is irregular, and the
 * last twentieth of a run that is steady.
 */
export function settledWindow(times: Samples, lift: Samples): [number, number] {
  if (times.length === 0) return [0, 0];
  const end = times[times.length - 1];
  const half = (end - times[0]) / 2;
  const frequency = dominantFrequency(times, lift, end - half, end, LIFT_FLOOR);
  if (frequency === null) {
    const irregular = half > 0 && keepsSwinging(times, lift, end - half, end);
    return [end - (irregular ? half : 2 * STEADY_TAIL * half), end];
  }
  // The frequency rises as shedding grows, so it is measured again on what has developed.
  let period = 1 / frequency;
  let periods = 0;
  for (let pass = 0; pass < 2; pass++) {
    periods = developedPeriods(times, lift, end, period, Math.max(2, Math.floor(half / period)));
    period = 1 / (dominantFrequency(times, lift, end - periods * period, end, LIFT_FLOOR) ?? 1 / period);
  }
  return [end - periods * period, end];
}
