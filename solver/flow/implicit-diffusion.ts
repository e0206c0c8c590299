// Crank-Nicolson diffusion, for flows whose viscosity would set the step. The explicit change of a stage, d, becomes
//
//   (1 - w Lx)^-1 (1 - w Ly)^-1 (1 - w Lz)^-1 d        with w = viscosity * duration / 2.
//
// Splitting the operator by axes is second order in time, and exact in a steady state, where d is zero.

import type { Kernel, Store } from '../kernels/kernel.ts';
import { allCells } from '../kernels/layout.ts';
import type { Parameter } from '../kernels/program.ts';
import { linePasses, type Pass } from '../pressure/line-pass.ts';
import { inOrder, Workspace } from '../pressure/panel.ts';
import { runTogether, type Team } from '../team/team.ts';
import { Transposition } from '../team/transposition.ts';
import type { Boundaries } from './boundaries.ts';
import { type FlowFields, viewsOf } from './fields.ts';
import { lineOperator } from './line-operator.ts';
import { LineSolver } from './line-solver.ts';

export class ImplicitDiffusion {
  /** The w of the current stage. */
  readonly weight: Parameter;
  private readonly boundaryChanges: Kernel[];
  private readonly lines: { solver: LineSolver; passes: Pass[] }[];
  private readonly addVelocity: Kernel;

  constructor(fields: FlowFields, boundaries: Boundaries) {
    const { spec, program, grid, layout, metrics } = fields;
    const workspace = new Workspace(program, Math.max(...layout.cells));
    const [velocity, predicted] = [fields.velocity, fields.predicted].map(viewsOf);
    const transposition = layout.split && new Transposition(program, grid, layout, grid.dimension - 2);
    this.weight = program.parameter();
    this.boundaryChanges = boundaries.diffuseChanges(this.weight);
    this.lines = metrics.axes.flatMap((component) =>
      metrics.axes.map((axis) => {
        const solver = new LineSolver(program, lineOperator(spec, grid, component, axis));
        const order = inOrder(layout.cells[axis]);
        const work = {
          axis,
          readOrder: order,
          writeOrder: order,
          steps: ({ current }: Workspace) => solver.kernels(current),
        };
        const home = { layout, field: fields.predicted[component] };
        return { solver, passes: linePasses(program, home, transposition, workspace, [work]) };
      }),
    );
    const stores = metrics.axes.map((axis): Store => [predicted[axis], predicted[axis].plus(velocity[axis])]);
    this.addVelocity = program.kernel({ name: 'add velocity', ...allCells(layout), stores });
  }

  /** Turns the explicit change, which the predicted velocity holds, into the predicted velocity itself. */
  apply(team: Team, weight: number): void {
    const { boundaryChanges, lines } = this;
    this.weight.set(weight);
    if (weight > 0) {
      for (let index = 0; index < boundaryChanges.length; index++) runTogether(team, boundaryChanges[index]);
      for (let index = 0; index < lines.length; index++) {
        const { solver, passes } = lines[index];
        solver.setWeight(weight);
        for (let pass = 0; pass < passes.length; pass++) passes[pass].run(team);
      }
    }
    runTogether(team, this.addVelocity);
  }
}
