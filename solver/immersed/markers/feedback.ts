// Feedback forcing with a PID controller: Girfoglio, Stabile, Mola and Rozza. From the slip e at the start of a step,
//
//   F = alpha (sum of e dt) + beta e + gamma (e - e before) / dt
//
// is spread with the volume h ds, and held for the whole step. With a = -C alpha dt^2, b = -C beta dt and g = -C gamma,
// where C is the share of a force that comes back as slip, it is stable for a + 2 b < 4 - 4 g.

import type { MethodOptions } from '../../case/method-schema.ts';
import { LOOP_GAINS } from '../../setup/method-limits.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { markerVolumes } from './forcing-points.ts';
import { markerForcing } from './marker-forcing.ts';

export const feedback = (context: MethodContext, options: MethodOptions<'feedback'>): ImmersedMethod =>
  markerForcing(context, options, ({ layer, report }) => {
    const volumes = markerVolumes(context.setup);
    const [integrals, slipsBefore] = [layer.vector(), layer.vector()];
    /** C of each marker; it doubles where the two sides of a thin part share their nodes. */
    const returns = layer.vector();
    const { derivative = 0 } = options;
    return {
      state: { integrals, slipsBefore },

      prepare() {
        for (const [axis, returned] of returns.entries()) layer.echo(axis, volumes, returned);
        layer.team.barrier();
      },

      anticipate(stage, forces) {
        if (!stage.first) return;
        // The controller takes over from the forces that the initial state was found with.
        const isFirstStep = stage.endTime < stage.step;
        for (let axis = 0; axis < forces.length; axis++) {
          for (let marker = layer.first; marker < layer.end; marker++) {
            const slip = report.slips[axis][marker];
            const room = Math.max(0, 1 / Math.max(returns[axis][marker], 0.1) - derivative);
            const pull = -volumes[marker] / stage.step;
            const integral =
              (isFirstStep ? forces : integrals)[axis][marker] +
              pull * (options.integral ?? LOOP_GAINS.integral * room) * slip;
            const change = isFirstStep ? 0 : slip - slipsBefore[axis][marker];
            forces[axis][marker] =
              integral + pull * ((options.proportional ?? LOOP_GAINS.proportional * room) * slip + derivative * change);
            integrals[axis][marker] = integral;
            slipsBefore[axis][marker] = slip;
          }
        }
      },
    };
  });
