import { CENTRED } from '../flow/nodes.ts';
import { Sampler } from '../flow/sampler.ts';
import type { PointGrid } from '../geometry/point-grid.ts';
import type { Vector } from '../geometry/types.ts';
import { perAxis } from '../geometry/vector.ts';
import { cellWidthAlongNormal } from '../immersed/markers/forcing-points.ts';
import { indices } from '../kernels/expression.ts';
import { type BodyInFlow, offMarker } from './probing.ts';

/** A probe with a marker within this many cells has met another wall, and feels its force. */
const CLEARANCE = 1.2;

/** Lagrange's weights for the value at `target` of the polynomial through values at `places`. */
const extrapolation = (places: number[], target: number): number[] =>
  places.map((own) =>
    places.reduce((weight, other) => (other === own ? weight : (weight * (target - other)) / (own - other)), 1),
  );

/** Points along each marker's normal at which the flow is read, to be extended to the wall. */
export class WallProbes {
  /** How many of each marker's probes, from the nearest on, lie in the domain and clear of all walls. */
  readonly clear: number[];
  /** The cell width along each marker's normal. */
  private readonly widths: number[];
  private readonly context: BodyInFlow;
  private readonly cells: number[];
  private readonly weights: number[][];
  private readonly pressures: Sampler;
  private readonly velocities: Sampler[];

  /** `cells` are the probes' distances from the surface, negative inside the body; `target` is where they extend to. */
  constructor(context: BodyInFlow, walls: readonly PointGrid[], cells: number[], target: number) {
    const { body, fields } = context;
    const { grid, layout } = fields;
    const inDomain = (at: Vector): boolean =>
      grid.axes.every(
        ({ periodic, faces }, axis) => periodic || (at[axis] >= faces[0] && at[axis] <= faces[faces.length - 1]),
      );
    this.context = context;
    this.cells = cells;
    this.widths = indices(body.markers.count).map((marker) => cellWidthAlongNormal(grid, body, marker));
    this.weights = indices(cells.length + 1).map((count) => extrapolation(cells.slice(0, Math.max(1, count)), target));

    const probes = this.widths.map((width, marker) =>
      cells.map((distance) => offMarker(body, marker, distance * width)),
    );
    this.clear = probes.map((row, marker) => {
      const blocked = row.findIndex(
        (at) => !inDomain(at) || walls.some((wall) => wall.near(...at, CLEARANCE * this.widths[marker]).length > 0),
      );
      return blocked < 0 ? row.length : blocked;
    });
    const points = probes.flat();
    this.pressures = new Sampler(grid, layout, CENTRED, points);
    this.velocities = grid.axes.map((_, component) => new Sampler(grid, layout, component, points));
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

  /** The solver's pressure. */
  pressure(marker: number): number {
    return this.extended(marker, (probe) => this.pressures.at(this.context.fields.pressure.block.values, probe));
  }

  /** At the nearest probe: extending a derivative would raise its noise. */
  pressureGradient(marker: number): Vector {
    const { pressure, grid } = this.context.fields;
    return perAxis((axis) =>
      axis < grid.dimension ? this.pressures.at(pressure.block.values, this.cells.length * marker, axis) : 0,
    );
  }

  private velocity(component: number, probe: number, derivativeAxis?: number): number {
    return this.velocities[component].at(this.context.fields.velocity[component].block.values, probe, derivativeAxis);
  }

  /** du/dn at a wall where u = 0. */
  slopeFromWall(marker: number): Vector {
    return perAxis((axis) =>
      axis < this.velocities.length
        ? this.extended(marker, (probe, distance) => this.velocity(axis, probe) / distance)
        : 0,
    );
  }

  /** (grad u + its transpose) . normal */
  strainRate(marker: number, normal: Vector): Vector {
    const { length: dimension } = this.velocities;
    const row = (axis: number, probe: number): number => {
      let total = 0;
      for (let other = 0; other < dimension; other++) {
        total += (this.velocity(axis, probe, other) + this.velocity(other, probe, axis)) * normal[other];
      }
      return total;
    };
    return perAxis((axis) => (axis < dimension ? this.extended(marker, (probe) => row(axis, probe)) : 0));
  }
}
