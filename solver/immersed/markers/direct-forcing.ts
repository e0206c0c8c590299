// Direct forcing with solved marker weights: Constant, Li, Favier, Meldi, Meliga and Serre (2016), after Pinelli et al.
//
//   F = (U_body - E u*) / dt        u* += dt S (w F)        with E S w = 1
//
// The paper solves the momentum equation a second time with the force in it; with an explicit predictor, that second
// solve is the addition above.

import { shareStart } from '../../kernels/kernel.ts';
import { layoutOf } from '../../kernels/layout.ts';
import { sharedDoubles } from '../../team/shared-array.ts';
import type { ImmersedMethod, MethodPlan } from '../method.ts';
import { ROMA, thickening } from './delta.ts';
import { forcingPoints } from './forcing-points.ts';
import { solveMarkerVolumes } from './marker-weights.ts';
import { buildTransfer, interpolate, spread, type Transfer } from './transfer.ts';

interface Plan extends MethodPlan {
  transfers: Transfer[];
  volumes: Float64Array[];
  /** dt w F of the current stage. */
  impulses: Float64Array[];
}

export const directForcing: ImmersedMethod<Plan> = {
  name: 'direct-forcing',

  plan({ grid, bodies }) {
    const points = forcingPoints(grid, bodies, thickening(ROMA));
    const transfers = grid.axes.map((_, component) => buildTransfer(grid, layoutOf(grid), component, ROMA, points));
    const perMarker = (): Float64Array[] => transfers.map(({ markers }) => sharedDoubles(markers));
    return {
      report: { points, forces: perMarker(), slips: perMarker() },
      transfers,
      volumes: transfers.map(solveMarkerVolumes),
      impulses: perMarker(),
    };
  },

  hooks({ report: { forces, slips }, transfers, volumes, impulses }, { fields, team }) {
    const share = (count: number, next: number): number => shareStart(count, team.rank + next, team.size);
    const [first, end] = [0, 1].map((next) => share(transfers[0].markers, next));
    const spreadAll = (): void => {
      team.barrier();
      for (let axis = 0; axis < transfers.length; axis++) {
        const nodes = transfers[axis].nodes.length;
        spread(transfers[axis], impulses[axis], fields.predicted[axis].block.values, share(nodes, 0), share(nodes, 1));
      }
      team.barrier();
    };
    const latest = forces.map((each) => new Float64Array(each.length));
    let carrying = 0;
    return {
      beforeDiffusion(stage) {
        carrying = stage.starting ? 0 : 1;
        for (let axis = 0; axis < transfers.length; axis++) {
          for (let marker = first; marker < end; marker++)
            impulses[axis][marker] = carrying * stage.duration * (stage.first ? forces : latest)[axis][marker];
        }
        spreadAll();
      },
      afterPredictor(stage) {
        for (let axis = 0; axis < transfers.length; axis++) {
          const impulse = impulses[axis];
          for (let marker = first; marker < end; marker++) latest[axis][marker] = carrying * impulse[marker];
          interpolate(transfers[axis], fields.predicted[axis].block.values, impulse, first, end);
          for (let marker = first; marker < end; marker++) {
            impulse[marker] *= -volumes[axis][marker];
            latest[axis][marker] = (latest[axis][marker] + impulse[marker]) / stage.duration;
            forces[axis][marker] =
              (stage.first ? 0 : forces[axis][marker]) + (latest[axis][marker] * stage.duration) / stage.step;
          }
        }
        spreadAll();
      },

      afterProjection(stage) {
        if (!stage.last) return;
        for (let axis = 0; axis < transfers.length; axis++) {
          interpolate(transfers[axis], fields.velocity[axis].block.values, slips[axis], first, end);
        }
      },
    };
  },
};
