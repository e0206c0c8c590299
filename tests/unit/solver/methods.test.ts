import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { methodSchema } from '../../../solver/case/method-schema.ts';
import { DELTAS, selfWeight, weightsAt } from '../../../solver/geometry/delta.ts';
import { runCase } from '../../../solver/run/run.ts';
import { cylinder, METHODS, schaeferTurek, tunnel } from '../../support/cases.ts';
import { isFeedbackStable } from '../../support/feedback-limit.ts';
import { duetsch, harmonic } from '../../support/moving.ts';
import { poissonModelErrors } from '../../support/poisson-model.ts';
import { inFolder, march, run, setupOf } from '../../support/run.ts';

const heaving = (dimension, end) => {
  const axis = (from, to) => ({ from, to, cells: 6 * (to - from) });
  return {
    mesh: { x: axis(-2, 3), y: axis(-1.5, 1.5), ...(dimension === 3 && { z: axis(-1.5, 1.5) }) },
    fluid: { kinematicViscosity: 0.02 },
    boundaries: tunnel(dimension),
    bodies: [
      {
        name: 'body',
        shape: { type: dimension === 3 ? 'sphere' : 'circle', radius: 0.5 },
        motion: { type: 'prescribed', displacement: [0, '0.1*sin(2*t)', 0].slice(0, dimension) },
      },
    ],
    time: { end, step: 0.025 },
  };
};

describe.each(METHODS)('%s', (type) => {
  const method = { type };

  test('has the drag of a body-fitted mesh in a channel, on a coarse grid', async () => {
    const { summary } = await run({ ...schaeferTurek(16), time: { end: 3 }, method });
    expect(summary.method).toBe(type);
    expect(Math.abs(summary.bodies[0].meanCd / 5.5795 - 1)).toBeLessThan(0.1);
  });

  test('feels about the published force on an oscillating cylinder', async () => {
    const { time, cd } = (await run({ ...duetsch({ cells: 12, periods: 1.5, reach: 6 }), method })).forces.get(
      'cylinder',
    );
    expect(Math.abs(Math.hypot(...harmonic(time, cd, 5)) / 3.54 - 1)).toBeLessThan(0.15);
  });

  test('gives the same forces on two threads as on one, in 3D', async () => {
    // Iterations that end early turn round-off into differences as large as their tolerance.
    const method = { type, ...('tolerance' in methodSchema.parse({ type }) && { tolerance: 1e-11 }) };
    const [alone, shared] = [
      await run({ ...heaving(3, 0.1), method }),
      await run({ ...heaving(3, 0.1), method }, { threads: 2 }),
    ].map(({ forces }) => forces.get('body').fy);
    for (const [step, force] of alone.entries()) expect(shared[step]).toBeCloseTo(force, 6);
  });

  test('resumes in mid-motion to the same bits', () =>
    inFolder(async (folder) => {
      const input = { ...heaving(2, 40), method, output: { fieldsEvery: 0.5 } };
      const forcesAfter = async (name, ends) => {
        for (const end of ends) {
          const setup = await setupOf(input);
          setup.spec.time.end = end;
          await runCase(setup, { folder: join(folder, name), existing: 'resume' });
        }
        return readFileSync(join(folder, name, 'forces.csv'), 'utf8');
      };
      expect(await forcesAfter('broken', [0.5, 1])).toBe(await forcesAfter('whole', [1]));
    }));
});

test('every kernel’s weights sum to one wherever the marker lies', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.values(DELTAS)),
      fc.double({ min: 0, max: 1, noNaN: true }),
      (delta, offset) => {
        const weights = weightsAt(delta, offset);
        expect(weights.reduce((total, next) => total + next)).toBeCloseTo(1, 12);
      },
    ),
  );
  expect([selfWeight(DELTAS.roma), selfWeight(DELTAS.peskin)]).toEqual([
    expect.closeTo(1 / 2, 12),
    expect.closeTo(3 / 8, 12),
  ]);
});

test.each(['hat', 'peskin', 'cosine', 'gaussian'])('the %s kernel’s thickening is compensated', async (kernel) => {
  const { summary } = await run({ ...schaeferTurek(20), time: { end: 3 }, method: { type: 'direct-forcing', kernel } });
  expect(Math.abs(summary.bodies[0].meanCd / 5.5795 - 1)).toBeLessThan(0.03);
});

test('projection leaves no slip, on a fixed body or a moving one', async () => {
  for (const input of [cylinder({ reynolds: 100, cells: 12, end: 1, reach: 4 }), heaving(2, 0.5)]) {
    const { health, summary } = await run({ ...input, method: { type: 'projection' } });
    expect(Math.max(...health.slip)).toBeLessThan(1e-8);
    expect(summary.maxDivergence).toBeLessThan(1e-10);
  }
});

test('the filtered source of Goza’s model problem converges, and the raw one’s noise does not', async () => {
  const [coarse, fine] = [await poissonModelErrors(64, 'gaussian'), await poissonModelErrors(128, 'gaussian')];
  expect(fine.filtered).toBeLessThan(0.6 * coarse.filtered);
  expect(fine.raw - fine.filtered).toBeGreaterThan(coarse.raw - coarse.filtered);
  const narrow = await poissonModelErrors(128, 'roma');
  expect(narrow.filtered).toBeLessThan(narrow.raw / 3);
});

test('feedback is stable below Girfoglio’s limit of 11, and not above it', async () => {
  expect(await isFeedbackStable({ integral: 3.9, proportional: 1.9 })).toBe(true);
  expect(await isFeedbackStable({ integral: 7, proportional: 3.5 })).toBe(false);
});

test('schur needs fewer iterations once it remembers a period', async () => {
  const iterations = (more) => {
    const input = {
      ...duetsch({ cells: 10, periods: 6, reach: 3 }),
      time: { end: 30, step: 0.05 },
      method: { type: 'schur', ...more },
    };
    return march(input, 600, ({ flow }) => flow.iterations);
  };
  expect(await iterations({ period: 5 })).toBeLessThan(0.8 * (await iterations({})));
});
