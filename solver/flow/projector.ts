import { lift } from '../kernels/expression.ts';
import type { Kernel, Store } from '../kernels/kernel.ts';
import { allCells, allocateField, type Field, ownBox } from '../kernels/layout.ts';
import { directSolver, type PressureSolver } from '../pressure/direct.ts';
import type { Exchange } from '../team/exchange.ts';
import { haloExchange, wrapsLocally } from '../team/halo.ts';
import { runTogether } from '../team/team.ts';
import { viewsOf } from './fields.ts';
import type { Flow } from './flow.ts';
import { divergence, gradient } from './operators.ts';

/** A spare vector field, and the projection P that takes away its divergence. It leaves the flow as it is. */
export class Projector {
  readonly vector: Field[];
  private readonly flow: Flow;
  private readonly kernels: Record<'clear' | 'copy' | 'divergence' | 'correct', Kernel>;
  private readonly wraps: Kernel[];
  private readonly halo: Exchange | null;
  /** Where the flow's solver has face coefficients: P knows of no body. */
  private readonly ownSolver: PressureSolver | null;

  /** `spare` may be fields that are free whenever this is used. */
  constructor(flow: Flow, spare?: Field[]) {
    const { program, grid, layout, metrics, predicted, correction } = flow.fields;
    this.flow = flow;
    this.vector = spare ?? grid.axes.map(() => allocateField(program, layout));
    this.ownSolver = flow.pressureSolver ? null : directSolver(program, grid, layout, correction);
    const vector = viewsOf(this.vector);
    const withLowerFaces = ownBox(layout, (axis) => [axis < grid.dimension ? -1 : 0, layout.cells[axis]]);
    const each = (value: (axis: number) => Store[1]): Store[] =>
      metrics.axes.map((axis) => [vector[axis], value(axis)]);
    this.kernels = {
      clear: program.kernel({ name: 'clear spare', ...withLowerFaces, stores: each(() => lift(0)) }),
      copy: program.kernel({ name: 'copy to spare', ...withLowerFaces, stores: each((axis) => predicted[axis].here) }),
      divergence: program.kernel({
        name: 'spare divergence',
        ...allCells(layout),
        stores: [[correction.here, divergence(metrics, vector)]],
      }),
      correct: program.kernel({
        name: 'correct spare',
        ...allCells(layout),
        stores: each((axis) => vector[axis].minus(gradient(metrics, correction.here, axis))),
      }),
    };
    this.halo = haloExchange(grid, layout, this.vector.slice(-1), { below: 1 });
    this.wraps = metrics.axes
      .filter((axis) => wrapsLocally(grid, layout, axis))
      .map((axis) => {
        const box = ownBox(layout, (other) => (other === axis ? [-1, 0] : [0, layout.cells[other]]));
        return program.kernel({
          name: 'wrap spare',
          ...box,
          stores: [[vector[axis], vector[axis].shift(axis, layout.cells[axis])]],
        });
      });
  }

  clear(): void {
    runTogether(this.flow.team, this.kernels.clear);
  }

  /** With the flow through the faces of the domain, which must have been set. */
  copyPredicted(): void {
    runTogether(this.flow.team, this.kernels.copy);
  }

  /** Values on the faces of the domain are spoilt. */
  project(): void {
    const { flow, kernels, wraps } = this;
    for (let index = 0; index < wraps.length; index++) runTogether(flow.team, wraps[index]);
    this.halo?.run(flow.team);
    runTogether(flow.team, kernels.divergence);
    this.ownSolver?.solve(flow.team);
    flow.solveForCorrection();
    runTogether(flow.team, kernels.correct);
  }
}
