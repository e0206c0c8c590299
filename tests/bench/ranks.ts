import { join } from 'node:path';
import { start, writeCase } from '../support/command.ts';
import { hasMpi, startRanks } from '../support/mpi.ts';
import { atLeast, below, noted } from '../support/report.ts';
import { inFolder } from '../support/run.ts';
import { heaving, sphereIn } from './cases.ts';
import { PRINT_PEAK, peakOf } from './peak-memory.ts';
import { EXECUTABLE, inTurn, runExecutable } from './timing.ts';

const STEP_SCRIPT = join(import.meta.dirname, 'rank-step.ts');
/** As a user would start them: each on a core of its own, and spinning while it waits. */
const DEDICATED = { env: { OMPI_MCA_mpi_yield_when_idle: '0', OMPI_MCA_hwloc_base_binding_policy: 'core' } };

const FLOWS = {
  'Fixed sphere': sphereIn(128),
  'Moving sphere': sphereIn(128, heaving),
  'Fixed sphere by `bdim`': { ...sphereIn(128), method: { type: 'bdim' } },
};

async function outputOf({ ended }) {
  const { code, stdout, stderr } = await ended;
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

async function compareSteps(input) {
  const words = (team) => [STEP_SCRIPT, JSON.stringify(input), team];
  let traffic = {};
  const time = await inTurn({
    threads: async () => JSON.parse(await outputOf(start(process.execPath, words('2')))).milliseconds,
    async ranks() {
      const measured = JSON.parse(await outputOf(startRanks(2, words('mpi'), DEDICATED)));
      traffic = measured.traffic;
      return measured.milliseconds;
    },
  });
  return { ...time, ...traffic };
}

const peakOfRanks = (input) =>
  inFolder(async (folder) => {
    const words = ['--import', PRINT_PEAK, EXECUTABLE, 'run', writeCase(folder, input), '--out', join(folder, 'out')];
    return peakOf(await outputOf(startRanks(2, [...words, '--mpi'], DEDICATED)));
  });

/** The peak memory of the larger rank and of a single process, each less that on a tiny grid. */
async function compareMemory(method) {
  const caseOf = (cells) => ({ ...sphereIn(cells), method: { type: method }, time: { end: 2e-3, step: 1e-3 } });
  const peaks = async (cells) => [await peakOfRanks(caseOf(cells)), (await runExecutable(caseOf(cells), 2)).peakBytes];
  const [fixed, large] = [await peaks(16), await peaks(192)];
  return { fixed, share: (large[0] - fixed[0]) / (large[1] - fixed[1]) };
}

export const ranks = {
  name: 'ranks',
  title: 'Two MPI ranks against two threads',
  method:
    'Open MPI on shared memory, with a core for each rank. The sphere is 32 cells wide in 128³; each time is the median of three turns of 20 steps, ' +
    'and the messages are those that rank 0 sends in a step. Memory is the peak of a run at 192³ with its results and checkpoints, less the fixed cost, which is the peak at 16³.',
  async run() {
    if (!hasMpi()) return { skipped: 'Open MPI is not installed' };
    const rows = [];
    for (const [name, input] of Object.entries(FLOWS)) rows.push({ name, ...(await compareSteps(input)) });
    const [direct, bdim] = [await compareMemory('direct-forcing'), await compareMemory('bdim')];
    return {
      table: [
        ['Case', 'Threads, ms', 'Ranks, ms', 'Messages', 'MB in them', 'Reductions'],
        ...rows.map((row) => [
          row.name,
          row.threads,
          row.ranks,
          Math.round(row.messages),
          row.bytes / 1e6,
          Math.round(row.collectives),
        ]),
      ],
      checks: [
        ...rows.map((row) =>
          atLeast(`${row.name}: speed of ranks, % of threads’`, (100 * row.threads) / row.ranks, 75),
        ),
        below('Memory of a rank, % of a single process’s', 100 * direct.share, 65),
        below('The same by `bdim`', 100 * bdim.share, 65),
        noted('Fixed cost of a rank, MB', direct.fixed[0] / 1e6),
        noted('Fixed cost of a single process, MB', direct.fixed[1] / 1e6),
      ],
    };
  },
};
