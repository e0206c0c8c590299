import { execFileSync } from 'node:child_process';
import { cavity, cylinder } from '../support/cases.ts';
import { atLeast, below, noted } from '../support/report.ts';
import { emptyTunnel, heaving, sphereIn } from './cases.ts';
import { CORES, costOf, inTurn, runExecutable, stepRatio } from './timing.ts';

const box = (cells, more = {}) => cavity({ dimension: 3, cells, reynolds: 1000, end: 1, ...more });
const single = (input) => ({ ...input, numerics: { precision: 'single' } });
const extra = (ratio) => 100 * (ratio - 1);

export const options = {
  name: 'options',
  title: 'What each choice costs',
  method:
    'Time per step at 128³, on all cores unless said. The two cases of each ratio step alternately, and the ratio is the median of 15 pairs of steps, ' +
    'then of three turns. The sphere is 32 cells wide.',
  async run() {
    const ratio = (first, second) => stepRatio([first, CORES], [second, CORES]);
    const threads = (first, second) => stepRatio([box(128), first], [box(128), second]);
    return {
      checks: [
        atLeast('Speed of single over double precision', await ratio(box(128), single(box(128))), 1.7),
        below('A fixed sphere adds, %', extra(await ratio(sphereIn(128), emptyTunnel(128))), 20),
        below('Moving it adds a further, %', extra(await ratio(sphereIn(128, heaving), sphereIn(128))), 30),
        below('Stretching all three axes adds, %', extra(await ratio(box(128, { clustering: 3 }), box(128))), 60),
        atLeast('Speed of two threads over one', await threads(1, 2), 1.7),
        noted('Four times as many threads as cores add, %', extra(await threads(4 * CORES, CORES))),
      ],
    };
  },
};

export const size = {
  name: 'size',
  title: 'Memory and large grids',
  method:
    'Cavities run through the command line for a few steps, results and checkpoint included. Bytes per cell are the process’s peak ' +
    'memory over its cells at 270³, which is 20 million. The cost per cell there is set against that at 128³, which is 2 million.',
  async run() {
    const brief = (input) => runExecutable({ ...input, time: { end: 2e-3, step: 5e-4 } }, CORES);
    const perCell = ({ peakBytes, summary }) => peakBytes / summary.cells;
    const cost = await inTurn({ small: () => costOf(box(128), CORES), large: () => costOf(box(270), CORES, 4) });
    return {
      checks: [
        below('Bytes per cell, double', perCell(await brief(box(270))), 128),
        below('Bytes per cell, single', perCell(await brief(single(box(270)))), 70),
        below('Ten times the cells add to the cost per cell, %', extra(cost.large / cost.small), 30),
        atLeast('Gigabytes in a finished run at 384³', (await brief(box(384))).peakBytes / 2 ** 30, 4),
      ],
    };
  },
};

/** Run in a small process of its own: forking this one, with its gigabytes, would take longer than Node's start. */
const TIME_BARE_START = `const { spawnSync } = child_process, before = performance.now();
  spawnSync(process.execPath, ['-e', '0']); String(performance.now() - before)`;

export const startUp = {
  name: 'start-up',
  title: 'Start-up',
  method: 'From launching the built executable to the first step, beside `node -e 0`. Medians of nine turns.',
  async run() {
    const untilFirstStep = (input) => async () => {
      const { summary } = await runExecutable({ ...input, time: { end: 1e-3 } }, 1);
      return 1000 * (summary.seconds.setup + summary.seconds.stepping / summary.steps);
    };
    const time = await inTurn(
      {
        bare: () => Number(execFileSync(process.execPath, ['-p', TIME_BARE_START])),
        cavity: untilFirstStep(cavity({ dimension: 2, cells: 64, reynolds: 100, end: 1 })),
        cylinder: untilFirstStep(cylinder({ reynolds: 100, cells: 16, end: 1, reach: 8 })),
      },
      9,
    );
    return {
      checks: [
        noted('Bare Node, ms', time.bare),
        below('Cavity of 64² cells, in bare starts', time.cavity / time.bare, 15),
        below('Cylinder on a stretched grid of 13,000 cells, in bare starts', time.cylinder / time.bare, 15),
      ],
    };
  },
};
