import { allocateField, type Field, type Layout, layoutOf, ownCells } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import type { Grid } from '../mesh/grid.ts';
import { evenSplit, type Split } from '../mesh/split.ts';
import type { Parcel } from './cluster.ts';
import { Exchange } from './exchange.ts';

/** By rank: the cells of a field that this rank holds, and that one would under `other`. */
function overlaps(layout: Layout, { block }: Field, other: Split): Parcel[] {
  const { origin, strides } = layout;
  return other.bordered.flatMap((_, peer) => {
    const ranges = strides.map((_stride, axis) =>
      axis === other.axis ? [other.starts[peer], other.starts[peer + 1]] : ownCells(layout, axis),
    );
    const counts = ranges.map(([first, end]) => end - first);
    const start = ranges.reduce((element, [first], axis) => element + first * strides[axis], origin);
    return counts.includes(0) ? [] : { peer, store: block, start, counts, strides };
  });
}

/** A field that is split across another axis than the rest, so that each rank has whole lines along theirs. */
export class Transposition {
  readonly layout: Layout;
  readonly field: Field;
  private readonly home: Layout;

  /** `home` must be split. */
  constructor(program: Program, grid: Grid, home: Layout, axis: number) {
    const { rank, bordered } = home.split as Split;
    this.home = home;
    this.layout = layoutOf(grid, 0, evenSplit(grid, rank, bordered.length, axis));
    this.field = allocateField(program, this.layout);
  }

  /** What copies the cells of a field into this one, and what copies them back. */
  exchanges(field: Field): Record<'there' | 'back', Exchange> {
    const atHome = overlaps(this.home, field, this.layout.split as Split);
    const here = overlaps(this.layout, this.field, this.home.split as Split);
    return { there: new Exchange(atHome, here), back: new Exchange(here, atHome) };
  }
}
