import { type Expression, lift, ROW, wherePositive } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import type { Program } from '../kernels/program.ts';
import { type Axis, gapAfter } from '../mesh/grid.ts';
import type { Workspace } from './panel.ts';

/** 1 / value, and 0 for 0: the constant mode has no equation, and is left at zero. */
export const inverseOrZero = (value: Expression): Expression => wherePositive(value, lift(1).over(value));

/**
 * Solves (second difference - shift) f = scale r along an axis with walls at both ends, by Thomas's algorithm.
 * Each pivot is kept as its link to the next cell plus an excess, a sum of positive terms. Nothing cancels, so nearly
 * singular modes keep their digits in single precision, and the singular one ends on a pivot of exactly zero.
 */
export function sweep(
  program: Program,
  { current, other }: Workspace,
  axis: Axis,
  shift: Expression,
  scale: number,
): Kernel[] {
  const { cells, widths } = axis;
  const columns = [0, current.width] as const;
  const link = program
    .table(cells + 1, (face) => (face > 0 && face < cells ? 1 / gapAfter(axis, face - 1) : 0))
    .view({ row: 1 });
  const width = program.table(cells, (cell) => widths[cell]).view({ row: 1 });
  const [value, excessShare] = [current, other].map((panel) => panel.rows(0, { row: 1 }));

  const excess = shift.times(width).plus(link.times(excessShare.shift(ROW, -1)));
  const inversePivot = inverseOrZero(excess.plus(link.shift(ROW, 1)));
  const reduced = link.times(value.shift(ROW, -1)).minus(value.times(width.times(scale)));
  const eliminate = program.kernel({
    name: 'eliminate',
    columns,
    rows: [0, cells],
    stores: [
      [excessShare, excess.times(inversePivot)],
      [value, reduced.times(inversePivot)],
    ],
  });

  const [unknown, share] = [current, other].map((panel) => panel.rows(cells - 1, { row: -1 }));
  const substitute = program.kernel({
    name: 'substitute',
    columns,
    rows: [1, cells],
    stores: [[unknown, unknown.plus(lift(1).minus(share).times(unknown.shift(ROW, -1)))]],
  });
  return [eliminate, substitute];
}
