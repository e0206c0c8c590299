// Goza et al.'s model problem: L psi = -S F in [-1, 1]^2, with psi = 1 on a circle of radius 1/2 and the exact
// 1 - ln(2 r) / 2 on the box. The exact source is F = 1.

import { gozaFilter } from '../../solver/bodies/goza-filter.ts';
import { CENTRED } from '../../solver/flow/nodes.ts';
import { DELTAS } from '../../solver/geometry/delta.ts';
import { Cholesky } from '../../solver/immersed/markers/cholesky.ts';
import { Transfer } from '../../solver/immersed/markers/transfer.ts';
import { bindProgram, compileProgram } from '../../solver/kernels/compile.ts';
import { allocateField, layoutOf } from '../../solver/kernels/layout.ts';
import { Program } from '../../solver/kernels/program.ts';
import { axisFromFaces } from '../../solver/mesh/grid.ts';
import { directSolver } from '../../solver/pressure/direct.ts';
import { SharedArrays } from '../../solver/team/shared-arrays.ts';
import { createMeetingPlace, ThreadTeam } from '../../solver/team/thread-team.ts';
import { gridOf } from './grids.ts';

/** The largest errors of the raw and the filtered source, with `cells` across the box. */
export async function poissonModelErrors(cells, kernel) {
  // Our solver knows no given values, so the box and its three odd mirror images make up a periodic one.
  const width = 2 / cells;
  const axis = axisFromFaces(
    Float64Array.from({ length: 2 * cells + 1 }, (_, face) => -1 + face * width),
    true,
  );
  const grid = gridOf([axis, axis]);
  const layout = layoutOf(grid);
  const program = new Program('double');
  const field = allocateField(program, layout);
  const solver = directSolver(program, grid, layout, field);
  const team = new ThreadTeam(createMeetingPlace(1), 0, 1);
  bindProgram(program, await compileProgram(program, 1), 0);
  program.fillTables();
  const { values } = field.block;
  const at = (column, row) => layout.origin + column + row * layout.strides[1];

  const count = Math.round(Math.PI / width);
  const points = Float64Array.from(
    { length: 3 * count },
    (_, entry) => [Math.cos, Math.sin, () => 0][entry % 3]((2 * Math.PI * Math.floor(entry / 3)) / count) / 2,
  );
  const transfer = new Transfer(grid, layout, CENTRED, DELTAS[kernel], count).place(points);
  const solveAtMarkers = () => {
    for (let row = 0; row < cells; row++) {
      for (let column = 0; column < cells; column++) {
        const [value, right, top] = [values[at(column, row)], 2 * cells - 1 - column, 2 * cells - 1 - row];
        [values[at(right, row)], values[at(column, top)], values[at(right, top)]] = [-value, -value, value];
      }
    }
    solver.solve(team);
    const result = new Float64Array(count);
    transfer.interpolate(values, result);
    values.fill(0);
    return result;
  };

  const matrix = new Cholesky(count, new SharedArrays());
  for (let marker = 0; marker < count; marker++) {
    transfer.spread(new Float64Array(count).fill(-Math.PI / count, marker, marker + 1), values);
    matrix.setRow(marker, solveAtMarkers(), 0);
  }
  matrix.factorise(team);
  for (let cell = 0; cell < cells; cell++) {
    const given = 1 - Math.log(2 * Math.hypot(1, axis.centres[cell])) / 2;
    for (const element of [at(cell, 0), at(cell, cells - 1), at(0, cell), at(cells - 1, cell)])
      values[element] -= (2 * given) / width ** 2;
  }
  const raw = solveAtMarkers().map((value) => 1 - value);
  matrix.solve(raw);
  const filtered = gozaFilter(transfer, new Float64Array(count).fill(Math.PI / count), raw, {
    spare: [field, { block: { values: values.slice() } }],
  });
  const error = (source) => Math.max(...source.map((value) => Math.abs(value - 1)));
  return { raw: error(raw), filtered: error(filtered) };
}
