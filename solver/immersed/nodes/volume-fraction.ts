// The body as a volume: Noor, Chern and Horng (2009). After the projection, a node whose cell is the share eta solid gets
//
//   f = eta (U - u**) / dt        u = u** + dt f
//
// which holds a cut cell by f = eta (U - u) / ((1 - eta) dt). Four things differ here:
//
// - In that law dt is the mean stage, not each one's own, and no more than explicit diffusion would allow.
// - The force also goes in ahead of the projection, which then only corrects it. Otherwise each stage's force would reach
//   the pressure in the next, whose length is not the same, and a flow dt grad p would seep through the body.
// - Moving bodies keep their fractions. The paper's 0 or 1 puts a spike in the force whenever a node changes sides.
// - Cut cells yield to shear. With d = viscosity dt / h^2, a flat wall acts d (1 - eta) / (d (1 - eta) + eta) cells
//   beyond the last solid node; the mean over eta puts it d (d - 1 - ln d) / (1 - d)^2 cells too deep. The body grows by that.

import type { MethodOptions } from '../../case/method-schema.ts';
import type { Stage } from '../../flow/stage.ts';
import { viscousLimit } from '../../setup/step-limit.ts';
import { MarkerLayer } from '../markers/marker-layer.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { NodeLoads } from './forced-nodes.ts';
import { Solid } from './solid.ts';
import { SolidNodes } from './solid-nodes.ts';

const STAGES = 3;

/** In cells. The formula below reaches 0.17 at the longest explicit step. */
const MOST_GROWTH = 0.2;

export function volumeFraction(
  context: MethodContext,
  { binary, compensate }: MethodOptions<'volume-fraction'>,
): ImmersedMethod {
  const { flow, setup } = context;
  const { predicted, velocity, grid } = flow.fields;
  const layer = new MarkerLayer(context, { kernel: 'hat', compensate: false });
  const loads = new NodeLoads(context, layer);
  const solids = setup.bodies.map((body) => new Solid(context, body));
  const lists = velocity.map((_, component) => new SolidNodes(flow, component, solids, binary ? 0 : 0.5 + MOST_GROWTH));
  /** Of each node: eta, the share of its slip that a stage removes, and its velocity as it went into the projection. */
  const [fractions, shares, blended] = [0, 1, 2].map(() =>
    lists.map(({ heights }) => new Float64Array(heights.length)),
  );
  /** Ahead of implicit diffusion, the predicted field holds only the velocity's change. */
  const holdsChange = flow.implicitDiffusion !== null;
  const finest = Math.min(...setup.bodies.map(({ cellSize }) => cellSize));
  const diffusionRate = setup.spec.fluid.kinematicViscosity / finest ** 2;
  const explicitStep = viscousLimit(false) / (4 * grid.dimension * diffusionRate);
  const isCut = layer.moves || setup.bodies.some(({ cut }) => cut);

  function follow(time: number): void {
    for (let body = 0; body < solids.length; body++) solids[body].setTime(time);
    for (let axis = 0; axis < lists.length; axis++) lists[axis].find();
  }

  function blendPredicted(stage: Stage): void {
    const time = Math.min(stage.step, explicitStep) / STAGES;
    const relaxation = stage.starting ? 1 : time / stage.duration;
    const number = diffusionRate * time;
    const growth = compensate && !stage.starting ? (number * (number - 1 - Math.log(number))) / (1 - number) ** 2 : 0;
    for (let axis = 0; axis < lists.length; axis++) {
      const { count, elements, volumes, impulses, heights, targets } = lists[axis];
      const { values } = predicted[axis].block;
      for (let node = 0; node < count; node++) {
        const free = values[elements[node]] + (holdsChange ? velocity[axis].block.values[elements[node]] : 0);
        const fraction = binary ? 1 : Math.max(0, Math.min(1, 0.5 + growth - heights[node]));
        const share = fraction / (fraction + (1 - fraction) * relaxation);
        const change = share * (targets[node] - free);
        values[elements[node]] += change;
        fractions[axis][node] = fraction;
        shares[axis][node] = share;
        blended[axis][node] = free + change;
        impulses[node] = change * volumes[node];
      }
    }
  }

  function blendProjected(): void {
    for (let axis = 0; axis < lists.length; axis++) {
      const { count, elements, volumes, impulses } = lists[axis];
      const { values } = velocity[axis].block;
      for (let node = 0; node < count; node++) {
        const change = shares[axis][node] * (blended[axis][node] - values[elements[node]]);
        values[elements[node]] += change;
        impulses[node] = change * volumes[node];
      }
    }
  }

  return {
    report: { ...loads.report, filled: true },
    state: loads.state,

    prepare(time) {
      layer.moveTo(time, true);
      follow(time);
    },

    addForces(stage) {
      if (layer.moves) follow(stage.endTime);
      blendPredicted(stage);
      // The trial step that finds the first pressure ends here.
      for (let axis = 0; isCut && stage.starting && axis < lists.length; axis++)
        lists[axis].discountDryPressure(stage, fractions[axis]);
      loads.begin(stage);
      loads.add(stage, lists);
    },

    afterProjection(stage) {
      blendProjected();
      for (let axis = 0; isCut && axis < lists.length; axis++) lists[axis].discountDryPressure(stage, fractions[axis]);
      loads.add(stage, lists);
      flow.boundaries.fillGhosts();
      if (!stage.last) return;
      if (layer.moves) layer.moveTo(stage.endTime, false);
      layer.measureSlip(velocity, loads.report.slips);
    },
  };
}
