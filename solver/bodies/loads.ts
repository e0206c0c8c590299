// The load on a body from the momentum balance of the fluid that its markers enclose:
//
//   F = -(the markers' force on the fluid) + d/dt (enclosed momentum) - (enclosed weight)
//
// The enclosed momentum is the surface integral of rho x (u . n), which vanishes with the slip.

import { drivingGravity } from '../flow/gravity.ts';
import { CENTRED } from '../flow/nodes.ts';
import { Sampler } from '../flow/sampler.ts';
import type { Vector } from '../geometry/types.ts';
import { cross, vectorAt } from '../geometry/vector.ts';
import { indices } from '../kernels/expression.ts';
import { type BodyInFlow, offMarker } from './probing.ts';

/** The pressure inside a body is read this many cells under its surface, clear of the markers' reach. */
const INNER_DEPTH = 2.5;
const INNER_SAMPLES = 64;

/** Force along x, y, z, then moment about them. */
type Wrench = Float64Array;

function addForce(wrench: Wrench, force: number[], at: Vector, about: Vector): void {
  const moment = cross(at.map((position, axis) => position - about[axis]) as Vector, force as Vector);
  for (const [index, value] of [...force, ...moment].entries()) wrench[index] += value;
}

/** What a pressure on the markers adds up to. */
function pressureWrench({ body: { markers, origin } }: BodyInFlow, pressure: (at: Vector) => number): Wrench {
  const wrench = new Float64Array(6);
  for (let marker = 0; marker < markers.count; marker++) {
    const at = vectorAt(markers.positions, marker);
    const push = -pressure(at) * markers.areas[marker];
    addForce(
      wrench,
      vectorAt(markers.normals, marker).map((part) => part * push),
      at,
      origin,
    );
  }
  return wrench;
}

/** The part of the load that gravity and the level of the pressure give a body in fluid at rest. */
function staticWrench(context: BodyInFlow): Wrench {
  const { body, fields, gauge } = context;
  const driving = drivingGravity(fields.spec, fields.grid).map((part) => part * gauge.density);
  const weightOf = (volume: number, gravity: number[]): number[] =>
    indices(3).map((axis) => -volume * (gravity[axis] ?? 0));
  if (!body.cut || !body.surface.closed) {
    const wrench = new Float64Array(6);
    addForce(
      wrench,
      weightOf(
        body.volume,
        gauge.slope.map((part, axis) => part + (driving[axis] ?? 0)),
      ),
      body.centroid,
      body.origin,
    );
    return wrench;
  }
  // By Gauss's theorem, along an axis that no cut faces.
  const volume = Math.max(
    ...indices(3).map((axis) => pressureWrench(context, (at) => body.centroid[axis] - at[axis])[axis]),
  );
  const wrench = pressureWrench(context, (at) => gauge.pascals(gauge.level, ...at));
  addForce(wrench, weightOf(volume, driving), body.centroid, body.origin);
  return wrench;
}

export class BodyLoads {
  /** Newtons, then newton metres about the body's position; per metre of span in 2D. */
  readonly wrench: Wrench = new Float64Array(6);
  /** Root mean square speed of the fluid at the markers, in m/s. */
  slip = 0.5;
  private readonly context: BodyInFlow;
  private readonly atRest: Wrench;
  /** Markers feel the pressure outside less that inside. Where the domain cuts a body open, the latter has a resultant. */
  private readonly inner: { sampler: Sampler; count: number; perPascal: Wrench } | null = null;
  private readonly enclosedMomentum = new Float64Array(3);

  constructor(context: BodyInFlow) {
    const { body, fields } = context;
    const { count, depths } = body.markers;
    this.context = context;
    this.atRest = staticWrench(context);
    if (!body.cut || !body.surface.closed || count === 0) return;
    const reach = (marker: number): number => Math.min(depths[marker] / 2, INNER_DEPTH * body.cellSize);
    const deepest = indices(count).reduce((most, marker) => Math.max(most, reach(marker)), 0);
    const deep = indices(count).filter((marker) => reach(marker) >= 0.9 * deepest);
    const stride = Math.ceil(deep.length / INNER_SAMPLES);
    const points = deep
      .filter((_, index) => index % stride === 0)
      .map((marker) => offMarker(body, marker, -reach(marker)));
    const sampler = new Sampler(fields.grid, fields.layout, CENTRED, points);
    this.inner = { sampler, count: points.length, perPascal: pressureWrench(context, () => 1) };
  }

  private addMarkerForces(): void {
    const { wrench } = this;
    const { body, report, gauge } = this.context;
    const { points, forces } = report;
    for (let axis = 0; axis < forces.length; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      for (let marker = 0; marker < body.markers.count; marker++) {
        const force = -gauge.density * forces[axis][marker];
        wrench[axis] += force;
        wrench[3 + next] += force * (points[3 * marker + last] - body.origin[last]);
        wrench[3 + last] -= force * (points[3 * marker + next] - body.origin[next]);
      }
    }
  }

  private addInnerPressure(): void {
    if (!this.inner) return;
    const { sampler, count, perPascal } = this.inner;
    const { fields, gauge } = this.context;
    let total = 0;
    for (let point = 0; point < count; point++) total += sampler.at(fields.pressure.block.values, point);
    for (let index = 0; index < 6; index++)
      this.wrench[index] += gauge.density * (total / count - gauge.level) * perPascal[index];
  }

  private measureSlip(step: number): void {
    const { body, report, gauge } = this.context;
    const { count, normals, areas } = body.markers;
    const { points, slips } = report;
    const { enclosedMomentum, wrench } = this;
    const rate = body.surface.closed ? gauge.density / step : 0;
    for (let axis = 0; axis < 3; axis++) wrench[axis] -= rate * enclosedMomentum[axis];
    enclosedMomentum.fill(0);
    let squares = 0;
    for (let marker = 0; marker < count; marker++) {
      let outflow = 0;
      for (let axis = 0; axis < slips.length; axis++) {
        outflow += slips[axis][marker] * normals[3 * marker + axis] * areas[marker];
        squares += slips[axis][marker] ** 2;
      }
      for (let axis = 0; axis < slips.length; axis++)
        enclosedMomentum[axis] += outflow * (points[3 * marker + axis] - body.centroid[axis]);
    }
    for (let axis = 0; axis < 3; axis++) wrench[axis] += rate * enclosedMomentum[axis];
    this.slip = Math.sqrt(squares / Math.max(count, 1));
  }

  /** After each step of that length; and with an infinite one whenever the flow has been set afresh. */
  update(step: number): void {
    this.wrench.set(this.atRest);
    this.addMarkerForces();
    this.addInnerPressure();
    this.measureSlip(step);
  }
}
