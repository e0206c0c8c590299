import { type Expression, indices, sum } from '../kernels/expression.ts';
import type { Range } from '../kernels/kernel.ts';
import { allocateField, type Field, type Layout, layoutOf } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Split } from '../mesh/split.ts';
import { Wrap } from './wrap.ts';

/** A grid as cells joined by conductances, in single precision: A x is the net flow out of each cell. */
export class Network {
  readonly program: Program;
  readonly grid: Grid;
  readonly layout: Layout;
  /** Those with more than one cell. Nothing flows along the others, unless to a held face. */
  readonly axes: number[];
  /** The faces of the domain that have conductances, to ghosts which stay at zero. */
  readonly held: readonly number[];
  /** By axis, on upper faces: the coefficient times the face's area, over the distance between the centres. */
  readonly conductances: Field[] = [];
  readonly wrapConductances: Wrap;
  /** The right-hand side on the way down a cycle. */
  readonly source: Field;

  constructor(program: Program, grid: Grid, split: Split | null, held: readonly number[]) {
    this.held = held;
    this.program = program;
    this.grid = grid;
    this.layout = layoutOf(grid, 1, split);
    this.axes = indices(grid.dimension).filter(
      (axis) => grid.axes[axis].cells > 1 || held.some((face) => face >> 1 === axis),
    );
    for (const axis of this.axes) this.conductances[axis] = this.allocate();
    this.wrapConductances = this.wrap(...this.axes.map((axis) => this.conductances[axis]));
    this.source = this.allocate();
  }

  /** The axes whose lower face is held. Its conductances are at index -1, which no loop over the cells reaches. */
  get heldBelow(): number[] {
    return this.held.filter((face) => face % 2 === 0).map((face) => face / 2);
  }

  allocate(): Field {
    return allocateField(this.program, this.layout, undefined, 'single');
  }

  wrap(...fields: Field[]): Wrap {
    return new Wrap(this, fields);
  }

  /** One cell more at each end; the whole axis, if that reaches round a periodic one. */
  widened(axis: number, [first, end]: Range): Range {
    const cells = this.layout.cells[axis];
    if (this.grid.axes[axis]?.periodic && (first < 1 || end >= cells)) return [0, cells];
    return [Math.max(first - 1, 0), Math.min(end + 1, cells)];
  }

  /** The sum over a cell's faces of the conductance times what `term` gives for the cell beyond, at -1 or 1. */
  overFaces(term: (axis: number, side: number) => Expression | number): Expression {
    const faces = this.axes.flatMap((axis) => [-1, 1].map((side) => ({ axis, side })));
    return sum(faces, ({ axis, side }) =>
      this.conductances[axis].here.shift(axis, Math.min(side, 0)).times(term(axis, side)),
    );
  }

  /** A x. Differences come first, so that a large mean costs no digits. */
  outflow(value: Expression): Expression {
    return this.overFaces((axis, side) => value.minus(value.shift(axis, side)));
  }
}
