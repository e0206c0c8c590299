import type { Grid } from './grid.ts';

/** How a grid is dealt out over the ranks of a cluster: in slabs across one axis. Plain data. */
export interface Split {
  axis: number;
  /** By rank: its first cell along that axis. One more entry ends the last slab. A slab may be empty. */
  starts: number[];
  /** By rank: whether it reads the cells on either side of its slab. */
  bordered: boolean[];
  /** The one that this is. */
  rank: number;
}

/** Where the share of `rank` begins when `count` items are dealt out in order; it ends where the next begins. */
export const shareStart = (count: number, rank: number, size: number): number => Math.floor((count * rank) / size);

/** By rank. */
export const holdsCells = (starts: number[]): boolean[] => starts.slice(1).map((end, rank) => end > starts[rank]);

/** By default across the axis that runs slowest in memory and in files, where a slab is all of one piece. */
export function evenSplit(grid: Grid, rank: number, ranks: number, axis = grid.dimension - 1): Split {
  const starts = Array.from({ length: ranks + 1 }, (_, each) => shareStart(grid.axes[axis].cells, each, ranks));
  return { axis, starts, bordered: holdsCells(starts), rank };
}
