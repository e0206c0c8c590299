// The Poisson equation with no flux through walls, solved directly: transforms along all axes but one leave a
// tridiagonal system along the last for each pair of modes.

import { type Expression, indices, type Strides } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import { type Field, type Layout, ownCells } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import { type Axis, type Grid, isMirrored, isUniform } from '../mesh/grid.ts';
import type { Split } from '../mesh/split.ts';
import type { Team } from '../team/team.ts';
import { Transposition } from '../team/transposition.ts';
import { denseTransform } from './dense.ts';
import { fourierTransform, radicesOf } from './fourier.ts';
import { crossAxes, type LineWork, linePasses } from './line-pass.ts';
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

/**
 * In 3D, where the inner lines stay whole, the field need go there and back only once. But a cut across x is no use if it
 * leaves most of each panel empty.
 */
function transposedAxis({ dimension, axes }: Grid, { bordered }: Split, inner: number, panelWidth: number): number {
  return dimension === 2 || (inner === 1 && 2 * axes[0].cells >= panelWidth * bordered.length) ? 0 : 1;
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

  const eigenvalues = (lines: Layout, axis: number, strides: Strides): Expression => {
    const [first, end] = ownCells(lines, axis);
    const entry = (index: number): number => (first + index < end ? transforms[axis].eigenvalue(first + index) : 0);
    return program.table(end - first + width, entry).view(strides);
  };
  const [across, beyond] = crossAxes(inner);
  const shiftOf = (lines: Layout): Expression =>
    eigenvalues(lines, across, { column: 1, block: width }).plus(
      grid.dimension === 3 ? eigenvalues(lines, beyond, { sheet: 1 }) : 0,
    );
  const gain = outer.reduce((total, axis) => total * transforms[axis].gain, 1);

  const divideModes = (lines: Layout): Kernel => {
    const mode = workspace.current.rows(0, { row: 1 });
    const inverse = inverseOrZero(shiftOf(lines).plus(eigenvalues(lines, inner, { row: 1 })));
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
  const solveInner: LineWork['steps'] = (_, lines) =>
    innerAxis.periodic
      ? [...transforms[inner].forward(workspace), divideModes(lines), ...transforms[inner].backward(workspace)]
      : sweep(program, workspace, innerAxis, shiftOf(lines), 1 / gain);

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
  const transposition =
    layout.split && new Transposition(program, grid, layout, transposedAxis(grid, layout.split, inner, width));
  const passes = linePasses(program, { layout, field }, transposition, workspace, work);
  return {
    solve(team) {
      for (let pass = 0; pass < passes.length; pass++) passes[pass].run(team);
    },
  };
}
