// The Poisson equation with no flux through walls, solved directly: transforms along all axes but one leave a
// tridiagonal system along the last for each pair of modes.

import { type Expression, indices, type Strides } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import type { Field, Layout } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import { type Axis, type Grid, isMirrored, isUniform } from '../mesh/grid.ts';
import type { Team } from '../team/team.ts';
import { denseTransform } from './dense.ts';
import { fourierTransform, radicesOf } from './fourier.ts';
import { crossAxes, LinePass, type LineWork } from './line-pass.ts';
import { inOrder, type Transform, Workspace } from './panel.ts';
import { inverseOrZero, sweep } from './sweep.ts';

export interface PressureSolver {
  /** Replaces the field's right-hand side by a solution, which is fixed only up to a constant. */
  solve(team: Team): void;
}

const suitsFourier = (axis: Axis): boolean => isUniform(axis) && radicesOf(axis.cells) !== null;

/** Roughly the operations per cell that transforming an axis costs. */
const transformCost = (axis: Axis): number => (suitsFourier(axis) ? 0 : isMirrored(axis) ? axis.cells / 2 : axis.cells);

/** The walled axis that would cost most to transform; the last axis when all are periodic. */
function chooseInnerAxis({ axes }: Grid): number {
  const costs = axes.map((axis) => (axis.periodic ? -1 : transformCost(axis)));
  return costs.lastIndexOf(Math.max(...costs));
}

export function directSolver(program: Program, grid: Grid, layout: Layout, field: Field): PressureSolver {
  const inner = chooseInnerAxis(grid);
  const innerAxis = grid.axes[inner];
  const outer = indices(grid.dimension).filter((axis) => axis !== inner);
  const workspace = new Workspace(program, Math.max(...layout.cells));
  const { width } = workspace.current;
  const transforms: Transform[] = grid.axes.map((axis) =>
    (suitsFourier(axis) ? fourierTransform : denseTransform)(program, axis),
  );

  const eigenvalues = (axis: number, strides: Strides): Expression => {
    const cells = layout.cells[axis];
    return program.table(cells + width, (mode) => (mode < cells ? transforms[axis].eigenvalue(mode) : 0)).view(strides);
  };
  const [across, beyond] = crossAxes(inner);
  const shift = eigenvalues(across, { column: 1, block: width }).plus(
    grid.dimension === 3 ? eigenvalues(beyond, { sheet: 1 }) : 0,
  );
  const gain = outer.reduce((total, axis) => total * transforms[axis].gain, 1);

  const divideModes = (): Kernel => {
    const mode = workspace.current.rows(0, { row: 1 });
    const inverse = inverseOrZero(shift.plus(eigenvalues(inner, { row: 1 })));
    const solution = mode.times(inverse).times(-1 / (gain * transforms[inner].gain));
    return program.kernel({
      name: 'divide modes',
      columns: [0, width],
      rows: [0, innerAxis.cells],
      stores: [[mode, solution]],
    });
  };
  const plain = (axis: number): LineWork['readOrder'] => inOrder(layout.cells[axis]);
  const innerOrder = innerAxis.periodic ? transforms[inner].cellOrder : plain(inner);
  const solveInner = (): Kernel[] =>
    innerAxis.periodic
      ? [...transforms[inner].forward(workspace), divideModes(), ...transforms[inner].backward(workspace)]
      : sweep(program, workspace, innerAxis, shift, 1 / gain);

  const work: LineWork[] = [
    ...outer.map((axis) => ({
      axis,
      readOrder: transforms[axis].cellOrder,
      steps: transforms[axis].forward,
      writeOrder: plain(axis),
    })),
    { axis: inner, readOrder: innerOrder, steps: solveInner, writeOrder: innerOrder },
    ...outer.toReversed().map((axis) => ({
      axis,
      readOrder: plain(axis),
      steps: transforms[axis].backward,
      writeOrder: transforms[axis].cellOrder,
    })),
  ];
  const passes = work.map((each) => new LinePass(program, layout, field, workspace, each));
  return {
    solve(team) {
      for (let pass = 0; pass < passes.length; pass++) passes[pass].run(team);
    },
  };
}
