// Limits of single methods, which both the methods and the checks before a run keep to.

import { DELTAS, selfWeight } from '../geometry/delta.ts';
import { grouped } from '../geometry/import/limits.ts';
import type { Setup } from './types.ts';
import { type Finding, rounded } from './wording.ts';

/** Beyond this many unknowns the projection's factors would take minutes and gigabytes, and plain iterations are used. */
export const MOST_FACTORISED = 6000;
/** The most values of earlier solutions that `schur` remembers: 256 MB, which also go into each checkpoint. */
export const MOST_REMEMBERED = 2 ** 25;
/** The feedback loop's default a and b. At 1 and 1 the slip would be gone in two steps; these use 55% of the stable range. */
export const LOOP_GAINS = { integral: 0.6, proportional: 0.8 };

export const markerCount = ({ bodies }: Setup): number => bodies.reduce((sum, { markers }) => sum + markers.count, 0);
const unknownsOf = (setup: Setup): number => setup.grid.dimension * markerCount(setup);

export function factorValues(setup: Setup): number {
  const unknowns = unknownsOf(setup);
  return unknowns > MOST_FACTORISED ? 0 : (unknowns * (unknowns + 1)) / 2;
}

/** One solution for each of the three stages of each step of a period. */
export function rememberedValues(setup: Setup): number {
  const { method, spec } = setup;
  const steps = 'period' in method && method.period && spec.time.step ? method.period / spec.time.step : 0;
  return Math.min(MOST_REMEMBERED, 3 * Math.round(steps) * unknownsOf(setup));
}

export function* iterationFindings(setup: Setup): Generator<Finding> {
  const unknowns = unknownsOf(setup);
  if (unknowns <= MOST_FACTORISED && !setup.motions.some(Boolean)) return;
  const cause =
    unknowns > MOST_FACTORISED
      ? `${grouped(unknowns)} unknown forces, over the ${grouped(MOST_FACTORISED)} that it can factorise`
      : 'moving bodies';
  yield {
    path: ['method', 'type'],
    message: `"${setup.method.type}" is slow with ${cause}, as each stage then takes many pressure solves: use "auto", unless the slip must vanish`,
  };
}

/** The loop is stable for C (integral + 2 proportional) < 4 - 4 C derivative, with C the kernel's self-weight. */
export function* gainFindings({ method }: Setup): Generator<Finding> {
  if (method.type !== 'feedback') return;
  const highest = 1 / selfWeight(DELTAS[method.kernel]);
  const room = highest - (method.derivative ?? 0);
  const { integral = LOOP_GAINS.integral * room, proportional = LOOP_GAINS.proportional * room } = method;
  const unstable = `so the run may diverge: lower the gains, or remove them to have stable ones chosen`;
  if (room <= 0) {
    const message = `is not below the stability limit of ${rounded(highest)} for this kernel, ${unstable}`;
    yield { path: ['method', 'derivative'], message };
  } else if (integral + 2 * proportional >= 4 * room) {
    const message = `integral + 2 × proportional is ${rounded(integral + 2 * proportional)}, not below the stability limit of ${rounded(4 * room)}, ${unstable}`;
    yield { path: ['method', method.integral === undefined ? 'proportional' : 'integral'], message };
  }
}
