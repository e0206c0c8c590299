import type { Flow } from '../../flow/flow.ts';
import { leads } from '../../team/cluster.ts';
import { WallQuery, type Walls } from './walls.ts';

/** Our viscous term is a Laplacian. The full stress adds a moment to it, which a sum over the nodes of a body that deforms lacks. */
export class WallStrain {
  private readonly flow: Flow;
  private readonly walls: Walls;
  private readonly query = new WallQuery();
  private readonly moment = new Float64Array(3);

  constructor(flow: Flow, walls: Walls) {
    this.flow = flow;
    this.walls = walls;
  }

  /** Adds `weight` times that moment, for this thread's share of the bodies, to their six numbers each. */
  addTo(wrenches: Float64Array, weight: number): void {
    const { walls, moment } = this;
    const { team, fields } = this.flow;
    if (!leads(team.cluster)) return;
    for (let body = team.rank; body < walls.list.length; body += team.size) {
      walls.addCirculation(body, this.query, moment.fill(0));
      for (let axis = 0; axis < 3; axis++)
        wrenches[6 * body + 3 + axis] += weight * fields.spec.fluid.kinematicViscosity * moment[axis];
    }
  }
}
