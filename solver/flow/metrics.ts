import { type Expression, INDEX_NAMES, indices, lift, product } from '../kernels/expression.ts';
import type { Program } from '../kernels/program.ts';
import { type Axis, type Grid, gapAfter, isUniform, widthOf } from '../mesh/grid.ts';

/** A grid's lengths as expressions, one per axis. Along a uniform axis they are constants, and fold into the code. */
export interface Metrics {
  /** 0, 1 and, in 3D, 2. */
  axes: number[];
  width: Expression[];
  inverseWidth: Expression[];
  /** Over the distance from this cell's centre to the next. */
  inverseGap: Expression[];
  /** This cell's share of the volume round its upper face, and the next cell's; null where both are a half. */
  shares: ([Expression, Expression] | null)[];
  volume: Expression;
}

export function metricsOf(program: Program, grid: Grid): Metrics {
  const axes = indices(grid.dimension);
  const line = (index: number, entry: (axis: Axis, cell: number) => number): Expression => {
    const axis = grid.axes[index];
    if (isUniform(axis)) return lift(entry({ ...axis, widths: axis.widths.map(() => meanWidth(axis)) }, 0));
    return program.table(axis.cells + 2, (ghosted) => entry(axis, ghosted - 1)).view({ [INDEX_NAMES[index]]: 1 }, 1);
  };
  const share = (index: number, next: number): Expression =>
    line(index, (axis, cell) => widthOf(axis, cell + next) / (2 * gapAfter(axis, cell)));
  const width = axes.map((index) => line(index, widthOf));
  return {
    axes,
    width,
    inverseWidth: axes.map((index) => line(index, (axis, cell) => 1 / widthOf(axis, cell))),
    inverseGap: axes.map((index) => line(index, (axis, cell) => 1 / gapAfter(axis, cell))),
    shares: axes.map((index) => (isUniform(grid.axes[index]) ? null : [share(index, 0), share(index, 1)])),
    volume: product(axes.toReversed(), (index) => width[index]),
  };
}

const meanWidth = ({ faces, cells }: Axis): number => (faces[cells] - faces[0]) / cells;
