import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { withSimulation } from '../../solver/run/crew.ts';
import { start, writeCase } from '../support/command.ts';
import { inFolder, setupOf } from '../support/run.ts';
import { PRINT_PEAK, peakOf } from './peak-memory.ts';

export const EXECUTABLE = join(import.meta.dirname, '../../dist/node/wakeline.js');
export const CORES = availableParallelism();

export const median = (values) => values.toSorted((first, second) => first - second)[values.length >> 1];

/** Calls `use` with a function that takes one stable step, once the flow has started and the code is warm. */
export async function withStepper(input, threads, use, cluster) {
  const warmUp = (simulation) => {
    let time = 0;
    const step = () => {
      const length = simulation.monitor.stableStep;
      simulation.advance(time, length, 0);
      time += length;
    };
    simulation.initialise();
    for (let warming = 0; warming < 4; warming++) step();
    return use(step, simulation);
  };
  return withSimulation(await setupOf(input), threads, warmUp, cluster);
}

/** The median time of so many steps; and, of a `counted` cluster, the mean traffic in each. */
export function timeSteps(step, count, cluster) {
  const before = { ...cluster?.traffic };
  const times = Array.from({ length: count }, () => {
    const start = performance.now();
    step();
    return performance.now() - start;
  });
  const traffic = Object.entries(before).map(([name, total]) => [name, (cluster.traffic[name] - total) / count]);
  return { milliseconds: median(times), traffic: Object.fromEntries(traffic) };
}

/** The median time of a step over about `seconds`, in nanoseconds per cell per projection. */
export const costOf = (input, threads, seconds = 2) =>
  withStepper(input, threads, (step, { setup }) => {
    const times = [];
    for (const end = performance.now() + 1000 * seconds; times.length < 3 || performance.now() < end; ) {
      const before = performance.now();
      step();
      times.push(performance.now() - before);
    }
    return (1e6 * median(times)) / 3 / setup.grid.cells;
  });

/** Measures each entry in turn, `rounds` times over, so that a change in the machine's mood meets them all alike. */
export async function inTurn(measures, rounds = 3) {
  const results = Object.fromEntries(Object.keys(measures).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measures)) results[name].push(await measure());
  }
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values)]));
}

/**
 * The time of a step of `first` over that of `second`, each an input and its threads. The two step
 * alternately, since a shared machine changes its speed from one second to the next.
 */
export async function stepRatio(first, second, rounds = 3) {
  const compare = (stepFirst, stepSecond) =>
    median(
      Array.from({ length: 15 }, () => timeSteps(stepFirst, 1).milliseconds / timeSteps(stepSecond, 1).milliseconds),
    );
  const ratio = () =>
    withStepper(...first, (stepFirst) => withStepper(...second, (stepSecond) => compare(stepFirst, stepSecond)));
  return (await inTurn({ ratio }, rounds)).ratio;
}

/** Runs the built executable. Gives its summary, wall seconds and peak memory, and whatever `read` takes from its folder. */
export const runExecutable = (input, threads, read = () => ({})) =>
  inFolder(async (folder) => {
    const out = join(folder, 'out');
    const words = [
      '--import',
      PRINT_PEAK,
      EXECUTABLE,
      'run',
      writeCase(folder, input),
      '--out',
      out,
      '--threads',
      `${threads}`,
    ];
    const before = performance.now();
    const { code, stdout, stderr } = await start(process.execPath, words).ended;
    const seconds = (performance.now() - before) / 1000;
    if (code !== 0) throw new Error(stderr);
    const peakBytes = peakOf(stdout);
    return { summary: JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')), seconds, peakBytes, ...read(out) };
  });
