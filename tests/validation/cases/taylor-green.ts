import { atLeast, below } from '../../support/report.ts';
import { orderOf, taylorGreenErrors } from '../../support/taylor-green.ts';

async function refine(counts, settings) {
  const errors = [];
  for (const count of counts) errors.push({ count, ...(await taylorGreenErrors(settings(count))) });
  return errors;
}

export const taylorGreen = {
  name: 'taylor-green',
  title: 'Taylor–Green decay',
  method:
    'A decaying vortex array in a periodic box, carried by a uniform stream. Errors are the largest over the grid. ' +
    'In space the grid is stretched 2:1 on both axes. In time the reference is the exact solution of the equations ' +
    'discretised in space, so that only the error of the step is left.',
  async run() {
    const space = await refine([16, 32, 64, 128], (cells) => ({ cells, steps: 2 * cells, clustering: 2 }));
    const time = await refine([10, 20, 40, 80], (steps) => ({ cells: 32, steps, inTimeOnly: true }));
    const studies = Object.entries({ space, time }).flatMap(([name, errors]) =>
      ['velocity', 'pressure'].map((key) => ({ name, errors, key })),
    );
    return {
      grid: '16² to 128²',
      checks: [
        ...studies.map(({ name, errors, key }) =>
          atLeast(`Order of ${key} in ${name}`, orderOf(errors[2][key], errors[3][key]), 1.9, 'exact solution'),
        ),
        below(
          'Scaled divergence',
          Math.max(...[...space, ...time].map(({ divergence }) => divergence)),
          1e-10,
          'continuity',
        ),
      ],
      plots: {
        errors: {
          x: 'cells per side, or steps',
          y: 'largest error',
          logarithmic: true,
          series: studies.map(({ name, errors, key }) => ({
            name: `${key}, ${name}`,
            points: errors.map((row) => [row.count, row[key]]),
          })),
        },
      },
    };
  },
};
