import type { Case } from '../case/schema.ts';
import { FacetTree } from '../geometry/facet-tree.ts';
import { insideTest } from '../geometry/inside.ts';
import type { PlacedBody, Vector } from '../geometry/types.ts';
import { perAxis } from '../geometry/vector.ts';
import { type Expression, lift } from '../kernels/expression.ts';
import { ownCells } from '../kernels/layout.ts';
import { chooseMethod, METHOD_TRAITS } from '../setup/method-traits.ts';
import type { FlowFields } from './fields.ts';
import { drivingGravity } from './gravity.ts';

/**
 * Behind a fixed container, or in a fixed body that the domain cuts open, no pressure could hold the fluid against a
 * driving force. It would stream along and drag on the domain's walls, so it is left out. Methods that measure walls hold
 * that fluid themselves, and on two fluids gravity acts everywhere.
 */
export const isUndriven = ({ surface, motion, cut, inside }: PlacedBody, spec: Case): boolean =>
  surface.closed &&
  !motion &&
  (cut || inside) &&
  !spec.freeSurface &&
  !METHOD_TRAITS[chooseMethod(spec).type].measuresWalls;

/** By component: the share of each node on which a driving gradient, or gravity along a periodic axis, acts. */
export function drivenShares({ spec, program, grid, layout }: FlowFields, bodies: readonly PlacedBody[]): Expression[] {
  const undriven = bodies.filter((body) => isUndriven(body, spec));
  if (undriven.length === 0 || !(spec.driving || drivingGravity(spec, grid).some(Boolean)))
    return grid.axes.map(() => lift(1));
  const { cells, strides, origin } = layout;
  const block = program.allocate(layout.length, (shares) => {
    const walls = undriven.map(({ surface, inside }) => ({
      inside,
      holds: insideTest(surface),
      tree: FacetTree.of(surface),
    }));
    const shareOf = (cell: Vector): number => {
      const at = perAxis((axis) => grid.axes[axis]?.centres[cell[axis]] ?? 0);
      const widths = perAxis((axis) => grid.axes[axis]?.widths[cell[axis]] ?? 0);
      let [contained, buried] = [walls.some(({ inside }) => inside) ? 0 : 1, 0];
      for (const { inside, holds, tree } of walls) {
        const hit = tree.closest(at, { reach: Math.hypot(...widths) / 2 });
        const depth = hit ? hit.distance / Math.hypot(...perAxis((axis) => hit.normal[axis] * widths[axis])) : 1;
        const held = 0.5 + (holds(...at) ? 1 : -1) * Math.min(depth, 0.5);
        if (inside) contained = Math.max(contained, held);
        else buried = Math.max(buried, held);
      }
      return contained * (1 - buried);
    };
    const [rows, planes] = [ownCells(layout, 1), ownCells(layout, 2)];
    for (let plane = planes[0]; plane < planes[1] + grid.dimension - 2; plane++) {
      for (let row = rows[0]; row <= rows[1]; row++) {
        for (let column = 0; column <= cells[0]; column++) {
          const element = origin + column + row * strides[1] + plane * strides[2];
          shares[element] = shareOf([column % cells[0], row % cells[1], plane % cells[2]]);
        }
      }
    }
  });
  const share = block.view({ column: 1, row: strides[1], plane: strides[2] }, origin);
  return grid.axes.map((_, axis) => share.plus(share.shift(axis, 1)).times(0.5));
}
