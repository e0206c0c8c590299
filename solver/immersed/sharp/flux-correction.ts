// Reconstructed faces do not quite conserve mass, and a region that they close in has nowhere to put the difference. Kang,
// Iaccarino, Ham and Moin (2009) remove it by the least change to the fitted slopes: with Q the outflow through a region's
// closed faces beyond what the wall carries, a face of outward area A at height d changes by
//
//   -Q A d^2 / (sum of A^2 d^2).
//
// What enters the strips of held cells at an inlet, and leaves by no other strip, is due to the region too: several per cent
// of a pipe's flow. As far as the strips' inflow is of that kind, Q is removed beside them, where it arises.

import { boundariesOf } from '../../case/schema.ts';
import type { Flow } from '../../flow/flow.ts';
import type { Stage } from '../../flow/stage.ts';
import type { Regions } from '../../pressure/regions.ts';
import type { MethodContext } from '../method.ts';
import { ThreadSums } from '../nodes/thread-sums.ts';
import { InletStrips, RIM_FACE, SIDE, THROUGH } from './inlet-strips.ts';
import type { Plan } from './plan.ts';
import { COMPONENT, ELEMENT, FACE, MOST_REGIONS, OUTWARD, REGION, Rim, SLOT } from './rim.ts';
import { AREA, CARRIED, HEIGHT, STRIDE } from './shell.ts';

/** A region's sums: Q, that of A^2 d^2, its strips' net inflow, and what enters and leaves them by inlets. */
const [EXCESS, SQUARES, NET, ENTERING, LEAVING] = [0, 1, 2, 3, 4];
const SUMS = 5;

export class FluxCorrection {
  private readonly flow: Flow;
  private readonly rim: Rim;
  private readonly strips: InletStrips | null;
  private readonly parts: ThreadSums;
  private readonly sums = new Float64Array(SUMS * MOST_REGIONS);
  /** By region: the share of Q that goes to the strips. */
  private readonly localShares = new Float64Array(MOST_REGIONS);

  constructor({ setup: { spec, bodies }, flow, shared }: MethodContext, regions: Regions, { shells, cells }: Plan) {
    const meetsInlet = bodies.some(({ cut }) => cut) && boundariesOf(spec).some(({ type }) => type === 'inlet');
    this.flow = flow;
    this.rim = new Rim(regions, shells);
    this.strips = meetsInlet ? new InletStrips(spec, this.rim, cells) : null;
    this.parts = new ThreadSums({ flow, shared }, this.sums.length);
  }

  /** After the plan's rows. */
  find(): void {
    this.rim.find();
    this.strips?.find();
  }

  /** Measures the rim into `part` or, given none, corrects it. */
  private passRim(part: Float64Array | null): void {
    const { sums, localShares } = this;
    const { faces, shells, count } = this.rim;
    for (let face = 0; face < FACE * count; face += FACE) {
      const { values } = shells[faces[face + COMPONENT]];
      const velocity = this.flow.fields.predicted[faces[face + COMPONENT]].block.values;
      const element = faces[face + ELEMENT];
      const region = SUMS * faces[face + REGION];
      const first = STRIDE * faces[face + SLOT];
      const area = faces[face + OUTWARD] * values[first + AREA];
      const lever = area * values[first + HEIGHT] ** 2;
      if (part) {
        part[region + EXCESS] += area * (velocity[element] - values[first + CARRIED]);
        part[region + SQUARES] += area * lever;
      } else if (sums[region + SQUARES] > 0)
        velocity[element] -=
          ((1 - localShares[faces[face + REGION]]) * sums[region + EXCESS] * lever) / sums[region + SQUARES];
    }
  }

  private passStrips({ count, links, factors, types }: InletStrips, part: Float64Array | null): void {
    const { sums, localShares } = this;
    const { faces, shells } = this.rim;
    const { predicted } = this.flow.fields;
    for (let link = 0; link < count; link++) {
      const face = links[3 * link + RIM_FACE];
      const side = links[3 * link + SIDE];
      const region = SUMS * faces[face + REGION];
      const inflow = factors[link] * predicted[side >> 1].block.values[links[3 * link + THROUGH]];
      const alike = region + (inflow > 0 ? ENTERING : LEAVING);
      if (part) {
        part[region + EXCESS] += inflow;
        part[region + NET] += inflow;
        if (types[side] === 'inlet') part[alike] += inflow;
      } else if (types[side] === 'inlet' && inflow * sums[region + NET] > 0) {
        const area = faces[face + OUTWARD] * shells[faces[face + COMPONENT]].values[STRIDE * faces[face + SLOT] + AREA];
        predicted[faces[face + COMPONENT]].block.values[faces[face + ELEMENT]] -=
          (localShares[faces[face + REGION]] * sums[region + EXCESS] * inflow) / (sums[alike] * area);
      }
    }
  }

  private gather(regions: number): void {
    const { sums, parts } = this;
    sums.fill(0, 0, SUMS * regions);
    parts.addTo(sums, SUMS * regions);
    for (let region = 0; region < regions; region++) {
      const net = sums[SUMS * region + NET];
      const alike = sums[SUMS * region + (net > 0 ? ENTERING : LEAVING)];
      this.localShares[region] = alike === 0 ? 0 : Math.min(1, net / alike);
    }
  }

  /** On the predicted velocity. Every thread calls this. */
  apply(stage: Stage): void {
    const { flow, strips } = this;
    const regions = Math.min(this.rim.regions.count, MOST_REGIONS);
    const part = this.parts.part.fill(0, 0, SUMS * regions);
    if (strips) flow.setThroughFlow(stage);
    this.passRim(part);
    if (strips) this.passStrips(strips, part);
    flow.team.barrier();
    this.gather(regions);
    this.passRim(null);
    if (strips) this.passStrips(strips, null);
    flow.team.barrier();
  }
}
