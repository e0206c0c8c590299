import { expect, test } from 'vitest';
import { duetsch } from '../../support/moving.ts';
import { run } from '../../support/run.ts';
import { SPLIT_CASES } from '../../support/split-cases.ts';

test('a body that swings along the drag is averaged over whole periods, and so has no mean drag', async () => {
  const { window, bodies } = (await run(duetsch({ cells: 8, periods: 5 }))).summary;
  const periods = (window[1] - window[0]) / 5;
  expect(periods).toBeCloseTo(Math.max(1, Math.round(periods)), 1);
  expect(Math.abs(bodies[0].meanCd)).toBeLessThan(0.02 * bodies[0].rmsCd);
});

test('a rotor, which feels no net force, is not said to have lost all of it', async () => {
  const { force, surfaceForceError } = (await run(SPLIT_CASES.container)).summary.bodies[1];
  expect(Math.hypot(...force)).toBeLessThan(0.01);
  expect(surfaceForceError).toBeLessThan(0.1);
});
