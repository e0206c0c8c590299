import { cellWidthAlongNormal } from '../immersed/markers/forcing-points.ts';
import { indices } from '../kernels/expression.ts';
import { type BodyInFlow, clearDistances, extrapolation, FlowProbes } from './probing.ts';
import { addForce, type Wrench } from './wrench.ts';

/** Under a cut body's surface, the pressure is nearly even, and this many points tell it. */
const CUT_SAMPLES = 64;

/**
 * Markers feel the fluid on both sides. For a whole body, the part from the dry side is told by the momentum enclosed.
 * Where that side reaches the faces of the domain it is not, and its stress has to be measured and taken off.
 */
export class DrySide {
  private readonly context: BodyInFlow;
  /** The marker and the depth in metres of each probe. */
  private readonly places: { marker: number; depth: number }[];
  private readonly points: Float64Array;
  private readonly probes: FlowProbes;
  /** For a container, whose markers have two probes each. */
  private readonly weights: number[];

  static isNeededBy({ body }: BodyInFlow): boolean {
    return body.surface.closed && body.markers.count > 0 && (body.cut || body.inside);
  }

  constructor(context: BodyInFlow) {
    const { body, fields, report } = context;
    const nearest = clearDistances(report).dry;
    const all = indices(body.markers.count);
    this.context = context;
    this.weights = extrapolation([nearest, nearest + 1], 0);
    if (body.inside) {
      this.places = all.flatMap((marker) =>
        [0, 1].map((next) => ({ marker, depth: (nearest + next) * cellWidthAlongNormal(fields.grid, body, marker) })),
      );
    } else {
      const places = all.map((marker) => ({
        marker,
        depth: Math.min(body.markers.depths[marker] / 2, (nearest + 0.5) * body.cellSize),
      }));
      const deepest = places.reduce((most, { depth }) => Math.max(most, depth), 0);
      const deep = places.filter(({ depth }) => depth >= 0.9 * deepest);
      this.places = deep.filter((_, index) => index % Math.ceil(deep.length / CUT_SAMPLES) === 0);
    }
    this.points = new Float64Array(3 * this.places.length);
    this.probes = new FlowProbes(fields, this.placePoints());
  }

  private placePoints(): Float64Array {
    const { positions, normals } = this.context.state.markers;
    for (let entry = 0; entry < this.points.length; entry++) {
      const { marker, depth } = this.places[Math.floor(entry / 3)];
      this.points[entry] = positions[3 * marker + (entry % 3)] - depth * normals[3 * marker + (entry % 3)];
    }
    return this.points;
  }

  /** Adds the dry side's stress, with its pressure measured from the gauge's level. */
  addTo(wrench: Wrench): void {
    const { probes, places, weights } = this;
    const { body, state, gauge } = this.context;
    const { count, positions, normals, areas } = state.markers;
    if (state.motion) probes.moveTo(this.placePoints());
    let evenPressure = -gauge.level;
    if (!body.inside)
      for (let point = 0; point < places.length; point++) evenPressure += probes.pressure(point) / places.length;
    for (let marker = 0; marker < count; marker++) {
      for (let axis = 0; axis < 3; axis++) {
        let traction = -evenPressure * normals[3 * marker + axis];
        if (body.inside)
          for (let next = 0; next < 2; next++)
            traction += weights[next] * probes.traction(2 * marker + next, axis, normals, marker);
        addForce(wrench, axis, gauge.density * traction * areas[marker], positions, marker, state.origin);
      }
    }
  }
}
