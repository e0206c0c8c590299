import { allFaces } from '../../support/cases.ts';
import { within } from '../../support/report.ts';
import { run } from '../../support/run.ts';
import { gridOf, referenceTable } from '../checks.ts';

export const transition = {
  name: 'transition',
  title: 'Taylor–Green breakdown, Re 1600',
  method:
    'The three-dimensional vortex in its whole periodic box, in single precision, with no turbulence model. Dissipation is the rate of loss of kinetic energy.',
  needsData: true,
  async run() {
    const axis = { from: 0, to: 2 * Math.PI, cells: 256 };
    const { health, fields } = await run(
      {
        mesh: { x: axis, y: axis, z: axis },
        fluid: { kinematicViscosity: 1 / 1600 },
        boundaries: allFaces(3, 'periodic'),
        initial: { velocity: ['sin(x)*cos(y)*cos(z)', '-cos(x)*sin(y)*cos(z)', 0] },
        numerics: { precision: 'single' },
        time: { end: 11 },
      },
      { threads: 0 },
    );
    const { time, step, kineticEnergy } = health;
    const ours = time
      .slice(1)
      .map((end, before) => [
        end - step[before + 1] / 2,
        (kineticEnergy[before] - kineticEnergy[before + 1]) / step[before + 1] / (2 * Math.PI) ** 3,
      ]);
    const theirs = referenceTable('dairay_2017_TGV_Re1600.dat').filter(
      ([moment], row) => moment <= 11 && row % 25 === 0,
    );
    return {
      grid: gridOf(fields),
      checks: [
        within('Peak dissipation', Math.max(...ours.map((point) => point[1])), 0.01286, 4, 'Dairay et al. 2017, 512³'),
      ],
      plots: {
        dissipation: {
          x: 't',
          y: '−dE/dt',
          series: [
            { name: 'Wakeline', points: ours },
            { name: 'Dairay et al.', points: theirs.map((row) => [row[0], row[2]]), marks: true },
          ],
        },
      },
    };
  },
};
