// The impulses that a stage is about to give, which the coupling of free bodies needs before the stage is done.

import type { Flow } from '../../flow/flow.ts';
import type { Stage } from '../../flow/stage.ts';
import type { MethodContext } from '../method.ts';
import { ThreadSums } from '../nodes/thread-sums.ts';
import type { Plan } from './plan.ts';
import { MATERIAL, STRIDE } from './shell.ts';
import type { ShellLoads } from './shell-loads.ts';
import { RULED } from './site.ts';

export class ShellForecast {
  /** The impulses that the last projection added to those foreseen. */
  readonly unforeseen: Float64Array;
  private readonly flow: Flow;
  private readonly plan: Plan;
  private readonly loads: ShellLoads;
  private readonly sums: ThreadSums;
  private readonly foreseen: Float64Array;
  /** Whether `foresee` is used. A rehearsal has the projection in it already. */
  private learns = false;

  constructor(context: MethodContext, plan: Plan, loads: ShellLoads) {
    const { length } = loads.resultants;
    this.flow = context.flow;
    this.plan = plan;
    this.loads = loads;
    this.unforeseen = context.shared.doubles(length);
    this.sums = new ThreadSums(context, length);
    this.foreseen = new Float64Array(length);
  }

  /**
   * The impulses of the stage, were the held nodes forced now and the pressure to stay as it is, with what the last
   * projection added: the paper's sum over all solid nodes holds that too. Every thread calls this, and gets the whole.
   */
  foresee(stage: Stage): Float64Array {
    this.learns = true;
    this.loads.begin(stage);
    return this.sum(false);
  }

  /** The same with the held nodes as they are predicted, and the pressure that the loads have been given since `begin`. */
  rehearsed(): Float64Array {
    return this.sum(true);
  }

  private sum(areRowsApplied: boolean): Float64Array {
    const { plan, loads, sums, foreseen } = this;
    const { team, fields, implicitDiffusion } = this.flow;
    sums.part.set(loads.excess);
    // The rows were built in the order of the shells.
    for (let axis = 0, row = 0; axis < plan.shells.length; axis++) {
      const { count, nodes, values, gains, held } = plan.shells[axis];
      for (let slot = 0; slot < count; slot++) {
        const element = held.elements[nodes[slot]];
        let forced = fields.predicted[axis].block.values[element];
        if (held.sides.solids[element] > 0) forced = values[STRIDE * slot + MATERIAL];
        else if (!areRowsApplied)
          forced = plan.rows.evaluate(row, fields.predicted, implicitDiffusion && fields.velocity);
        gains[slot] = loads.changes[axis][slot] + forced;
        if (held.levels[element] === RULED) row++;
      }
    }
    loads.addImpulses(sums.part);
    team.barrier();
    foreseen.set(this.unforeseen);
    sums.addTo(foreseen);
    return foreseen;
  }

  /** After the loads have finished the stage. */
  learn({ starting }: Stage): void {
    const { unforeseen, foreseen, loads } = this;
    if (this.flow.team.rank > 0) return;
    for (let entry = 0; entry < unforeseen.length; entry++)
      unforeseen[entry] = starting || !this.learns ? 0 : unforeseen[entry] + loads.ofStage[entry] - foreseen[entry];
  }
}
