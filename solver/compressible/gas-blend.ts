// Boundary data immersion for a gas: Schlanderer, Weymouth and Sandberg (2017). After each stage the velocity and the
// temperature f of the fluid are blended with the body's b,
//
//   f <- mu0 f + (1 - mu0) b + mu1 d(f - b)/dn
//
// Behind an adiabatic wall, the temperature is drawn to that of the gas beside it. With `compensate`, only the share mu0 of a node holds gas,
//
//   mu0 (d rho/dt + U . grad rho) = -div(rho (u - U))
//
// as otherwise the kernel is a porous layer, which swallows a tenth of a short pulse.

import type { MethodOptions } from '../case/method-schema.ts';
import { MOMENT, SLOPE, WEIGHT } from '../immersed/bdim/band.ts';
import { withRoom } from '../kernels/growing.ts';
import { heatOf } from '../setup/gas.ts';
import type { Setup } from '../setup/types.ts';
import type { GasState } from './state.ts';
import { ACROSS, BURIED, RISE, SHEAR, STRIDE, TOWARDS, VELOCITY, type WallNodes } from './wall-nodes.ts';

/** No node holds less gas than this, or it would ring faster than the step allows. */
const LEAST_ROOM = 0.2;

/**
 * What is noted of each node before a stage: the first moment's term for each component and then for the heat; the heat
 * and the excess beside it; its excess, and the Runge-Kutta register of U . grad rho.
 */
const [HEAT_TERM, HEAT_BESIDE, EXCESS_BESIDE, EXCESS, CARRIED, NOTES] = [3, 4, 5, 6, 7, 8];

/** A stage, and how the bodies move at its end: at `held` times their own velocity, plus `drift`. */
class BlendStage {
  /** As in `Equations`. */
  kept = 0.5;
  weight = 0.5;
  /** The share of the step that is still to come. */
  left = 0.5;
  held = 0.5;
  /** How far isothermal bodies have come from being adiabatic, and from the ambient temperature. */
  warmed = 0.5;
  readonly drift = new Float64Array(3);
}

export class GasBlend {
  readonly stage = new BlendStage();
  private readonly state: GasState;
  private readonly nodes: WallNodes;
  private readonly options: MethodOptions<'bdim'>;
  /** By body: the heat of an isothermal wall, or NaN. */
  private readonly heats: Float64Array;
  private notes = new Float64Array(0);

  constructor({ spec, method }: Setup, state: GasState, nodes: WallNodes) {
    this.state = state;
    this.nodes = nodes;
    this.options = method as MethodOptions<'bdim'>;
    this.heats = Float64Array.from(spec.bodies, ({ temperature = Number.NaN }) => heatOf(state.gas, temperature));
  }

  /** Reads each node's neighbours, before the stage. */
  look(): void {
    const { count, elements, values } = this.nodes;
    const { velocity, domain } = this.state;
    const { strides } = domain.layout;
    const { kept, held, drift } = this.stage;
    const heat = this.state.heat.block.values;
    const excess = this.state.excess.block.values;
    const dimension = velocity.length;
    this.notes = withRoom(this.notes, NOTES * count);
    const { notes } = this;
    for (let node = 0; node < count; node++) {
      const element = elements[node];
      const first = STRIDE * node;
      let heatBeside = 0;
      let excessBeside = 0;
      let carried = kept === 0 ? 0 : kept * notes[NOTES * node + CARRIED];
      for (let axis = 0; axis < dimension; axis++) {
        const towards = values[first + TOWARDS + axis];
        const beside = element + (towards > 0 ? strides[axis] : -strides[axis]);
        const near = excess[element + strides[axis]] - excess[element - strides[axis]];
        const far = excess[element + 2 * strides[axis]] - excess[element - 2 * strides[axis]];
        const slope = values[first + ACROSS + axis] * (8 * near - far);
        heatBeside += Math.abs(towards) * heat[beside];
        excessBeside += Math.abs(towards) * excess[beside];
        carried += (drift[axis] + held * values[first + VELOCITY + axis]) * slope;
      }
      notes[NOTES * node + HEAT_BESIDE] = heatBeside;
      notes[NOTES * node + EXCESS_BESIDE] = excessBeside;
      notes[NOTES * node + EXCESS] = excess[element];
      notes[NOTES * node + CARRIED] = carried;
      const moment = values[first + MOMENT];
      for (let part = 0; part <= dimension; part++) {
        const field = part < dimension ? velocity[part].block.values : heat;
        let slope = part < dimension ? -values[first + SHEAR + part] : 0;
        for (let axis = 0; moment !== 0 && axis < dimension; axis++)
          slope += values[first + SLOPE + axis] * (field[element + strides[axis]] - field[element - strides[axis]]);
        notes[NOTES * node + (part < dimension ? part : HEAT_TERM)] = moment * slope;
      }
    }
  }

  /** Adds each node's gain of momentum, over its volume, to `impulses`. */
  blendVelocity(axis: number, impulses: Float64Array): void {
    const { notes } = this;
    const { count, elements, values } = this.nodes;
    const { left, held, drift } = this.stage;
    const component = this.state.velocity[axis].block.values;
    const excess = this.state.excess.block.values;
    for (let node = 0; node < count; node++) {
      const element = elements[node];
      const first = STRIDE * node;
      const target = drift[axis] + held * (values[first + VELOCITY + axis] - left * values[first + RISE + axis]);
      const change = (1 - values[first + WEIGHT]) * (target - component[element]) + notes[NOTES * node + axis];
      component[element] += change;
      impulses[node] += change * (1 + excess[element]);
    }
  }

  blendState(): void {
    const { notes, heats } = this;
    const { count, elements, bodies, values } = this.nodes;
    const { ambient, gamma } = this.state.gas;
    const { stage } = this;
    const leastRoom = this.options.compensate ? LEAST_ROOM : 1;
    const heat = this.state.heat.block.values;
    const excess = this.state.excess.block.values;
    for (let node = 0; node < count; node++) {
      const element = elements[node];
      const note = NOTES * node;
      const weight = values[STRIDE * node + WEIGHT];
      const given = stage.warmed * heats[bodies[node]];
      const beside = notes[note + HEAT_BESIDE];
      const packed = excess[element] - notes[note + EXCESS] + stage.weight * notes[note + CARRIED];
      const more = packed * (1 / Math.max(weight, leastRoom) - 1);
      let warmth = heat[element] + (more * (gamma - 1) * (ambient + heat[element])) / (1 + excess[element]);
      const insulated = Math.max(0, 1 - 2 * weight) * (beside - warmth);
      if (Number.isNaN(given)) warmth += insulated;
      else {
        const held = (1 - weight) * (given - warmth) + notes[note + HEAT_TERM];
        warmth += insulated + stage.warmed * (held - insulated);
      }
      heat[element] = warmth;
      // A buried node takes the pressure beside it, so that the stencils meet no jump and a moving body uncovers sound cells.
      if (values[STRIDE * node + BURIED] > 0)
        excess[element] = (beside + notes[note + EXCESS_BESIDE] * (ambient + beside) - warmth) / (ambient + warmth);
      else excess[element] += more;
    }
  }
}
