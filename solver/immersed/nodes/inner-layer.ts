// Direct forcing of the first layer of nodes inside a body: Zhang and Zheng (2007). With the bilinear weights W, a node j
// that Nb markers reach gets the force
//
//   f = sum of W (U - E u) / (Nb dt) - (the rest of its right-hand side)
//
// in each stage. The paper's first pressure solve is left out, as our predictor already has the last pressure.
//
// That removes about an eighth of the slip at a time, which cannot follow a wall that crosses a cell in two steps, and a
// higher gain is unstable with the pressure. So the layer of a moving body starts each stage from the body's velocity,
// and is corrected for the slip along the wall only, with the sum of W in place of Nb. The initial state is found with
// the layer at the body's velocity.

import { MarkerLayer } from '../markers/marker-layer.ts';
import { MarkerNormals } from '../markers/marker-normals.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { NodeLoads } from './forced-nodes.ts';
import { LayerNodes } from './layer-nodes.ts';

export function innerLayer(context: MethodContext): ImmersedMethod {
  const { flow, setup } = context;
  const { predicted, velocity, layout } = flow.fields;
  const layer = new MarkerLayer(context, { kernel: 'hat', compensate: false });
  const normals = new MarkerNormals(layer, setup.bodies);
  const loads = new NodeLoads(context, layer);
  const slots = new Int32Array(layout.length);
  const lists = velocity.map((_, component) => new LayerNodes(layer, component, slots));
  const slips = layer.vector();
  const origins = Float64Array.from(setup.bodies.flatMap(({ origin }) => origin));
  /** Ahead of implicit diffusion, the predicted field holds only the velocity's change. */
  const holdsChange = flow.implicitDiffusion !== null;

  function follow(time: number, all: boolean): void {
    layer.moveTo(time, all);
    normals.update(all);
    for (let body = 0; body < setup.bodies.length; body++) {
      const motion = layer.motions[body];
      for (let axis = 0; motion && axis < 3; axis++)
        origins[3 * body + axis] = motion.position(setup.bodies[body].origin, 0, axis);
    }
    for (let axis = 0; axis < lists.length; axis++) lists[axis].find(normals.values, origins);
  }

  /** Takes away all that the predictor did to the layer, and starts afresh the nodes that have to. */
  function resetLayer(starting: boolean): void {
    for (let axis = 0; axis < lists.length; axis++) {
      const { count, elements, bodies, volumes, impulses, sums, coverages } = lists[axis];
      const now = velocity[axis].block.values;
      const next = predicted[axis].block.values;
      if (starting || layer.moves) lists[axis].gather(layer.velocities[axis]);
      for (let node = 0; node < count; node++) {
        const element = elements[node];
        const free = next[element] + (holdsChange ? now[element] : 0);
        const kept = starting || layer.motions[bodies[node]] ? sums[node] / coverages[node] : now[element];
        impulses[node] = (kept - free) * volumes[node];
        // The predictor has read the old velocity, so the correction can work on it in place.
        if (!starting) now[element] = kept;
        next[element] = kept - (holdsChange ? now[element] : 0);
      }
    }
  }

  function keepTangentialSlip(): void {
    for (let body = 0; body < setup.bodies.length; body++) {
      const end = layer.motions[body] ? Math.min(layer.end, layer.starts[body + 1]) : 0;
      for (let marker = Math.max(layer.first, layer.starts[body]); marker < end; marker++) {
        let through = 0;
        for (let axis = 0; axis < slips.length; axis++)
          through += slips[axis][marker] * normals.values[3 * marker + axis];
        for (let axis = 0; axis < slips.length; axis++)
          slips[axis][marker] -= through * normals.values[3 * marker + axis];
      }
    }
  }

  function correctLayer(): void {
    layer.team.barrier();
    layer.measureSlip(velocity, slips);
    if (layer.moves) keepTangentialSlip();
    layer.team.barrier();
    for (let axis = 0; axis < lists.length; axis++) {
      const { count, elements, bodies, volumes, impulses, sums, coverages, touches } = lists[axis];
      lists[axis].gather(slips[axis]);
      for (let node = 0; node < count; node++) {
        const change = -sums[node] / (layer.motions[bodies[node]] ? coverages : touches)[node];
        velocity[axis].block.values[elements[node]] += change;
        if (!holdsChange) predicted[axis].block.values[elements[node]] += change;
        impulses[node] += change * volumes[node];
      }
    }
  }

  return {
    report: loads.report,
    state: loads.state,

    prepare: (time) => follow(time, true),

    addForces(stage) {
      if (layer.moves) follow(stage.endTime, false);
      resetLayer(stage.starting);
      if (!stage.starting) correctLayer();
      loads.begin(stage);
      loads.add(stage, lists);
    },

    afterProjection(stage) {
      if (stage.last) layer.measureSlip(velocity, loads.report.slips);
    },
  };
}
