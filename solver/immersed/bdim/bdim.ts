// Boundary data immersion: Weymouth and Yue (2011), with the moments of Schlanderer, Weymouth and Sandberg (2017) and the
// thin walls of Lauber, Weymouth and Limbert (2022). The fluid's update f and the body's velocity U are blended,
//
//   u* = mu0 f + (1 - mu0) U + mu1 d(u - U)/dn        div(mu0 grad q) = div u* / dt        u = u* - dt mu0 grad q
//
// so the pressure equation itself holds the wall's condition.

import type { MethodOptions } from '../../case/method-schema.ts';
import type { Stage } from '../../flow/stage.ts';
import { allCells } from '../../kernels/layout.ts';
import type { FaceCoefficients } from '../../pressure/coefficients.ts';
import { Wrap } from '../../pressure/wrap.ts';
import { runAllTogether } from '../../team/team.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { SlipGauge } from '../walls/slip-gauge.ts';
import { WallBoxes } from '../walls/wall-boxes.ts';
import { LEAN, Walls } from '../walls/walls.ts';
import { BandLoads } from './band-loads.ts';
import { Blend } from './blend.ts';
import { SlipLoans } from './free-slip.ts';
import { NodeKernel } from './kernel.ts';
import { Survey } from './survey.ts';
import { dicedIfThin, Thickness, thinFormOf } from './thickness.ts';
import { trimmed } from './trim.ts';

/** One projection is exact. The other turns let the band take up its profile, which would otherwise jolt the first forces. */
const SETTLING = { velocityTurns: 8, keptPressure: 0, pressureFactors: [1, 1] };

export function bdim(context: MethodContext, options: MethodOptions<'bdim'>): ImmersedMethod {
  const { setup, flow } = context;
  const { team, boundaries } = flow;
  const { program, grid, layout, velocity, pressure } = flow.fields;
  const coefficients = flow.coefficients as FaceCoefficients;
  const thin = thinFormOf(setup, options);
  const { reach } = new NodeKernel(options, thin);
  const walls = new Walls(context, LEAN, (body, surface) =>
    options.compensate && !body.surface.closed
      ? trimmed(setup, body, surface, thin.core + thin.narrowest)
      : dicedIfThin(grid, body, surface),
  );
  const boxes = new WallBoxes(walls, grid, Math.ceil(reach) + 2);
  const geometry = { walls, boxes, thicknesses: walls.list.map((wall) => new Thickness(context, wall)) };
  const surveys = coefficients.fields.map((field, axis) => new Survey(context, options, geometry, axis, field));
  const bands = surveys.map(({ band }) => band);
  const blends = surveys.map((survey) => new Blend(context, survey, options));
  const loans = options.wall === 'free-slip' ? bands.map((band, axis) => new SlipLoans(flow, band, axis)) : [];
  const wrapVelocity = loans.length > 0 ? new Wrap(flow.fields, velocity) : null;
  const layer = new SlipGauge(context, walls);
  const loads = new BandLoads(context, layer, walls, surveys);
  const { report, state } = loads.sums;
  const clearClosed = [
    program.kernel({
      name: 'clear closed cells',
      ...allCells(layout),
      stores: [[pressure.here, coefficients.whereOpen(pressure.here)]],
    }),
  ];

  /** A flow that has just been set has all of its slip still, and needs no loan. */
  let isBlended = false;

  function follow(time: number, afresh: boolean): void {
    walls.moveTo(time);
    if (afresh) walls.remember();
    for (let axis = 0; axis < surveys.length; axis++) surveys[axis].sides.clear();
    boxes.find();
    for (let axis = 0; axis < surveys.length; axis++) surveys[axis].sides.find();
    team.barrier();
    for (let axis = 0; axis < surveys.length; axis++) surveys[axis].find();
    for (let axis = 0; axis < loans.length; axis++) loans[axis].follow();
    team.barrier();
    coefficients.refresh(boxes.changed);
    runAllTogether(team, clearClosed, boxes.changed);
    boundaries.fillPressureGhosts();
  }

  const lends = ({ starting }: Stage): boolean => loans.length > 0 && (isBlended || !starting);

  function lend(sign: number): void {
    for (let axis = 0; axis < loans.length; axis++) loans[axis].apply(sign);
    team.barrier();
    wrapVelocity?.run(team);
  }

  return {
    report: {
      ...report,
      delta: { ...report.delta, reach },
      wetted: { pressure: new Float64Array(1) },
      frictionless: loans.length > 0,
    },
    state,
    settling: SETTLING,

    prepare(time) {
      layer.moveTo(time, true);
      follow(time, true);
      isBlended = false;
    },

    beforePredictor(stage) {
      loads.sums.begin(stage);
      if (lends(stage)) {
        for (let axis = 0; axis < loans.length; axis++) loans[axis].measure();
        loads.addImpulses(stage);
        lend(1);
      }
      for (let axis = 0; !stage.starting && axis < blends.length; axis++)
        blends[axis].measureDefects(loans[axis]?.amounts);
      if (walls.changes) follow(stage.endTime, false);
    },

    addForces(stage) {
      for (let axis = 0; axis < blends.length; axis++) blends[axis].force(stage);
      team.barrier();
    },

    afterPredictor(stage) {
      for (let axis = 0; axis < blends.length; axis++) blends[axis].finish();
      // A trial step must leave the velocity as it was.
      if (stage.starting && lends(stage)) lend(-1);
      loads.addBlend(stage);
    },

    afterProjection(stage) {
      loads.addProjection(stage);
      walls.remember();
      isBlended = true;
      if (!stage.last) return;
      layer.read(stage.endTime, velocity, report.slips);
    },
  };
}
