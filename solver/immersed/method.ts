import type { Flow } from '../flow/flow.ts';
import type { StageHooks } from '../flow/stage.ts';
import type { Setup } from '../setup/types.ts';

/** What a method tells of the last step, for the markers of all bodies in order. In shared memory. */
export interface MarkerReport {
  /** x, y, z of the points at which the markers act. */
  points: Float64Array;
  /** By component: the force of each marker on the fluid, over density, as the mean over the step. */
  forces: Float64Array[];
  /** By component: the velocity of the fluid relative to each marker at the end of the step. */
  slips: Float64Array[];
}

/** An immersed-boundary method. `plan` runs once; its plain data is then given to every thread's `hooks`. */
export interface ImmersedMethod<Plan extends MethodPlan = MethodPlan> {
  name: string;
  plan(setup: Setup): Plan;
  hooks(plan: Plan, flow: Flow): StageHooks;
}

export interface MethodPlan {
  report: MarkerReport;
}
