import type { PointGrid } from '../geometry/point-grid.ts';
import type { Vector } from '../geometry/types.ts';
import { cross, perAxis, vectorAt } from '../geometry/vector.ts';
import { cellWidthAlongNormal } from '../immersed/markers/forcing-points.ts';
import { indices } from '../kernels/expression.ts';
import { type BodyInFlow, extrapolation, NormalProbes } from './probing.ts';

/** A probe with a marker within this share of the kernel's reach has met another wall, and feels its force. */
const CLEARANCE = 0.8;

/** Points along each marker's normal, where it is now, at which the flow is read to be extended to the wall. */
export class WallProbes {
  /** How many of each marker's probes, from the nearest on, lie in the domain and clear of all walls. */
  readonly clear: number[];
  /** The cell width along each marker's normal. */
  private readonly widths: number[];
  private readonly context: BodyInFlow;
  private readonly cells: number[];
  private readonly weights: number[][];
  private readonly slopeWeights: number[];
  private readonly probes: NormalProbes;

  /** `cells` are the probes' distances from the surface, negative on the dry side; `target` is where they extend to. */
  constructor(context: BodyInFlow, walls: readonly PointGrid[], cells: number[], target: number) {
    const { body, state, fields, report } = context;
    const { grid } = fields;
    const { count } = state.markers;
    const inDomain = (at: Vector): boolean =>
      grid.axes.every(
        ({ periodic, faces }, axis) => periodic || (at[axis] >= faces[0] && at[axis] <= faces[faces.length - 1]),
      );
    this.context = context;
    this.cells = cells;
    this.widths = indices(count).map((marker) => cellWidthAlongNormal(grid, body, marker));
    this.weights = indices(cells.length + 1).map((usable) =>
      extrapolation(cells.slice(0, Math.max(1, usable)), target),
    );
    this.slopeWeights = extrapolation(cells, target).map(
      (weight, own) =>
        weight * cells.reduce((total, other, index) => (index === own ? total : total + 1 / (target - other)), 0),
    );

    const probes = new NormalProbes(
      context,
      this.widths.flatMap((width, marker) => cells.map((distance) => ({ marker, distance: distance * width }))),
    );
    this.probes = probes;
    this.clear = this.widths.map((width, marker) => {
      const clearance = CLEARANCE * report.delta.reach * width;
      const isBlocked = (at: Vector): boolean =>
        !inDomain(at) || walls.some((wall) => wall.near(...at, clearance).length > 0);
      const blocked = cells.findIndex((_, index) => isBlocked(probes.point(cells.length * marker + index)));
      return blocked < 0 ? cells.length : blocked;
    });
  }

  /** Extends to the wall what `read` finds at the clear probes of a marker; failing those, at the nearest. */
  private extended(marker: number, read: (probe: number, distance: number) => number): number {
    const weights = this.weights[this.clear[marker]];
    let total = 0;
    for (let index = 0; index < weights.length; index++) {
      total += weights[index] * read(this.cells.length * marker + index, this.cells[index] * this.widths[marker]);
    }
    return total;
  }

  /** Takes the probes to where the markers are now, to read the pressure. Those that were clear still count as clear. */
  follow(): void {
    this.probes.follow();
    this.probes.fetchPressure();
  }

  /** Before anything else is read of a flow that has changed. */
  fetch(): void {
    this.probes.fetch();
  }

  /** As `extended`, but with no closure, as it may be read at every step. */
  pressure(marker: number): number {
    const weights = this.weights[this.clear[marker]];
    let total = 0;
    for (let index = 0; index < weights.length; index++)
      total += weights[index] * this.probes.pressure(this.cells.length * marker + index);
    return total;
  }

  /** At the nearest probe: extending a derivative would raise its noise. */
  pressureGradient(marker: number): Vector {
    return perAxis((axis) => this.probes.pressure(this.cells.length * marker, axis));
  }

  /** du/dn from the wall's own velocity, less the part that only turns with the body and shears nothing. */
  slopeFromWall(marker: number): Vector {
    const { state } = this.context;
    const turning = cross(vectorAt(state.spin, 0), vectorAt(state.markers.normals, marker));
    const sliding = state.slidingVelocity(marker);
    return perAxis((axis) => {
      const atWall = state.wallVelocity(marker, axis) + sliding[axis];
      return (
        this.extended(marker, (probe, distance) => (this.probes.velocity(probe, axis) - atWall) / distance) -
        turning[axis]
      );
    });
  }

  /** The same from the probes alone, which an error in the wall's place does not spoil. Undefined unless all are clear. */
  slopeOfFlow(marker: number): Vector | undefined {
    const { cells, probes, context } = this;
    if (this.clear[marker] < cells.length) return undefined;
    const turning = cross(vectorAt(context.state.spin, 0), vectorAt(context.state.markers.normals, marker));
    const rise = (axis: number): number =>
      this.slopeWeights.reduce(
        (total, weight, index) => total + weight * probes.velocity(cells.length * marker + index, axis),
        0,
      );
    return perAxis((axis) => rise(axis) / this.widths[marker] - turning[axis]);
  }

  /** The stress at one marker's probes, on a surface with the normal of another. */
  traction(marker: number, facing: number): Vector {
    const { normals } = this.context.state.markers;
    return perAxis((axis) => this.extended(marker, (probe) => this.probes.traction(probe, axis, normals, facing)));
  }
}
