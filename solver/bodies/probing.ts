import type { SolvedFields } from '../flow/fields.ts';
import type { PressureGauge } from '../flow/gauge.ts';
import { CENTRED } from '../flow/nodes.ts';
import { Sampler } from '../flow/sampler.ts';
import type { PlacedBody, Vector } from '../geometry/types.ts';
import { vectorAt } from '../geometry/vector.ts';
import type { MarkerReport } from '../immersed/method.ts';
import type { BodyState } from './body-state.ts';

/** A body, and where to read the flow's action on it. */
export interface BodyInFlow {
  /** At rest. */
  body: PlacedBody;
  state: BodyState;
  /** The report, cut down to this body's markers. */
  report: MarkerReport;
  fields: SolvedFields;
  gauge: PressureGauge;
}

export const reportOn = (report: MarkerReport, body: number, first: number, end: number): MarkerReport => ({
  ...report,
  resultant: report.resultant?.subarray(6 * body, 6 * body + 6),
  parts:
    report.parts &&
    Object.fromEntries(
      Object.entries(report.parts).map(([name, part]) => [
        name,
        part.map((component) => component.subarray(first, end)),
      ]),
    ),
  points: report.points.subarray(3 * first, 3 * end),
  forces: report.forces.map((component) => component.subarray(first, end)),
  forcesBefore: report.forcesBefore.map((component) => component.subarray(first, end)),
  slips: report.slips.map((component) => component.subarray(first, end)),
});

/** In cells from the surface: where probes are first clear of the markers' forces, on the wetted side and on the other. */
export const clearDistances = ({ delta: { reach } }: MarkerReport): Record<'wetted' | 'dry', number> => ({
  wetted: reach,
  dry: reach + 0.5,
});

/** Lagrange's weights for the value at `target` of the polynomial through values at `places`. */
export const extrapolation = (places: number[], target: number): number[] =>
  places.map((own) =>
    places.reduce((weight, other) => (other === own ? weight : (weight * (target - other)) / (own - other)), 1),
  );

/** The solver's pressure and velocity at a set of points. Each must be fetched once the flow or the points have changed. */
export class FlowProbes {
  private readonly fields: SolvedFields;
  private readonly pressures: Sampler;
  private readonly velocities: Sampler[];

  /** `points` holds x, y, z of each. */
  constructor(fields: SolvedFields, points: ArrayLike<number>) {
    const { grid, layout } = fields;
    this.fields = fields;
    this.pressures = new Sampler(grid, layout, CENTRED, points);
    this.velocities = grid.axes.map(
      (_, component) => new Sampler(grid, layout, fields.staggered ? component : CENTRED, points),
    );
  }

  moveTo(points: ArrayLike<number>): void {
    this.pressures.moveTo(points);
    for (let axis = 0; axis < this.velocities.length; axis++) this.velocities[axis].moveTo(points);
  }

  /** Every rank of a cluster calls it; without one, the fields are at hand. */
  fetchPressure(): void {
    const { cluster, pressure } = this.fields;
    if (cluster) this.pressures.fetch(pressure.block.values, cluster);
  }

  fetchVelocity(): void {
    const { cluster, velocity } = this.fields;
    for (let axis = 0; cluster && axis < velocity.length; axis++)
      this.velocities[axis].fetch(velocity[axis].block.values, cluster);
  }

  fetch(): void {
    this.fetchPressure();
    this.fetchVelocity();
  }

  /** Given an axis, the derivative along it. */
  pressure(point: number, derivativeAxis = -1): number {
    return derivativeAxis < this.velocities.length
      ? this.pressures.at(this.fields.pressure.block.values, point, derivativeAxis)
      : 0;
  }

  velocity(point: number, component: number, derivativeAxis = -1): number {
    return component < this.velocities.length
      ? this.velocities[component].at(this.fields.velocity[component].block.values, point, derivativeAxis)
      : 0;
  }

  /** One component of the stress over density on a surface whose normal is entry `index` of `normals`. */
  traction(point: number, axis: number, normals: ArrayLike<number>, index: number): number {
    const dimension = this.velocities.length;
    if (axis >= dimension) return 0;
    let strain = 0;
    for (let other = 0; other < dimension; other++) {
      strain += (this.velocity(point, axis, other) + this.velocity(point, other, axis)) * normals[3 * index + other];
    }
    return this.fields.spec.fluid.kinematicViscosity * strain - this.pressure(point) * normals[3 * index + axis];
  }
}

/** Probes that keep their distances, in metres, along the normals of markers. */
export class NormalProbes extends FlowProbes {
  readonly places: readonly { marker: number; distance: number }[];
  private readonly state: BodyState;
  private readonly points: Float64Array;

  constructor({ fields, state }: BodyInFlow, places: NormalProbes['places']) {
    const points = new Float64Array(3 * places.length);
    super(fields, points);
    this.places = places;
    this.state = state;
    this.points = points;
    this.follow(true);
  }

  follow(evenIfFixed = false): void {
    const { points, places, state } = this;
    if (!state.motion && !evenIfFixed) return;
    const { positions, normals } = state.markers;
    for (let entry = 0; entry < points.length; entry++) {
      const { marker, distance } = places[Math.floor(entry / 3)];
      points[entry] = positions[3 * marker + (entry % 3)] + distance * normals[3 * marker + (entry % 3)];
    }
    this.moveTo(points);
  }

  point(index: number): Vector {
    return vectorAt(this.points, index);
  }
}
