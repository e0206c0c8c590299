// Coarsening along one axis. Of each pair of cells the first is kept. The second takes its value from the kept cells on
// either side, in proportion to the conductances that join it to them, so nothing is interpolated across a wall or out
// of a stiff fluid (as in Ashby and Falgout's semi-coarsening). Restriction is the transpose.

import { type Expression, lift, ratio, sum, View } from '../kernels/expression.ts';
import type { Kernel, Range, Slab, Store } from '../kernels/kernel.ts';
import { boxOf, type Field, overlap, ownCells } from '../kernels/layout.ts';
import { coarseCellOf, type Halving, type Stretch } from '../mesh/coarsening.ts';
import { runAllTogether, type Team } from '../team/team.ts';
import type { Network } from './network.ts';
import type { Wrap } from './wrap.ts';

/** A fine field, `offset` cells on from the one that a coarse cell keeps. */
type Fine = (field: Field, offset: number) => View;

/**
 * What becomes of the link between two dropped cells that lie side by side across the axis, with the shares `own` and
 * `other` in their upper kept cells. Where these differ, the Galerkin operator has a diagonal link. It is led round the
 * corner instead, by way of the line in which the kept cells are better joined: so a staircase wall stays tight, and a
 * narrow slanting channel stays open.
 */
function reroute(own: Expression, other: Expression): { upper: Expression; along: Expression } {
  const [ownJoint, otherJoint] = [own, other].map((share) => share.times(lift(1).minus(share)));
  const byOwnLine = ratio(ownJoint.minus(otherJoint), ownJoint.plus(otherJoint)).plus(1).times(0.5);
  return {
    upper: byOwnLine.times(other).plus(lift(1).minus(byOwnLine).times(own)),
    along: byOwnLine.times(own.minus(other).squared()),
  };
}

export class Transfer {
  private readonly halving: Halving;
  private readonly fine: Network;
  private readonly coarse: Network;
  /** By coarse cell: the share of the next one in the value of the dropped cell between them. */
  private readonly shares: Field;
  private readonly wrapShares: Wrap;
  private readonly findShares: Kernel[];
  private readonly findConductances: Kernel[];

  constructor(halving: Halving, fine: Network, coarse: Network) {
    const { axis } = halving;
    this.halving = halving;
    this.fine = fine;
    this.coarse = coarse;
    this.shares = coarse.allocate();
    this.wrapShares = coarse.wrap(this.shares);
    this.findShares = this.kernels('shares', (at, paired) => {
      const [below, above] = [0, 1].map((offset) => at(fine.conductances[axis], offset));
      return paired ? [[this.shares.here, ratio(above, below.plus(above))]] : [];
    });
    this.findConductances = this.kernels('coarse conductances', (at, paired) =>
      coarse.axes.map((each) => [
        coarse.conductances[each].here,
        each === axis ? this.conductanceAlong(at, paired) : this.conductanceAcross(each, at, paired),
      ]),
    );
    for (const held of coarse.heldBelow) {
      const below = { ...fine.conductances[held], here: fine.conductances[held].here.shift(held, -1) };
      const stores = (at: Fine, paired: boolean): Store[] => [
        [
          coarse.conductances[held].here.shift(held, -1),
          held === axis ? at(below, 0) : this.gathered(below, this.shares.here, at, paired),
        ],
      ];
      const besideIt = (each: number): Range =>
        overlap(ownCells(coarse.layout, each), [0, each === held ? 1 : Infinity]);
      this.findConductances.push(...this.kernels('held conductances', stores, besideIt));
    }
  }

  /** One kernel over the coarse cells of each stretch that lie in `part`: by default, those that are this rank's. */
  private kernels(
    name: string,
    storesOf: (at: Fine, paired: boolean) => Store[],
    part = (axis: number): Range => ownCells(this.coarse.layout, axis),
  ): Kernel[] {
    const { axis, stretches } = this.halving;
    const { program } = this.coarse;
    const within =
      ({ coarse, firstFine, merged }: Stretch): Fine =>
      ({ here }, offset) => {
        const { start, strides, narrow } = here.shift(axis, firstFine - merged * coarse[0] + offset);
        return new View(start, strides.with(axis, merged * strides[axis]), false, narrow);
      };
    return stretches.flatMap((stretch) => {
      const stores = storesOf(within(stretch), stretch.merged === 2);
      const [first, end] = overlap(stretch.coarse, part(axis));
      const box = boxOf((other) => (other === axis ? [first, end] : part(other)));
      return stores.length > 0 && first < end ? [program.kernel({ name, ...box, stores })] : [];
    });
  }

  /** The two faces in series, and the links that are led this way. */
  private conductanceAlong(at: Fine, paired: boolean): Expression {
    const { axis } = this.halving;
    const { conductances, axes } = this.fine;
    const share = this.shares.here;
    const first = at(conductances[axis], 0);
    if (!paired) return first;
    const led = sum(
      axes.filter((other) => other !== axis),
      (other) =>
        sum([-1, 1], (side) =>
          at(conductances[other], 1)
            .shift(other, Math.min(side, 0))
            .times(reroute(share, share.shift(other, side)).along),
        ),
    );
    return first.times(share).plus(led);
  }

  /** The kept cell's own face, and its part of those of the dropped cells beside it. */
  private conductanceAcross(other: number, at: Fine, paired: boolean): Expression {
    const field = this.fine.conductances[other];
    const { upper } = reroute(this.shares.here, this.shares.here.shift(other, 1));
    return this.gathered(field, upper, at, paired);
  }

  private gathered(field: Field, share: Expression, at: Fine, paired: boolean): Expression {
    const fromBelow = at(field, -1).times(share.shift(this.halving.axis, -1));
    return at(field, 0)
      .plus(fromBelow)
      .plus(paired ? at(field, 1).times(lift(1).minus(share)) : 0);
  }

  /** Sets the coarse source. */
  restriction(residual: Field): Kernel[] {
    return this.kernels('restrict', (at, paired) => [
      [this.coarse.source.here, this.gathered(residual, this.shares.here, at, paired)],
    ]);
  }

  prolongation({ here }: Field, target: Field, adds: boolean): Kernel[] {
    const between = here.plus(here.shift(this.halving.axis, 1).minus(here).times(this.shares.here));
    const stores = (at: Fine, paired: boolean): Store[] =>
      (paired ? [here, between] : [here]).map((value, offset) => [
        at(target, offset),
        value.plus(adds ? at(target, offset) : 0),
      ]);
    // Where a border parts a pair, both ranks take it, and each spoils a ghost with the other's cell.
    return this.kernels('prolong', stores, (axis) => this.covering(axis, ownCells(this.fine.layout, axis)));
  }

  /** The coarse cells that these fine ones are part of. */
  private covering(axis: number, fine: Range): Range {
    const { halving } = this;
    if (axis !== halving.axis || fine[0] === fine[1]) return fine;
    return [coarseCellOf(halving, fine[0]), coarseCellOf(halving, fine[1] - 1) + 1];
  }

  /** The coarse cells along an axis that a change to these fine ones may reach. */
  private reach(axis: number, fine: Range): Range {
    return this.coarse.widened(axis, this.covering(axis, fine));
  }

  /** Follows a change to the fine conductances in `changed`, and returns where the coarse ones have changed. */
  refresh(team: Team, changed: Slab): Slab {
    const reached = { rows: this.reach(1, changed.rows), planes: this.reach(2, changed.planes) };
    runAllTogether(team, this.findShares, reached);
    this.wrapShares.run(team);
    runAllTogether(team, this.findConductances, reached);
    this.coarse.wrapConductances.run(team);
    return reached;
  }
}
