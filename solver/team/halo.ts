// The border between two ranks is like the seam of a periodic axis: wherever the solver fills the ghosts of the one, it
// fills those of the other. On the split axis the exchange takes in that seam, and no kernel wraps it.

import { type Field, type Layout, sheetStart } from '../kernels/layout.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Parcel } from './cluster.ts';
import { Exchange } from './exchange.ts';

/** How many sheets of cells, on each side of a slab. */
export type HaloDepths = Partial<Record<'below' | 'above', number>>;

/** Whether ghosts along a periodic axis are filled by a kernel, rather than by the halo. */
export const wrapsLocally = ({ axes }: Grid, { split }: Layout, axis: number): boolean =>
  axes[axis].periodic && split?.axis !== axis;

/** Copies in the sheets beside each rank's slab, with their ghosts along the other axes. Null where nothing is split. */
export function haloExchange(
  grid: Grid,
  layout: Layout,
  fields: readonly Field[],
  { below = 0, above = 0 }: HaloDepths = { below: 1, above: 1 },
): Exchange | null {
  if (!layout.split) return null;
  const { axis, starts, bordered, rank } = layout.split;
  const { cells, periodic } = grid.axes[axis];
  const owners = new Int32Array(cells);
  for (const owner of bordered.keys()) owners.fill(owner, starts[owner], starts[owner + 1]);
  const parcels = (peer: number, sheet: number): Parcel[] =>
    fields.map(({ block }) => ({
      peer,
      store: block,
      start: sheetStart(layout, axis, sheet),
      counts: [layout.strides[axis], 1, 1],
      strides: [1, 0, 0],
    }));
  const [sent, received]: Parcel[][] = [[], []];
  for (const [reader, reads] of bordered.entries()) {
    for (let layer = -below; reads && layer < above; layer++) {
      const sheet = starts[layer < 0 ? reader : reader + 1] + layer;
      const source = periodic ? (sheet + cells) % cells : sheet;
      if (source < 0 || source >= cells) continue;
      if (owners[source] === rank) sent.push(...parcels(reader, source));
      if (reader === rank) received.push(...parcels(owners[source], sheet));
    }
  }
  return new Exchange(sent, received);
}
