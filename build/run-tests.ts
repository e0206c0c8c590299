import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './bundle.ts';

type Counts = [passed: number, failed: number, skipped: number];

interface Runner {
  script: string;
  options(report: string): string[];
  count(report: string): Counts;
}

const RUNNERS: Runner[] = [
  {
    script: 'vitest/vitest.mjs',
    options: (report) => [
      'run',
      '--passWithNoTests',
      '--reporter=default',
      '--reporter=json',
      `--outputFile=${report}`,
    ],
    count(report) {
      const { numTotalTests, numPassedTests, numFailedTests } = JSON.parse(report);
      return [numPassedTests, numFailedTests, numTotalTests - numPassedTests - numFailedTests];
    },
  },
  {
    script: '@playwright/test/cli.js',
    options: () => ['test', '--pass-with-no-tests', '--reporter=list,json'],
    count(report) {
      const { expected, unexpected, flaky, skipped } = JSON.parse(report).stats;
      return [expected, unexpected + flaky, skipped];
    },
  },
];

function runWith({ script, options, count }: Runner, filters: string[]): Counts {
  const folder = mkdtempSync(join(tmpdir(), 'wakeline-report-'));
  const report = join(folder, 'report.json');
  const { status } = spawnSync(process.execPath, [join(ROOT, 'node_modules', script), ...options(report), ...filters], {
    stdio: 'inherit',
    env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report },
  });
  const [passed, failed, skipped] = existsSync(report) ? count(readFileSync(report, 'utf8')) : [0, 0, 0];
  rmSync(folder, { recursive: true });
  // A test file that does not load fails its runner without failing a test.
  return [passed, Math.max(failed, status === 0 ? 0 : 1), skipped];
}

/** The unit tests, then the end-to-end ones. `filters` choose test files by a part of their path. */
export function runTests(filters: string[]): void {
  const counts = RUNNERS.map((runner) => runWith(runner, filters));
  const [passed, failed, skipped] = [0, 1, 2].map((kind) => counts.reduce((sum, count) => sum + count[kind], 0));
  console.log(`\n${passed} passed, ${failed} failed, ${skipped} skipped`);
  process.exitCode = failed > 0 || passed + skipped === 0 ? 1 : 0;
}
