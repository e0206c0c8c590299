// The stepper of all sharp methods. In each stage the predictor runs on every node; the held ones are then given the body's
// velocity or their rows' values, and the projection corrects the rest.

import type { Stage } from '../../flow/stage.ts';
import { withRoom } from '../../kernels/growing.ts';
import type { Store } from '../../kernels/kernel.ts';
import { allCells } from '../../kernels/layout.ts';
import { runTogether } from '../../team/team.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { SlipGauge } from '../walls/slip-gauge.ts';
import { Extension } from './extension.ts';
import { FluxCorrection } from './flux-correction.ts';
import { Plan } from './plan.ts';
import type { SharpRule } from './rule.ts';
import { CHANGE, STRIDE } from './shell.ts';
import { ShellForecast } from './shell-forecast.ts';
import { ShellLoads } from './shell-loads.ts';
import { RULED } from './site.ts';

/** With closed faces a projection is exact, and the turns only let the rows and the flow agree. */
const SETTLING = { velocityTurns: 8, keptPressure: 0, pressureFactors: [1, 1, 1, 1, 1, 1] };
/** Each turn undoes part of the forcing of the faces that are left open. */
const OPEN_SETTLING = { ...SETTLING, pressureFactors: Array.from({ length: 16 }, () => 1) };

