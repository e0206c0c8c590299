import { differences, hasMpi, runSplit } from '../../support/mpi.ts';
import { below } from '../../support/report.ts';
import { inFolder, run } from '../../support/run.ts';
import { crossingSphere, SPLIT_CASES } from '../../support/split-cases.ts';

const RANKS = [1, 2, 3, 4];

export const splitRuns = {
  name: 'ranks',
  title: 'The same forces on any number of MPI ranks',
  method:
    'Each case runs without MPI and on 1 to 4 ranks of Open MPI. The table has the largest difference in any force or moment at any step, over the largest of them. ' +
    'The crossing sphere, 16 cells wide, spins and moves 1.4 diameters along z, over the borders between the ranks. The other cases are small, and between them use all that `--mpi` runs.',
  async run() {
    if (!hasMpi()) return { skipped: 'Open MPI is not installed' };
    const crossing = {
      'crossing sphere': crossingSphere(16),
      'bdim, crossing sphere': { ...crossingSphere(16), method: { type: 'bdim' } },
    };
    const cases = { ...crossing, ...SPLIT_CASES };
    const split = [];
    for (const ranks of RANKS) split.push(await inFolder((folder) => runSplit(ranks, cases, folder)));
    const rows = [];
    for (const [name, input] of Object.entries(cases)) {
      const whole = await run(input, { threads: 0 });
      rows.push({
        name,
        hasForces: input.bodies !== undefined,
        found: split.map((runs) => differences(whole, runs[name])),
      });
    }
    const worst = (key, chosen = rows) => Math.max(...chosen.flatMap(({ found }) => found.map((each) => each[key])));
    return {
      table: [
        ['Case', ...RANKS.map((ranks) => `${ranks} rank${ranks > 1 ? 's' : ''}`)],
        ...rows
          .filter(({ hasForces }) => hasForces)
          .map(({ name, found }) => [name, ...found.map(({ forces }) => forces)]),
      ],
      checks: [
        below('Forces on the crossing spheres', worst('forces', rows.slice(0, 2)), 1e-9, 'the run without MPI'),
        below('Forces in all cases', worst('forces'), 1e-9, 'the run without MPI'),
        below('Motions, probes and kinetic energy', worst('others'), 1e-9, 'the run without MPI'),
        below(
          'Fields, averages and surface stress, which are saved in single precision',
          worst('frames'),
          1e-6,
          'the run without MPI',
        ),
      ],
    };
  },
};
