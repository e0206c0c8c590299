import { type Expression, indices, lift, sum, wherePositive } from '../kernels/expression.ts';
import type { Kernel, Range, Slab } from '../kernels/kernel.ts';
import { allocateField, type Box, besideFace, boxOf, type Field, type Layout, overlap } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Exchange } from '../team/exchange.ts';
import { haloExchange, wrapsLocally } from '../team/halo.ts';
import type { SharedArrays } from '../team/shared-arrays.ts';
import { runAllTogether, type Team } from '../team/team.ts';
import { Regions } from './regions.ts';

const hull = (first: Range, second: Range): Range => [Math.min(first[0], second[0]), Math.max(first[1], second[1])];

/** The c of div(c grad q). */
export class FaceCoefficients {
  /** One per axis, on upper faces. They start at 1, and 0 closes a face. Those on faces of the domain are set here. */
  readonly fields: Field[];
  readonly regions: Regions;
  /** The faces of the domain on which q is zero, by their index, each with the share of it that is open. */
  readonly held: ReadonlyMap<number, Expression>;
  /** By axis, or none: what multiplies the fields. They are never zero, and so leave the regions as they are. */
  private readonly factors: Field[];
  /** How often they have been refreshed. */
  version = 0;
  private pending: Slab | null = null;
  private readonly team: Team;
  private readonly everywhere: Box;
  private readonly ends: Kernel[];
  private readonly halo: Exchange | null;

  constructor(
    program: Program,
    grid: Grid,
    layout: Layout,
    team: Team,
    shared: SharedArrays,
    factors: Field[] = [],
    held = new Map<number, Expression>(),
  ) {
    const { cells } = layout;
    this.team = team;
    this.held = held;
    this.factors = factors;
    this.everywhere = boxOf((axis) => [0, cells[axis]]);
    this.fields = grid.axes.map(() => allocateField(program, layout, (values) => values.fill(1)));
    this.regions = new Regions(grid, layout, this.fields, shared);
    this.ends = this.fields.flatMap(({ here }, axis) => {
      const end = (side: number, value: Expression): Kernel =>
        program.kernel({
          name: 'end coefficients',
          ...besideFace(layout, 2 * axis + side),
          stores: [[here.shift(axis, side - 1), value]],
        });
      if (grid.axes[axis].periodic)
        return wrapsLocally(grid, layout, axis) ? end(0, here.shift(axis, cells[axis] - 1)) : [];
      // A held face is half as far from the centre beside it as a ghost is.
      return [0, 1].map((side) => end(side, held.get(2 * axis + side)?.times(2) ?? lift(0)));
    });
    this.halo = haloExchange(grid, layout, this.fields.slice(-1), { below: 1 });
  }

  /** The whole coefficient on the upper face. */
  on(axis: number): Expression {
    return this.fields[axis].here.times(this.factors[axis]?.here ?? 1);
  }

  /** Every thread calls this after the factors have been written. */
  followFactors(): void {
    this.pending = this.everywhere;
  }

  /** The value in cells that have an open face, and zero in the others. */
  whereOpen(value: Expression): Expression {
    const { fields } = this;
    const total = sum(indices(fields.length), (axis) => fields[axis].here.plus(fields[axis].here.shift(axis, -1)));
    return wherePositive(total, value);
  }

  /**
   * Every thread calls this after the fields have been written, and after a barrier. Nothing has changed since the last
   * call but upper faces of cells in `box`, which may reach beyond the grid.
   */
  refresh(box: Box = this.everywhere): void {
    const { team, everywhere, pending } = this;
    const { rows, planes } = this.version === 0 ? everywhere : box;
    const changed = { rows: overlap(rows, everywhere.rows), planes: overlap(planes, everywhere.planes) };
    if (changed.rows[0] >= changed.rows[1] || changed.planes[0] >= changed.planes[1]) return;
    runAllTogether(team, this.ends);
    this.halo?.run(team);
    this.regions.refresh(team, changed);
    this.pending = pending
      ? { rows: hull(pending.rows, changed.rows), planes: hull(pending.planes, changed.planes) }
      : changed;
    this.version++;
  }

  /** For the solver: the lines that have changed since it last asked. */
  takeChanges(): Slab | null {
    const { pending } = this;
    this.pending = null;
    return pending;
  }
}
