// The grids of a multigrid cycle. A point smoother evens out errors only along the axes on which a cell is narrow, so
// each level merges just those cells that are narrower than its own target width: the cells grow more alike in shape
// from level to level, however the grid is stretched.

import { type Axis, axisFromFaces, type Grid } from './grid.ts';
import { holdsCells, type Split } from './split.ts';

/** The widest pair of cells that the first level merges, in widths of the narrowest cell. It doubles with each level. */
const FIRST_TARGET = 2.9;

/** Neighbouring coarse cells that are each made of as many fine ones. */
export interface Stretch {
  coarse: [first: number, end: number];
  firstFine: number;
  /** 1 or 2. */
  merged: number;
}

/** A coarsening along one axis. */
export interface Halving {
  axis: number;
  stretches: Stretch[];
  fine: Grid;
  coarse: Grid;
}

export const narrowestWidth = ({ axes }: Grid): number => Math.min(...axes.map(({ widths }) => Math.min(...widths)));

function stretchesOf({ cells, widths }: Axis, target: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let fine = 0, coarse = 0; fine < cells; coarse++) {
    const merged = fine + 1 < cells && widths[fine] + widths[fine + 1] <= target ? 2 : 1;
    const last = stretches.at(-1);
    if (last?.merged === merged) last.coarse[1]++;
    else stretches.push({ coarse: [coarse, coarse + 1], firstFine: fine, merged });
    fine += merged;
  }
  return stretches;
}

function halve(fine: Grid, axis: number, target: number): Halving {
  const { faces, cells, periodic } = fine.axes[axis];
  const stretches = stretchesOf(fine.axes[axis], target);
  const kept = stretches.flatMap(({ coarse: [first, end], firstFine, merged }) =>
    Array.from({ length: end - first }, (_, cell) => faces[firstFine + merged * cell]),
  );
  const axes = fine.axes.with(axis, axisFromFaces(Float64Array.from([...kept, faces[cells]]), periodic));
  return { axis, stretches, fine, coarse: { ...fine, axes, cells: (fine.cells / cells) * kept.length } };
}

/** For each level but the coarsest, the halvings that lead to the next. That along x is the slowest, and comes last. */
export function coarsenings(grid: Grid): Halving[][] {
  const levels: Halving[][] = [];
  for (let current = grid, target = FIRST_TARGET * narrowestWidth(grid); current.cells > 2; target *= 2) {
    const halvings: Halving[] = [];
    for (let axis = grid.dimension - 1; axis >= 0; axis--) {
      const halving = halve(current, axis, target);
      if (halving.coarse.cells < current.cells) halvings.push(halving);
      current = halving.coarse;
    }
    if (halvings.length > 0) levels.push(halvings);
  }
  return levels;
}

/** Along the halving's own axis: the coarse cell that a fine one is part of. */
export function coarseCellOf({ stretches }: Halving, cell: number): number {
  let index = stretches.length - 1;
  while (stretches[index].firstFine > cell) index--;
  const { coarse, firstFine, merged } = stretches[index];
  return coarse[0] + Math.floor((cell - firstFine) / merged);
}

/** A coarse cell goes to the rank of its first fine one. A rank that is left with none still reads those beside it. */
export function coarseSplit(halving: Halving, fine: Split): Split {
  const starts = fine.starts.map((start) =>
    halving.axis === fine.axis && start > 0 ? coarseCellOf(halving, start - 1) + 1 : start,
  );
  return { ...fine, starts, bordered: holdsCells(fine.starts) };
}
