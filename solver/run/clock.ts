import type { Case } from '../case/schema.ts';

/** Times closer than this share of an interval are the same time. */
const SAME = 1e-9;

/** The first multiple of `interval` after `time`, as a user would write it: 0.3, not 0.30000000000000004. */
export const nextMultiple = (time: number, interval: number | undefined): number =>
  interval === undefined ? Infinity : Number(((Math.floor(time / interval + SAME) + 1) * interval).toPrecision(15));

/** The next time at which fields are saved, and on which a step must therefore land. */
export function nextLanding({ time: { end }, output: { fieldsEvery } }: Case, time: number): number {
  const next = nextMultiple(time, fieldsEvery);
  return next < end - SAME * (fieldsEvery ?? 0) ? next : end;
}

/**
 * How many equal steps, none above `longest`, cover `remaining`. Sharing the distance out in this way never stretches a
 * step past the limit, and never leaves a sliver of one, which would show as a spike in the forces.
 */
export const stepsToCover = (remaining: number, longest: number): number =>
  Math.max(1, Math.ceil(remaining / longest - 1e-6));

/**
 * With few steps left, one more would change their length by much. So steps are planned with room for the
 * stable step to shrink, and the last ones keep their length for as long as it is stable.
 */
const APPROACH = { keptFrom: 15, room: 0.96 };

/** `stepsToCover` for an adaptive step. `last` is the step before, or 0 just after a landing. */
export function adaptiveSteps(remaining: number, stable: number, last: number): number {
  const kept = Math.round(remaining / last);
  const steps = stepsToCover(remaining, APPROACH.room * stable);
  return kept >= 1 && kept <= APPROACH.keptFrom && remaining / kept <= stable ? Math.min(kept, steps) : steps;
}
