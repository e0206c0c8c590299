import { STAGES } from '../../solver/compressible/step.ts';
import { gasCells } from '../../solver/setup/gas.ts';
import { allFaces } from '../support/cases.ts';
import { setupOf } from '../support/run.ts';
import { sphereIn } from './cases.ts';
import { copyBandwidth } from './stages.ts';
import { costOf, stepRatio } from './timing.ts';

/** Reals per point that one stage reads or writes, with its share of the filter and the monitor. */
function traffic(dimension) {
  const unknowns = dimension + 2;
  const [convection, diffusion, advance] = [3 * unknowns, 3 * (unknowns - 1), 3 * unknowns];
  const eachStep = 2 * unknowns + advance + 3 + unknowns;
  return convection + diffusion + advance + eachStep / STAGES.length;
}

const GAS = { compressible: { pressure: 1 / (1.4 * 0.2 ** 2) } };

function box(dimension, cells, precision) {
  const axis = { from: 0, to: 1, cells };
  return {
    mesh: { x: axis, y: axis, ...(dimension === 3 && { z: axis }) },
    fluid: { kinematicViscosity: 1e-4 },
    boundaries: allFaces(dimension, 'periodic'),
    initial: { pressure: '0.01*sin(2*pi*(x+y+z))' },
    numerics: { precision },
    time: { end: 1 },
    ...GAS,
  };
}

export const compressible = {
  name: 'compressible',
  title: 'Compressible flow',
  method:
    'Viscous flow on one thread. A step has five stages, and its filter, boundaries and monitor are shared out over them. Points ' +
    'include the sponges. Traffic counts each field that a pass reads or writes once, and is set against a plain copy of 256 MB. For the last column, one thread and two step alternately.',
  async run() {
    const copying = await copyBandwidth();
    const cases = {
      '1024², double': box(2, 1024, 'double'),
      '1024², single': box(2, 1024, 'single'),
      '128³, double': box(3, 128, 'double'),
      '128³, single': box(3, 128, 'single'),
      'Sphere in 96³ with sponges, single': { ...sphereIn(96), ...GAS, numerics: { precision: 'single' } },
    };
    const table = [
      ['Case', 'ns per point per stage', 'Bytes per point', 'GB/s', '% of copying', 'Speed of two threads'],
    ];
    for (const [name, input] of Object.entries(cases)) {
      const { spec, grid } = await setupOf(input);
      // `costOf` counts three stages, and only the case's own cells.
      const scale = (3 / STAGES.length) * (grid.cells / gasCells(spec, grid));
      const alone = scale * (await costOf(input, 1));
      const gain = await stepRatio([input, 1], [input, 2], 1);
      const bytes = traffic(grid.dimension) * (spec.numerics.precision === 'double' ? 8 : 4);
      table.push([name, alone, bytes, bytes / alone, (100 * bytes) / alone / copying, gain]);
    }
    return { table };
  },
};
