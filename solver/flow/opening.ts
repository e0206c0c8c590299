import { insideTest } from '../geometry/inside.ts';
import type { PlacedBody, Vector } from '../geometry/types.ts';
import { type Expression, INDEX_NAMES, indices, lift } from '../kernels/expression.ts';
import type { FlowFields } from './fields.ts';

/** Points across a cell, along each axis, from which its open share is found. */
const SAMPLES = 4;

/**
 * The share of each cell of a face of the domain that is open to the fluid: a pipe or a step that meets an inlet or an
 * outlet closes the rest. Flow sent through there could only leak through the wall. With `whole`, a cell is open or shut.
 */
export function openShare(
  { program, grid }: FlowFields,
  bodies: readonly PlacedBody[],
  axis: number,
  side: number,
  whole: boolean,
): Expression {
  const { centres, cells } = grid.axes[axis];
  const place = centres[side * (cells - 1)];
  const closing = bodies.filter(
    ({ cut, surface, inside, motion, bounds }) =>
      cut && surface.closed && (inside || (!motion && bounds.min[axis] < place && place < bounds.max[axis])),
  );
  if (closing.length === 0) return lift(1);

  const across = indices(grid.dimension).filter((other) => other !== axis);
  const [columns, rows = 1] = across.map((other) => grid.axes[other].cells + 2);
  const block = program.allocate(columns * rows, (shares) => {
    const [containers, solids] = [true, false].map((kind) =>
      closing.filter(({ inside }) => inside === kind).map(({ surface }) => insideTest(surface)),
    );
    const isFluid = (at: Vector): boolean =>
      (containers.length === 0 || containers.some((holds) => holds(...at))) && !solids.some((holds) => holds(...at));
    const samples = SAMPLES ** across.length;
    for (let entry = 0; entry < shares.length; entry++) {
      const open = indices(samples).filter((sample) => {
        const at: Vector = [0, 0, 0];
        at[axis] = place;
        for (const [slot, other] of across.entries()) {
          const { faces, widths, cells: count, periodic } = grid.axes[other];
          const ghosted = (slot ? Math.floor(entry / columns) : entry % columns) - 1;
          const cell = periodic ? (ghosted + count) % count : Math.min(Math.max(ghosted, 0), count - 1);
          at[other] = faces[cell] + (widths[cell] * ((Math.floor(sample / SAMPLES ** slot) % SAMPLES) + 0.5)) / SAMPLES;
        }
        return isFluid(at);
      });
      shares[entry] = whole ? Math.round(open.length / samples) : open.length / samples;
    }
  });
  return block.view(
    Object.fromEntries(across.map((other, slot) => [INDEX_NAMES[other], slot ? columns : 1])),
    across.length > 1 ? columns + 1 : 1,
  );
}
