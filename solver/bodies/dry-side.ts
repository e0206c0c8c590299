import { cellWidthAlongNormal } from '../immersed/markers/forcing-points.ts';
import { indices } from '../kernels/expression.ts';
import { type BodyInFlow, clearDistances, extrapolation, NormalProbes } from './probing.ts';
import { addForce, type Wrench } from './wrench.ts';

const PROBES = 3;

/**
 * A container's markers also push the fluid round its outside, which has no bounds to take a momentum balance over.
 * So that fluid's stress is read by probes, extended to the surface, and taken off their force.
 */
export class DrySide {
  private readonly context: BodyInFlow;
  private readonly probes: NormalProbes;
  private readonly weights: number[];

  constructor(context: BodyInFlow) {
    const { body, fields, report } = context;
    const cells = indices(PROBES).map((next) => -clearDistances(report).dry - next);
    const places = indices(body.markers.count).flatMap((marker) =>
      cells.map((count) => ({ marker, distance: count * cellWidthAlongNormal(fields.grid, body, marker) })),
    );
    this.context = context;
    this.probes = new NormalProbes(context, places);
    this.weights = extrapolation(cells, 0);
  }

  /** With the hydrostatic pressure, which the markers do not feel. */
  addTo(wrench: Wrench): void {
    const { probes, weights } = this;
    const { state, gauge } = this.context;
    const { count, positions, normals, areas } = state.markers;
    probes.follow();
    probes.fetch();
    for (let marker = 0; marker < count; marker++) {
      const atRest = gauge.pascals(0, positions[3 * marker], positions[3 * marker + 1], positions[3 * marker + 2]);
      for (let axis = 0; axis < 3; axis++) {
        let traction = -atRest * normals[3 * marker + axis];
        for (let next = 0; next < PROBES; next++)
          traction += gauge.density * weights[next] * probes.traction(PROBES * marker + next, axis, normals, marker);
        addForce(wrench, axis, traction * areas[marker], positions, marker, state.origin);
      }
    }
  }
}
