// The incompressible Navier-Stokes equations, du/dt = -div(u u) + nu L u - grad p + g with div u = 0,
// as the parts of an incremental fractional step. `step.ts` puts them in order.

import type { Kernel, Store } from '../kernels/kernel.ts';
import { allCells } from '../kernels/layout.ts';
import type { Parameter } from '../kernels/program.ts';
import { directSolver, type PressureSolver } from '../pressure/direct.ts';
import { runTogether, type Team } from '../team/team.ts';
import { Boundaries } from './boundaries.ts';
import { type FlowFields, viewsOf } from './fields.ts';
import { drivingGravity } from './gravity.ts';
import { convection, diffusion, divergence, gradient } from './operators.ts';
import type { Stage } from './stage.ts';

export class Flow {
  readonly fields: FlowFields;
  readonly team: Team;
  readonly boundaries: Boundaries;
  readonly pressureSolver: PressureSolver;
  projections = 0;
  private readonly weights: Record<
    'current' | 'previous' | 'duration' | 'inverseDuration' | 'kept' | 'added',
    Parameter
  >;
  private readonly kernels: Record<'predict' | 'divergence' | 'correct' | 'correctPressure', Kernel>;

  constructor(fields: FlowFields, team: Team) {
    const { spec, program, grid, layout, metrics } = fields;
    const [velocity, predicted, before] = [fields.velocity, fields.predicted, fields.acceleration].map(viewsOf);
    const [pressure, correction] = viewsOf([fields.pressure, fields.correction]);
    const [current, previous, duration, inverseDuration, kept, added] = Array.from({ length: 6 }, () =>
      program.parameter(),
    );
    const kernel = (name: string, stores: Store[]): Kernel => program.kernel({ name, ...allCells(layout), stores });
    const gravity = drivingGravity(spec, grid);

    const predictor = metrics.axes.flatMap((axis): Store[] => {
      const acceleration = diffusion(metrics, velocity[axis], axis, spec.fluid.kinematicViscosity)
        .minus(convection(metrics, velocity, axis))
        .plus(gravity[axis]);
      const advanced = velocity[axis].plus(acceleration.times(current)).plus(before[axis].times(previous));
      return [
        [predicted[axis], advanced.minus(gradient(metrics, pressure, axis).times(duration))],
        [before[axis], acceleration],
      ];
    });
    const newVelocity = metrics.axes.map(
      (axis): Store => [velocity[axis], predicted[axis].minus(gradient(metrics, correction, axis).times(duration))],
    );
    const newPressure: Store = [pressure, pressure.times(kept).plus(correction.times(added))];

    this.fields = fields;
    this.team = team;
    this.weights = { current, previous, duration, inverseDuration, kept, added };
    this.kernels = {
      predict: kernel('predict', predictor),
      divergence: kernel('divergence', [[correction, divergence(metrics, predicted).times(inverseDuration)]]),
      correct: kernel('correct', [...newVelocity, newPressure]),
      correctPressure: kernel('correct pressure', [newPressure]),
    };
    this.boundaries = new Boundaries(fields, team);
    this.pressureSolver = directSolver(program, grid, layout, fields.correction);
  }

  /** u* = u + the explicit terms - the gradient of the old pressure. */
  predict(stage: Stage): void {
    this.weights.current.set(stage.current);
    this.weights.previous.set(stage.previous);
    this.weights.duration.set(stage.duration);
    runTogether(this.team, this.kernels.predict);
  }

  /** L q = div u* / duration */
  private findCorrection(stage: Stage): void {
    this.weights.inverseDuration.set(1 / stage.duration);
    this.weights.kept.set(stage.keptPressure);
    this.weights.added.set(stage.addedPressure);
    this.boundaries.setThroughFlow(stage.endTime, stage.carriesOut ? stage.duration : 0);
    runTogether(this.team, this.kernels.divergence);
    this.pressureSolver.solve(this.team);
    this.projections++;
  }

  /** u = u* - duration grad q, which has no divergence, and p gains q. */
  project(stage: Stage): void {
    this.findCorrection(stage);
    this.boundaries.wrapCorrection();
    runTogether(this.team, this.kernels.correct);
    this.boundaries.fillGhosts();
  }

  /** As `project`, but the velocity stays as it is. */
  correctPressure(stage: Stage): void {
    this.findCorrection(stage);
    runTogether(this.team, this.kernels.correctPressure);
    this.boundaries.fillPressureGhosts();
  }
}
