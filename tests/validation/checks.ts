// One row of the validation table each: our value, what it is held against, and whether it passes.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedData } from '../support/shared-data.ts';

export const between = (quantity, ours, low, high, source) => ({
  quantity,
  ours,
  reference: `${low} to ${high}`,
  source,
  passed: ours >= low && ours <= high,
});

export const within = (quantity, ours, expected, percent, source) => ({
  quantity,
  ours,
  reference: `${expected} ± ${percent}%`,
  source,
  passed: Math.abs(ours / expected - 1) <= percent / 100,
});

export const below = (quantity, ours, limit, source) => ({
  quantity,
  ours,
  reference: `below ${limit}`,
  source,
  passed: ours < limit,
});
export const atLeast = (quantity, ours, limit, source) => ({
  quantity,
  ours,
  reference: `at least ${limit}`,
  source,
  passed: ours >= limit,
});

export const closure = ({ surfaceForceError }) =>
  below('Integrated surface stress less the total force, %', 100 * surfaceForceError, 3, 'momentum balance');

/** The rows of numbers of a public reference table. */
export const referenceTable = (name) =>
  readFileSync(join(sharedData, 'reference', name), 'utf8')
    .split('\n')
    .filter((line) => /^\s*[-\d.]/.test(line))
    .map((line) =>
      line
        .trim()
        .split(/[\s,]+/)
        .map(Number),
    );

export const gridOf = ({ faces }) =>
  faces
    .filter(({ length }) => length > 1)
    .map(({ length }) => length - 1)
    .join(' × ');
