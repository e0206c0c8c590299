import { boundariesOf, type Case } from '../case/schema.ts';
import { type Grid, gapAfter, widthOf } from '../mesh/grid.ts';

/**
 * The second difference along one axis, for a change of one velocity component that leaves given boundary values as
 * they are: lower (f[i-1] - f[i]) + upper (f[i+1] - f[i]) - held f[i].
 */
export interface LineOperator {
  lower: Float64Array;
  upper: Float64Array;
  held: Float64Array;
  periodic: boolean;
}

export function lineOperator(spec: Case, grid: Grid, component: number, along: number): LineOperator {
  const axis = grid.axes[along];
  const { cells, periodic, widths } = axis;
  const onFaces = component === along;
  const link = (cell: number, side: number): number =>
    onFaces
      ? 1 / (gapAfter(axis, cell) * widthOf(axis, cell + side))
      : 1 / (widths[cell] * gapAfter(axis, cell - 1 + side));
  const [lower, upper] = [0, 1].map((side) => widths.map((_, cell) => link(cell, side)));
  const held = new Float64Array(cells);
  if (periodic) return { lower, upper, held, periodic };

  // On the faces, the last value is the boundary's own, and takes no part.
  const last = onFaces ? cells - 2 : cells - 1;
  for (const [side, links] of [lower, upper].entries()) {
    const { type } = boundariesOf(spec)[2 * along + side];
    const cell = side * last;
    const isGiven = onFaces ? type !== 'outlet' : type === 'wall' || type === 'inlet';
    if (last < 0) continue;
    // A value beside the face is half as far from it as from its ghost.
    if (isGiven) held[cell] += (onFaces ? 1 : 2) * links[cell];
    links[cell] = 0;
  }
  return { lower: lower.fill(0, last + 1), upper: upper.fill(0, last + 1), held, periodic };
}

/** Thomas's factors of 1 - weight L: y[i] = scale r[i] + carry y[i-1], and then f[i] = y[i] + back f[i+1]. */
export interface LineFactors<Values = Float64Array> {
  scale: Values;
  carry: Values;
  back: Values;
}

/** Factorises the first `count` rows. */
export function factorise(
  { lower, upper, held }: LineOperator,
  weight: number,
  count: number,
  { scale, carry, back }: LineFactors<{ [index: number]: number }>,
): void {
  for (let row = 0; row < count; row++) {
    const fed = row > 0 ? lower[row] * back[row - 1] : 0;
    const inversePivot = 1 / (1 + weight * (lower[row] + upper[row] + held[row] - fed));
    scale[row] = inversePivot;
    carry[row] = row > 0 ? weight * lower[row] * inversePivot : 0;
    back[row] = weight * upper[row] * inversePivot;
  }
}
