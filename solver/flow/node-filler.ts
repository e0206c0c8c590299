import { type Member, shareStart } from '../kernels/kernel.ts';
import { type Field, ownCells } from '../kernels/layout.ts';
import type { SolvedFields } from './fields.ts';
import { intoDomain, nodesOf } from './nodes.ts';

/** Sets this thread's slab of a field, and its first ghosts, to a function of x, y, z and t. */
export function nodeFiller(
  { grid, layout }: Pick<SolvedFields, 'grid' | 'layout'>,
  { block }: Field,
  component: number,
  valueAt: (at: Float64Array) => number,
): (member: Member, time: number) => void {
  const at = new Float64Array(4);
  const nodes = grid.axes.map((axis, index) =>
    nodesOf(axis, index === component).map((node) => intoDomain(axis, node)),
  );
  const fill = (axis: number, element: number, first: number, end: number): void => {
    for (let node = first; node < end; node++) {
      const next = element + (node - 1) * layout.strides[axis];
      at[axis] = nodes[axis][node];
      if (axis > 0) fill(axis - 1, next, 0, nodes[axis - 1].length);
      else block.values[next] = valueAt(at);
    }
  };
  const outermost = grid.dimension - 1;
  // Nodes count from the first ghost.
  const [first, end] = ownCells(layout, outermost);
  const sheets = Math.min(end + 2, nodes[outermost].length) - first;
  return ({ rank, size }, time) => {
    at[3] = time;
    fill(outermost, layout.origin, first + shareStart(sheets, rank, size), first + shareStart(sheets, rank + 1, size));
  };
}
