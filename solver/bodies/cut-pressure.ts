import type { BeamPlan } from '../geometry/flexible.ts';
import type { Markers, Vector } from '../geometry/types.ts';
import { along, vectorAt } from '../geometry/vector.ts';
import { indices } from '../kernels/expression.ts';
import { type BodyInFlow, clearDistances, FlowProbes } from './probing.ts';
import { addForce, type Wrench } from './wrench.ts';

/** Under a body's surface the pressure is nearly even, and this many points tell it. */
const SAMPLES = 64;

/** Points as far under the surface as the body allows, up to `reach`. */
function deepest({ count, positions, normals, depths }: Markers, reach: number): Vector[] {
  const distances = depths.map((depth) => Math.min(depth / 2, reach));
  const most = distances.reduce((largest, distance) => Math.max(largest, distance), 0);
  const deep = indices(count).filter((marker) => distances[marker] >= 0.9 * most);
  return deep
    .filter((_, index) => index % Math.ceil(deep.length / SAMPLES) === 0)
    .map((marker) => along(vectorAt(positions, marker), vectorAt(normals, marker), -distances[marker]));
}

/** Along a beam it is not even, so it is read where the beam is open: in its host, or beside the face of the domain. */
const atRoot = ({ start, angle, host }: BeamPlan, reach: number, cellSize: number): Vector =>
  along(start, [Math.cos(angle), Math.sin(angle), 0], host === null ? cellSize / 2 : -reach);

/**
 * Markers feel the pressure outside less that inside. Where the domain cuts a body open, neither the one inside nor
 * the hydrostatic pressure adds up to nothing, so both are summed over the markers.
 */
export class CutPressure {
  private readonly context: BodyInFlow;
  private readonly atRest: Float64Array;
  private readonly points: Float64Array;
  private readonly inner: FlowProbes;

  constructor(context: BodyInFlow) {
    const { body, report, fields } = context;
    const reach = (clearDistances(report).dry + 0.5) * body.cellSize;
    this.context = context;
    this.atRest = Float64Array.from(
      body.beam ? atRoot(body.beam, reach, body.cellSize) : deepest(body.markers, reach).flat(),
    );
    this.points = this.atRest.slice();
    this.inner = new FlowProbes(fields, this.points);
  }

  addTo(wrench: Wrench): void {
    const { inner, points } = this;
    const { state, gauge, report } = this.context;
    const { count, positions, normals, areas } = state.markers;
    if (state.motion) inner.moveTo(state.motion.movePoints(this.atRest, points));
    inner.fetchPressure();
    let solved = report.wetted?.pressure[0] ?? 0;
    for (let point = 0; 3 * point < points.length && !report.filled && !report.wetted; point++)
      solved += inner.pressure(point) / (points.length / 3);
    for (let marker = 0; marker < count; marker++) {
      const pressure = gauge.pascals(
        solved,
        positions[3 * marker],
        positions[3 * marker + 1],
        positions[3 * marker + 2],
      );
      for (let axis = 0; axis < 3; axis++)
        addForce(wrench, axis, -pressure * normals[3 * marker + axis] * areas[marker], positions, marker, state.origin);
    }
  }
}
