import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dominantFrequency, meanAndRms, settledWindow, spectrum } from '../../../solver/results/statistics.ts';

/** Times whose step varies threefold, as an adaptive one may. */
function unevenTimes(end, step) {
  const times = [0];
  while (times.at(-1) < end) times.push(Math.min(end, times.at(-1) + step * (1 + 0.5 * Math.sin(times.length / 7))));
  return times;
}
const wave = (frequency, time, phase = 0) => Math.sin(2 * Math.PI * frequency * time + phase);
const noise = (count, seed) =>
  fc.sample(fc.noBias(fc.integer({ min: -1e6, max: 1e6 })), { numRuns: count, seed }).map((value) => value / 1e6);

describe('meanAndRms', () => {
  test('weights by time, not by sample', () => {
    expect(meanAndRms([0, 0.01, 0.02, 1], [0, 0.01, 0.02, 1], 0, 1).mean).toBeCloseTo(0.5, 12);
    expect(meanAndRms([0, 1], [0, 1], 0.5, 7).mean).toBeCloseTo(0.75, 12);
  });

  test('gives the offset and amplitude / √2 of a sine wave', () => {
    const times = unevenTimes(20, 0.01);
    const values = times.map((time) => 1.3 + 0.2 * wave(0.5, time));
    const { mean, rms } = meanAndRms(times, values, 3.3, 13.3);
    expect(mean).toBeCloseTo(1.3, 4);
    expect(rms).toBeCloseTo(0.2 / Math.SQRT2, 4);
  });

  test('copes with no sample and with one', () => {
    expect(meanAndRms([], [], 0, 1)).toEqual({ mean: 0, rms: 0 });
    expect(meanAndRms([2], [5], 0, 3)).toEqual({ mean: 5, rms: 0 });
    expect(settledWindow([2], [5])).toEqual([2, 2]);
    expect(dominantFrequency([], [], 0, 1)).toBeNull();
  });
});

describe('dominantFrequency', () => {
  test('is within 0.2% on five periods, beside harmonics and a drift', () => {
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(real(0.01, 900), real(0, 6.3), real(5, 6), (frequency, phase, periods) => {
        const times = unevenTimes(periods / frequency, 0.02 / frequency);
        const values = times.map(
          (time) => 2 + wave(frequency, time, phase) + 0.3 * wave(2 * frequency, time) + 0.1 * frequency * time,
        );
        expect(Math.abs(dominantFrequency(times, values, 0, Infinity) / frequency - 1)).toBeLessThan(0.002);
      }),
    );
  });

  const times = unevenTimes(100, 0.05);
  test.each([
    ['steady', () => 1.5],
    ['drifting', (time) => 0.01 * time + 1e-4 * time ** 2],
    ['converging', (time) => 1.5 + Math.exp(-time / 20)],
    ['dying away', (time) => Math.exp(-time / 30) * wave(0.12, time)],
    ['flipping every step', (_, index) => 1e-7 * (-1) ** index],
  ])('is null for a signal that is %s', (_, signal) => {
    expect(dominantFrequency(times, times.map(signal), 0, 100)).toBeNull();
  });

  test('is null for noise, and under the floor', () => {
    for (let seed = 0; seed < 10; seed++)
      expect(dominantFrequency(times, noise(times.length, seed), 0, 100)).toBeNull();
    const faint = times.map((time) => 1e-5 * wave(0.2, time));
    expect(dominantFrequency(times, faint, 0, 100)).toBeCloseTo(0.2, 4);
    expect(dominantFrequency(times, faint, 0, 100, 1e-4)).toBeNull();
  });
});

test('the spectrum shows each wave at its frequency and amplitude', () => {
  const times = unevenTimes(60, 0.01);
  const values = times.map((time) => 4 + 0.3 * wave(0.5, time) + 0.1 * wave(1.7, time));
  const { frequencies, amplitudes } = spectrum(times, values, 0, 60);
  const at = (frequency) => amplitudes[Math.round(frequency / frequencies[1])];
  expect(at(0.5)).toBeCloseTo(0.3, 2);
  expect(at(1.7)).toBeCloseTo(0.1, 2);
  expect(at(1.1)).toBeLessThan(1e-3);
});

describe('settledWindow', () => {
  const times = unevenTimes(150, 0.03);

  test.each([30, 80, 105])('takes whole periods after shedding that grows round t = %d', (onset) => {
    // Landau's equation for the amplitude.
    const lift = times.map((time) => (0.33 * wave(0.165, time)) / Math.sqrt(1 + Math.exp(-0.25 * (time - onset))));
    const [from, to] = settledWindow(times, lift);
    const periods = (to - from) * 0.165;
    expect(to).toBe(150);
    expect(periods).toBeGreaterThan(2.9);
    expect(periods).toBeCloseTo(Math.round(periods), 1);
    expect(meanAndRms(times, lift, from, to).rms / (0.33 / Math.SQRT2)).toBeCloseTo(1, 2);
  });

  test('spans more than one beat when the amplitude beats', () => {
    const lift = times.map((time) => (1 + 0.3 * wave(0.031, time)) * wave(0.2, time));
    expect(settledWindow(times, lift)[0]).toBeLessThan(150 - 1 / 0.031);
  });

  test('takes only the tail of a steady run', () => {
    for (const signal of [() => 0, (time) => 0.1 * Math.exp(-time / 25) * wave(0.12, time)]) {
      expect(settledWindow(times, times.map(signal))[0]).toBeGreaterThan(135);
    }
  });

  test('takes the second half of an irregular run', () => {
    expect(settledWindow(times, noise(times.length, 1))).toEqual([75, 150]);
  });
});
