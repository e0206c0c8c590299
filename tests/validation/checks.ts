import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { below } from '../support/report.ts';
import { hasSharedData, sharedData } from '../support/shared-data.ts';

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

/** A case with `needsData` is skipped where the public tables are absent. */
export const guarded = (each) =>
  each.needsData && !hasSharedData ? { ...each, run: () => ({ skipped: `${sharedData} is absent` }) } : each;

export const gridOf = ({ faces }) =>
  faces
    .filter(({ length }) => length > 1)
    .map(({ length }) => length - 1)
    .join(' × ');
