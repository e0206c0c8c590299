import type { Flow } from './flow.ts';
import { Stage, type StageHooks } from './stage.ts';

/**
 * Wray's low-storage third-order Runge-Kutta scheme, in shares of the step. The pressures of the last two stages
 * belong to 5/3 and 5/6 of the step, so 4/5 of the last correction gives the pressure at its end, to second order.
 */
const RUNGE_KUTTA = [
  { current: 8 / 15, previous: 0, end: 8 / 15, addedPressure: 1 },
  { current: 5 / 12, previous: -17 / 60, end: 2 / 3, addedPressure: 1 },
  { current: 3 / 4, previous: -5 / 12, end: 1, addedPressure: 4 / 5 },
];

/**
 * A body and the projection undo part of each other's work, so the initial state is found by turns. Keeping part of
 * the pressure from turn to turn is Polyak's heavy ball: the error then falls by its square root, 0.8, each time.
 */
const SETTLING = { velocityTurns: 30, keptPressure: 0.65 };

/**
 * A turn removes a share of the pressure's error that is 1 far from bodies, and about a cell over the radius for the
 * mode that leaks through one. Scaling the corrections by these inverse Chebyshev nodes on [0.02, 1] leaves 2% of any
 * such error after 16 turns; large and small factors alternate so that round-off cannot grow.
 */
const PRESSURE_FACTORS = [0, 15, 7, 8, 3, 12, 4, 11, 1, 14, 6, 9, 2, 13, 5, 10].map(
  (node) => 1 / (0.51 + 0.49 * Math.cos((Math.PI * (node + 0.5)) / 16)),
);

export class Stepper {
  private readonly flow: Flow;
  private readonly method: StageHooks;
  private readonly stage = new Stage();

  constructor(flow: Flow, method: StageHooks) {
    this.flow = flow;
    this.method = method;
  }

  private predict(): void {
    const { flow, method, stage } = this;
    flow.predict(stage);
    method.addForces?.(stage);
    flow.diffuse(stage);
    method.afterPredictor?.(stage);
  }

  /** One stage of the incremental fractional step. */
  private advanceStage(): void {
    const { flow, method, stage } = this;
    this.predict();
    if (method.project) method.project(stage);
    else flow.project(stage);
    method.afterProjection?.(stage);
  }

  prepare(time: number): void {
    this.flow.boundaries.begin(time);
    this.method.prepare?.(time);
  }

  advance(time: number, step: number): void {
    const { stage } = this;
    stage.step = step;
    stage.keptPressure = 1;
    stage.starting = false;
    for (let index = 0; index < RUNGE_KUTTA.length; index++) {
      const { current, previous, end, addedPressure } = RUNGE_KUTTA[index];
      stage.index = index;
      stage.first = index === 0;
      stage.last = index === RUNGE_KUTTA.length - 1;
      stage.endTime = time + end * step;
      stage.duration = (current + previous) * step;
      stage.current = current * step;
      stage.previous = previous * step;
      stage.addedPressure = addedPressure;
      this.advanceStage();
    }
  }

  private prepareTurn(step: number, changes: Partial<Stage>): Stage {
    return Object.assign(
      this.stage,
      { first: true, last: true, step, duration: step, previous: 0, starting: true },
      changes,
    );
  }

  /** Makes the velocity at time zero free of divergence, and true to the boundaries and the bodies. */
  settleVelocity(hasBodies: boolean): void {
    for (let left = hasBodies ? SETTLING.velocityTurns : 1; left > 0; left--) {
      const kept = left > 1 ? SETTLING.keptPressure : 0;
      this.prepareTurn(1, { endTime: 0, current: 0, keptPressure: kept, addedPressure: kept });
      this.advanceStage();
    }
  }

  /** Finds the pressure at time zero from a trial step, which is not taken. */
  settlePressure(hasBodies: boolean, step: number): void {
    const stage = this.prepareTurn(step, { endTime: step, current: step, keptPressure: 1 });
    // The last turn is plain, and leaves the markers with the forces that go with the pressure.
    for (const factor of [1, ...(hasBodies ? [...PRESSURE_FACTORS, 1] : [])]) {
      stage.addedPressure = factor;
      this.predict();
      this.flow.correctPressure(stage);
    }
    this.prepare(0);
  }
}
