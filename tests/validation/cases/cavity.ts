import { cavity } from '../../support/cases.ts';
import { run } from '../../support/run.ts';
import { below, gridOf, referenceTable } from '../checks.ts';
import { evenly, sample } from '../measures.ts';

export const lidDrivenCavity = {
  name: 'cavity',
  title: 'Lid-driven cavity, Re 1000',
  method:
    'Cells at the walls are a third as wide as those in the middle. Run to t = 80, and compared at the 15 inner points of each centre line.',
  needsData: true,
  async run() {
    const { fields } = await run(cavity({ dimension: 2, cells: 128, clustering: 3, reynolds: 1000, end: 80 }), {
      threads: 0,
    });
    const table = referenceTable('ghia_et_al_1982_lid_driven_cavity.dat').slice(1, -1);
    const lines = [
      { name: 'u', ours: (y) => sample(fields, 'velocity', 0, [0.5, y]), theirs: table.map((row) => [row[0], row[2]]) },
      { name: 'v', ours: (x) => sample(fields, 'velocity', 1, [x, 0.5]), theirs: table.map((row) => [row[6], row[8]]) },
    ];
    return {
      grid: gridOf(fields),
      checks: lines.map(({ name, ours, theirs }) =>
        below(
          `Largest difference in ${name}`,
          Math.max(...theirs.map(([at, value]) => Math.abs(ours(at) - value))),
          0.015,
          'Ghia et al. 1982',
        ),
      ),
      plots: {
        profiles: {
          x: 'y for u, x for v',
          y: 'velocity on the centre line',
          series: lines.flatMap(({ name, ours, theirs }) => [
            { name, points: evenly(0, 1, 201).map((at) => [at, ours(at)]) },
            { name: `${name}, Ghia et al.`, points: theirs, marks: true },
          ]),
        },
      },
    };
  },
};