export function sharpMethod(context: MethodContext, rule: SharpRule): ImmersedMethod {
  const { flow } = context;
  const { team, coefficients } = flow;
  const { velocity, predicted, program, layout } = flow.fields;
  const plan = new Plan(context, rule);
  const { walls, held, shells } = plan;
  const loads = new ShellLoads(context, plan);
  const forecast = new ShellForecast(context, plan, loads);
  const extension = new Extension(flow, plan.extension, rule.ghost ? (rule.sweeps ?? 1) : 1);
  const correction =
    coefficients && !rule.projectsForced ? new FluxCorrection(context, coefficients.regions, plan) : null;
  const stores = predicted.map(({ here }, axis): Store => [here, velocity[axis].here]);
  const startOver = program.kernel({ name: 'project again', ...allCells(layout), stores });
  const layer = new SlipGauge(context, walls);
  const slips = layer.vector();
  const isExtended = walls.moves || rule.ghost !== undefined;
  /** Closed faces that follow the predicted flow lag behind the pressure, which can ring or grow; a second pass cures that. */
  const passes = correction ? 2 : 1;
  /** Ahead of implicit diffusion, the predicted field holds only the velocity's change. */
  const isImplicit = flow.implicitDiffusion !== null;

  function follow(time: number, afresh: boolean): void {
    walls.moveTo(time);
    if (afresh) walls.remember();
    if (afresh || walls.moves) plan.findRoles();
    plan.findRows();
    correction?.find();
  }

  /** Gives the held nodes the body's velocity, but for those that a rule sets. */
  function hold(asChange: boolean): void {
    for (let axis = 0; axis < held.length; axis++) {
      const { count, elements, targets, levels } = held[axis];
      const now = velocity[axis].block.values;
      const next = predicted[axis].block.values;
      for (let node = 0; node < count; node++) {
        const element = elements[node];
        if (levels[element] !== RULED) next[element] = targets[node] - (asChange ? now[element] : 0);
      }
    }
  }

  /** A first guess for the rows, and for implicit diffusion: they keep their velocity relative to the wall. */
  function carryRuled(): void {
    for (let axis = 0; axis < shells.length; axis++) {
      const { count, nodes, values } = shells[axis];
      const { elements, levels } = held[axis];
      for (let slot = 0; slot < count; slot++) {
        const element = elements[nodes[slot]];
        if (levels[element] !== RULED) continue;
        predicted[axis].block.values[element] =
          values[STRIDE * slot + CHANGE] + (isImplicit ? 0 : velocity[axis].block.values[element]);
      }
    }
  }

  function reconstruct(stage: Stage): void {
    if (!rule.awaitsProjection || stage.repeating || stage.starting)
      plan.rows.apply(predicted, rule.ghost ? 1 : (rule.sweeps ?? 1), team);
    correction?.apply(stage);
  }

  function measureSlip({ endTime }: Stage): void {
    extension.lend();
    layer.read(endTime, velocity, slips);
    team.barrier();
    extension.takeBack(false);
    team.barrier();
  }

  let isLent = false;
  function takeBack(): void {
    if (isLent) extension.takeBack(!isImplicit);
    isLent = false;
  }

  function reforce(stage: Stage): Float64Array {
    takeBack();
    follow(stage.endTime, false);
    return forecast.foresee(stage);
  }

  const spares = held.map(() => new Float64Array(0));
  /** Exchanges the held nodes' predicted velocities with spare ones. */
  function swapHeld(): void {
    for (let axis = 0; axis < held.length; axis++) {
      const { count, elements } = held[axis];
      const { values } = predicted[axis].block;
      spares[axis] = withRoom(spares[axis], count);
      for (let node = 0; node < count; node++) {
        const spare = spares[axis][node];
        spares[axis][node] = values[elements[node]];
        values[elements[node]] = spare;
      }
    }
  }

  /** The stage's impulses with the pressure that the walls would now make. The flow stays as it is. */
  function rehearse(stage: Stage): Float64Array {
    const { addedPressure } = stage;
    takeBack();
    follow(stage.endTime, false);
    loads.begin(stage);
    swapHeld();
    hold(false);
    carryRuled();
    team.barrier();
    reconstruct(stage);
    stage.repeating = true;
    stage.addedPressure = 0;
    flow.correctPressure(stage);
    stage.repeating = false;
    stage.addedPressure = addedPressure;
    loads.addPressure(flow.fields.correction, stage);
    const impulses = forecast.rehearsed();
    swapHeld();
    team.barrier();
    return impulses;
  }

  return {
    report: {
      points: layer.points,
      forces: layer.vector(),
      forcesBefore: layer.vector(),
      slips,
      delta: layer.delta,
      resultant: loads.resultants,
      wetted: { pressure: plan.cells.innerPressure },
    },
    state: { resultants: [loads.resultants], unforeseen: [forecast.unforeseen] },
    reforce: rule.rehearses ? rehearse : coefficients ? undefined : reforce,
    rehearses: rule.rehearses,
    settling: correction ? SETTLING : coefficients ? OPEN_SETTLING : undefined,

    prepare(time) {
      layer.moveTo(time, true);
      follow(time, true);
      plan.cells.extendPressure();
      loads.measureExcess();
    },

    beforePredictor({ first }) {
      // The densities have changed since the last step.
      if (first && flow.medium) loads.measureExcess();
      if (!isExtended) return;
      extension.lend();
      extension.wrap();
      isLent = true;
    },

    addForces(stage) {
      takeBack();
      if (walls.changes) follow(stage.endTime, false);
      loads.begin(stage);
      hold(isImplicit);
      carryRuled();
      if (isImplicit) loads.addPredicted(1, true);
      team.barrier();
    },

    afterPredictor(stage) {
      if (isImplicit) {
        loads.addPredicted(-1, false);
        hold(false);
        team.barrier();
      }
      reconstruct(stage);
    },

    project(stage) {
      for (let pass = 0; pass < (stage.starting ? 1 : passes); pass++) {
        stage.repeating = pass > 0;
        if (stage.repeating) {
          runTogether(team, startOver);
          reconstruct(stage);
        }
        flow.project(stage);
        loads.addPressure(flow.fields.correction, stage);
      }
      stage.repeating = false;
    },

    afterProjection(stage) {
      loads.finish(stage);
      forecast.learn(stage);
      walls.remember();
      if (stage.last || (walls.moves && !correction)) plan.cells.extendPressure();
      if (stage.last) measureSlip(stage);
    },
  };
}
