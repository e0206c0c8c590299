import { cavity } from '../../support/cases.ts';
import { below, noted } from '../../support/report.ts';
import { run } from '../../support/run.ts';
import { gridOf, referenceTable } from '../checks.ts';
import { evenly, sample, zip } from '../measures.ts';

/** Botella and Peyret's spectral solution at the inner points of Ghia's table. */
const SPECTRAL = {
  u: [
    -0.18129, -0.20233, -0.2229, -0.30046, -0.38857, -0.28037, -0.1082, -0.06206, 0.05702, 0.18867, 0.33722, 0.47233,
    0.51693, 0.58084, 0.66442,
  ],
  v: [
    0.28071, 0.29627, 0.30991, 0.33304, 0.37692, 0.33399, 0.32536, 0.0258, -0.32021, -0.42645, -0.52644, -0.41038,
    -0.35532, -0.29369, -0.22792,
  ],
};

async function centreLines(clustering) {
  const { fields } = await run(cavity({ dimension: 2, cells: 128, clustering, reynolds: 1000, end: 80 }), {
    threads: 0,
  });
  return {
    grid: gridOf(fields),
    u: (y) => sample(fields, 'velocity', 0, [0.5, y]),
    v: (x) => sample(fields, 'velocity', 1, [x, 0.5]),
  };
}

export const lidDrivenCavity = {
  name: 'cavity',
  title: 'Lid-driven cavity, Re 1000',
  method:
    'Run to t = 80 on two grids, whose middle cells are 1.25 and 3 times as wide as those at the walls. Each row is the largest ' +
    'difference in u or v at the 15 inner points of the two centre lines. Ghia’s table comes from a uniform grid of this size, and ' +
    'near the right wall it is 0.018 from the spectral solution. So a grid that resolves the walls better moves away from it.',
  needsData: true,
  async run() {
    const [mild, strong] = [await centreLines(1.25), await centreLines(3)];
    const table = referenceTable('ghia_et_al_1982_lid_driven_cavity.dat').slice(1, -1);
    const ghia = { u: table.map((row) => [row[0], row[2]]), v: table.map((row) => [row[6], row[8]]) };
    const spectral = Object.fromEntries(
      ['u', 'v'].map((name) => [
        name,
        zip(
          ghia[name].map(([at]) => at),
          SPECTRAL[name],
        ),
      ]),
    );
    const gap = (ours, theirs) =>
      Math.max(...['u', 'v'].flatMap((name) => theirs[name].map(([at, value]) => Math.abs(ours[name](at) - value))));
    return {
      grid: strong.grid,
      checks: [
        below('Stretched 1.25:1', gap(mild, ghia), 0.015, 'Ghia et al. 1982'),
        below('Stretched 3:1', gap(strong, spectral), 0.015, 'Botella and Peyret 1998'),
        noted('Stretched 3:1', gap(strong, ghia), 'for information', 'Ghia et al. 1982'),
      ],
      plots: {
        profiles: {
          x: 'y for u, x for v',
          y: 'velocity on the centre line',
          series: ['u', 'v'].flatMap((name) => [
            { name: `${name}, 3:1`, points: evenly(0, 1, 201).map((at) => [at, strong[name](at)]) },
            { name: `${name}, Ghia et al.`, points: ghia[name], marks: true },
          ]),
        },
      },
    };
  },
};
