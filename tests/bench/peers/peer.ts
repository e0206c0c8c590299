// What the comparisons with other solvers share. A run, ours or theirs, is { seconds, steps, cells } and its answer.

import { chownSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { start } from '../../support/command.ts';
import { atLeast } from '../../support/report.ts';
import { inFolder, readRun } from '../../support/run.ts';
import { inTurn, runExecutable } from '../timing.ts';

/** All three peers link Open MPI, which would otherwise listen on every network interface. */
const LOCAL_MPI = {
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_oob_tcp_if_include: 'lo',
  OMPI_MCA_ess_singleton_isolated: '1',
  OMP_NUM_THREADS: '1',
};

/** Open MPI does not launch as root, as one is in most containers. There the peers run as `nobody`. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : null;

/** Why a case must be skipped, if one of these commands is not on the PATH. */
export function missing(...commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const absent = commands.find((command) => !folders.some((folder) => existsSync(join(folder, command))));
  return absent && { skipped: `\`${absent}\` is not installed` };
}

/** Calls `use` with a temporary folder that holds `files`, and a function that runs a command there and gives its log. */
export const withPeer = (files, use) =>
  inFolder((folder) => {
    for (const [name, text] of Object.entries(files)) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      if (USER) for (const owned of [folder, dirname(path)]) chownSync(owned, USER.uid, USER.gid);
    }
    return use(folder, async (command, words = [], variables = {}) => {
      const env = { ...process.env, ...LOCAL_MPI, HOME: folder, PWD: folder, TMPDIR: folder, ...variables };
      const { code, stdout, stderr } = await start(command, words, { cwd: folder, env, ...USER }).ended;
      if (code !== 0) throw new Error(`${command} failed (${code ?? 'killed'}):\n${stdout.slice(-2000)}${stderr}`);
      return stdout;
    });
  });

/** What the first group of a global pattern catches, each time it matches. */
export const numbersIn = (log, pattern) => Array.from(log.matchAll(pattern), (match) => Number(match[1]));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The first step holds set-up and the last writes the answer, so both are charged at the mean of the others. */
export const steppingSeconds = (stepSeconds) => stepSeconds.length * mean(stepSeconds.slice(1, -1));

/** A run that stopped early or holds a NaN may be very quick, and must not be timed. */
export function requireSound(name, reached, end, values) {
  if (!(Math.abs(reached / end - 1) < 1e-5)) throw new Error(`${name} stopped at t = ${reached}, not ${end}.`);
  if (values.length === 0 || !values.every(Number.isFinite))
    throw new Error(`${name}'s answer is empty or not finite.`);
}

export async function runOurs(input, threads) {
  const { summary, fields, forces } = await runExecutable(input, threads, readRun);
  requireSound('Wakeline', summary.time, input.time.end, fields.arrays.velocity.values);
  return { seconds: summary.seconds.stepping, steps: summary.steps, cells: summary.cells, fields, forces };
}

/** Runs both in turn. Gives the last run of each, and the table and check that compare their median times. */
export async function race(name, runners, { target, rounds }) {
  const runs = {};
  const timed = (side) => async () => {
    runs[side] = await runners[side]();
    return runs[side].seconds;
  };
  const seconds = await inTurn({ theirs: timed('theirs'), ours: timed('ours') }, rounds);
  const row = (code, side) => {
    const { cells, steps } = runs[side];
    return [code, Math.round(cells), steps, seconds[side], (1e9 * seconds[side]) / steps / cells];
  };
  return {
    ...runs,
    table: [
      ['Code', 'Cells', 'Steps', 'Seconds', 'ns per cell per step'],
      row('Wakeline', 'ours'),
      row(name, 'theirs'),
    ],
    speed: atLeast(`Speed over ${name}`, seconds.theirs / seconds.ours, target),
  };
}
