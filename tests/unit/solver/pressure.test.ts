import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bindProgram, compileProgram } from '../../../solver/kernels/compile.ts';
import { allocateField, layoutOf } from '../../../solver/kernels/layout.ts';
import { Program } from '../../../solver/kernels/program.ts';
import { directSolver } from '../../../solver/pressure/direct.ts';
import { createMeetingPlace, ThreadTeam } from '../../../solver/team/thread-team.ts';
import { anyAxes, cellsOf, gridOf, seededRandom, testAxis } from '../../support/grids.ts';

function laplacian(grid, layout, values, { cell, element }) {
  let total = 0;
  for (const [axis, { cells, widths, periodic }] of grid.axes.entries()) {
    const here = cell[axis];
    for (const beside of [here - 1, here + 1]) {
      if (!periodic && (beside < 0 || beside >= cells)) continue;
      const other = (beside + cells) % cells;
      const difference = values[element + (other - here) * layout.strides[axis]] - values[element];
      total += difference / ((widths[here] + widths[other]) / 2) / widths[here];
    }
  }
  return total;
}

/** Solves for a random field from its Laplacian, and returns the spread of the error, which a constant does not move. */
async function recoveryError(axes, precision) {
  const grid = gridOf(axes.map(testAxis));
  const layout = layoutOf(grid);
  const program = new Program(precision);
  const field = allocateField(program, layout);
  const solver = directSolver(program, grid, layout, field);
  bindProgram(program, await compileProgram(program, 1), 0);
  program.fillTables();

  const exact = Float64Array.from({ length: layout.length }, seededRandom(1));
  const cells = [...cellsOf(layout)];
  for (const place of cells) field.block.values[place.element] = laplacian(grid, layout, exact, place);
  solver.solve(new ThreadTeam(createMeetingPlace(1), 0, 1));
  const errors = cells.map(({ element }) => field.block.values[element] - exact[element]);
  return Math.max(...errors) - Math.min(...errors);
}

test.each([
  ['double', 1e-11],
  ['single', 2e-4],
])('recovers a field from its Laplacian on any grid, in %s precision', async (precision, tolerance) => {
  await fc.assert(
    fc.asyncProperty(anyAxes(45, 19), async (axes) => {
      expect(await recoveryError(axes, precision)).toBeLessThan(tolerance);
    }),
    { numRuns: 40 },
  );
});

test.each([64, 96, 128, 210, 37])('transforms a uniform axis of %i cells, walled or periodic', async (cells) => {
  for (const periodic of [false, true]) {
    const axes = [
      { cells, spacing: 'uniform', periodic, seed: 0 },
      { cells: 40, spacing: 'random', periodic: false, seed: 3 },
    ];
    expect(await recoveryError(axes, 'double')).toBeLessThan(1e-10);
  }
});
