// Two methods that fill a body with the fluids round it, and impose its velocity U on its share X of each node,
//
//   u += X (U - u)
//
// No face is closed to the projection, and the body's own density never enters it. They differ in when they act:
//
// - Continuous forcing (Soydan, Wang and Bihs) forces the predicted velocity, ahead of an incremental projection.
//   Water would pour into a body that is full of air, so here the projection takes the solid as heavy as the water.
// - The fictitious fluid (Sanders, Dolbow, Mucha and Laursen 2010) starts each stage with the body's velocity, and is then free.

import type { MethodOptions } from '../../case/method-schema.ts';
import type { Stage } from '../../flow/stage.ts';
import type { FreeSurface } from '../../free-surface/free-surface.ts';
import type { Field } from '../../kernels/layout.ts';
import type { FaceCoefficients } from '../../pressure/coefficients.ts';
import { Wrap } from '../../pressure/wrap.ts';
import { SlipLoans } from '../bdim/free-slip.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { SlipGauge } from '../walls/slip-gauge.ts';
import { WallBoxes } from '../walls/wall-boxes.ts';
import { LEAN, Walls } from '../walls/walls.ts';
import { Mask } from './mask.ts';
import { MaskLoads } from './mask-loads.ts';

/** Each turn removes about half of what flows through a body. */
const SETTLING = { velocityTurns: 12, keptPressure: 0, pressureFactors: Array.from({ length: 10 }, () => 1) };

function maskedMethod(
  context: MethodContext,
  forcesPredictor: boolean,
  { wall }: MethodOptions<'continuous-forcing' | 'fictitious-fluid'>,
): ImmersedMethod {
  const { flow, setup } = context;
  const { team } = flow;
  const { grid, velocity, predicted } = flow.fields;
  const walls = new Walls(context, LEAN);
  const boxes = new WallBoxes(walls, setup.grid, 2);
  const masks = grid.axes.map((_, component) => new Mask(context, walls, boxes, component, wall === 'free-slip'));
  const loans = wall === 'free-slip' ? masks.map(({ nodes }, axis) => new SlipLoans(flow, nodes, axis)) : [];
  const wrapVelocity = new Wrap(flow.fields, velocity);
  const layer = new SlipGauge(context, walls);
  const { mixture } = context.surface as FreeSurface;
  const coefficients = flow.coefficients as FaceCoefficients;
  const loads = new MaskLoads(context, mixture, layer, masks);
  const { report, state } = loads.sums;
  /** Until the first turn for the pressure. That one is unforced, and finds the hydrostatic pressure in and round the bodies. */
  let hasNoPressure = true;

  function follow(time: number): void {
    walls.moveTo(time);
    for (let axis = 0; axis < masks.length; axis++) masks[axis].sides.clear();
    boxes.find();
    for (let axis = 0; axis < masks.length; axis++) masks[axis].find();
    for (let axis = 0; axis < loans.length; axis++) loans[axis].follow();
  }

  function impose(vector: Field[]): void {
    for (let axis = 0; axis < masks.length; axis++) masks[axis].impose(vector[axis].block.values);
    team.barrier();
  }

  /** For the predictor, the solid's share of each node slips as the flow outside it does. */
  function lend(): void {
    if (loans.length === 0) return;
    for (let axis = 0; axis < loans.length; axis++) loans[axis].measure();
    team.barrier();
    for (let axis = 0; axis < loans.length; axis++) loans[axis].apply(1);
    team.barrier();
    wrapVelocity.run(team);
  }

  function weigh(isHeavy: boolean): void {
    for (let axis = 0; axis < masks.length; axis++) {
      if (isHeavy) masks[axis].weigh(mixture);
      else masks[axis].unweigh();
    }
    team.barrier();
    coefficients.refresh(boxes.changed);
  }

  const isTrial = ({ starting, current }: Stage): boolean => starting && current > 0;

  return {
    report: { ...report, wetted: { pressure: new Float64Array(1) }, frictionless: loans.length > 0 },
    state,
    settling: SETTLING,
    draggedCells: 0.1,
    leavesStalePressure: forcesPredictor,

    prepare(time) {
      layer.moveTo(time, true);
      follow(time);
      weigh(false);
      hasNoPressure = true;
    },

    beforePredictor(stage) {
      if (!stage.starting) lend();
      if (walls.moves) follow(stage.endTime);
      if (forcesPredictor || stage.starting) return;
      impose(velocity);
      wrapVelocity.run(team);
      lend();
    },

    afterPredictor(stage) {
      const forces = forcesPredictor || stage.starting;
      const waits = isTrial(stage) && hasNoPressure;
      for (let axis = 0; !forces && axis < loans.length; axis++) loans[axis].apply(-1, predicted);
      loads.measureStress(boxes.changed);
      if (forces && !waits) impose(predicted);
      if (forces && (stage.first || walls.moves)) weigh(!waits);
      if (!isTrial(stage)) return;
      hasNoPressure = false;
      loads.add(stage);
    },

    afterProjection(stage) {
      loads.add(stage);
      if (!stage.last) return;
      layer.read(stage.endTime, velocity, report.slips);
    },
  };
}

export const continuousForcing = (
  context: MethodContext,
  options: MethodOptions<'continuous-forcing'>,
): ImmersedMethod => maskedMethod(context, true, options);
export const fictitiousFluid = (context: MethodContext, options: MethodOptions<'fictitious-fluid'>): ImmersedMethod =>
  maskedMethod(context, false, options);
