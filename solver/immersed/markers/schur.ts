// Semi-implicit forcing by a Schur complement: Sela, Zemach and Feldman (2021). The marker impulses I are multipliers
// of the implicit viscous predictor H, and for each component
//
//   (E H^-1 S) I = U - E u*        u* += H^-1 S I
//
// so that the predicted velocity has no slip. The paper stores this matrix's factors for every phase of a periodic
// motion. We never form it: conjugate gradients apply it, starting from the solution one period earlier.

import type { MethodOptions } from '../../case/method-schema.ts';
import type { Stage } from '../../flow/stage.ts';
import { MOST_REMEMBERED } from '../../setup/method-limits.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { ConjugateGradients } from './conjugate-gradients.ts';
import { LocalDiffusion } from './local-diffusion.ts';
import { markerForcing } from './marker-forcing.ts';

const MOST_ITERATIONS = 200;
const STAGES = 3;

export const schur = (context: MethodContext, { period, ...options }: MethodOptions<'schur'>): ImmersedMethod =>
  markerForcing(context, options, ({ layer, weights }) => {
    const { flow, shared, setup } = context;
    const { count, team } = layer;
    const { predicted } = flow.fields;
    const tolerance = options.tolerance * setup.reference.velocity;
    const stepsPerPeriod = period && setup.spec.time.step ? Math.round(period / setup.spec.time.step) : 0;
    const phases = Math.min(STAGES * stepsPerPeriod, Math.floor(MOST_REMEMBERED / (count * predicted.length)));
    const remembered = predicted.map(() => shared.doubles(phases * count));
    const [residual, returned] = [new Float64Array(count), new Float64Array(count)];

    /** Where the stage's solution is remembered, or -1. */
    function phaseOf(stage: Stage): number {
      const phase =
        STAGES * (Math.floor((stage.endTime - stage.duration / 2) / stage.step) % stepsPerPeriod) + stage.index;
      return !stage.starting && phase < phases ? phase * count : -1;
    }

    const solvers = layer.transfers.map((transfer, axis) => {
      const diffusion = new LocalDiffusion(flow.fields, transfer, axis);
      const apply = (values: Float64Array, result: Float64Array): void => {
        diffusion.respond(values);
        transfer.interpolate(diffusion.field.block.values, result);
      };
      const precondition = (values: Float64Array, result: Float64Array): void => {
        for (let marker = 0; marker < count; marker++) result[marker] = weights.volumes[axis][marker] * values[marker];
      };
      const iterations = new ConjugateGradients({ apply, precondition }, count);

      return (stage: Stage, impulses: Float64Array): void => {
        const phase = phaseOf(stage);
        diffusion.prepare(flow.diffusionWeight(stage));
        for (let marker = 0; marker < count; marker++)
          impulses[marker] = phase < 0 ? 0 : remembered[axis][phase + marker];
        if (phase < 0) returned.fill(0);
        else apply(impulses, returned);
        transfer.interpolate(predicted[axis].block.values, residual);
        for (let marker = 0; marker < count; marker++)
          residual[marker] = layer.velocities[axis][marker] - residual[marker] - returned[marker];
        flow.iterations += iterations.solve(residual, impulses, tolerance, MOST_ITERATIONS);
        if (phase >= 0) remembered[axis].set(impulses, phase);
        diffusion.respond(impulses);
        diffusion.addTo(predicted[axis]);
      };
    });

    return {
      state: { remembered },
      correct(stage, impulses) {
        // The components do not meet until the projection, so each is one thread's work.
        for (let axis = team.rank; axis < solvers.length; axis += team.size) solvers[axis](stage, impulses[axis]);
        team.barrier();
      },
    };
  });
