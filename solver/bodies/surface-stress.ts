// The traction of the fluid on the wetted side of a body, at its markers. Two estimates of it are joined.
//
// Probes outside the markers' reach, extended to the wall, give one that is smooth and keeps the sides of an edge or a
// thin part apart, but that misses some of a thin boundary layer.
//
// The markers' forces give one that adds up to the load, but is noisy. They are the jump in traction across a surface
// that lies d under the true one, of curvature k, so with s the stress of the enclosed fluid
//
//   traction = jump + (1 - d k) s . n - d k p n + d (grad p along the surface).
//
// The result is the first, plus the difference to the second after Goza's filter.

import { PointGrid } from '../geometry/point-grid.ts';
import type { Markers, PlacedBody, Vector } from '../geometry/types.ts';
import {
  add,
  along,
  distance,
  dot,
  packVectors,
  perAxis,
  setVector,
  subtract,
  times,
  vectorAt,
} from '../geometry/vector.ts';
import { indices } from '../kernels/expression.ts';
import { gozaFilter } from './goza-filter.ts';
import type { BodyInFlow } from './probing.ts';
import { WallProbes } from './wall-probes.ts';

/** In cells from the surface. The nearest on each side is the first that is clear of the markers' forces. */
const OUTER_PROBES = [1.5, 2.5, 3.5];
const INNER_PROBES = [-2, -3];
/** A marker with no room for inner probes borrows the inner pressure from one this many cells away, as at an edge. */
const BORROWING_REACH = 3;
const CURVATURE_REACH = 1.6;

export interface MarkerStress {
  /** Pa. On a thin shell: that on the side of the normal, less that on the other. */
  pressure: Float64Array;
  /** x, y, z in Pa. On a thin shell: the sum of both sides. */
  shear: Float64Array;
}

export const markerSearch = ({ markers, cellSize }: PlacedBody): PointGrid =>
  new PointGrid(markers.positions, 2 * cellSize);

const tangential = (vector: Vector, normal: Vector): Vector => along(vector, normal, -dot(vector, normal));

/** The mean normal curvature towards the neighbours, from how the normal turns on the way. Positive where convex. */
function meanCurvature({ positions, normals }: Markers, marker: number, neighbours: Iterable<number>): number {
  let [turn, spread] = [0, 0];
  for (const other of neighbours) {
    if (dot(vectorAt(normals, other), vectorAt(normals, marker)) < -0.5) continue;
    const offset = subtract(vectorAt(positions, other), vectorAt(positions, marker));
    turn += dot(subtract(vectorAt(normals, other), vectorAt(normals, marker)), offset);
    spread += dot(offset, offset);
  }
  return spread > 0 ? turn / spread : 0;
}

export class SurfaceStress {
  private readonly context: BodyInFlow;
  private readonly filter: (vectors: Float64Array) => Float64Array;
  private readonly outer: WallProbes;
  private readonly inner: WallProbes;
  /** For each marker, those whose inner probes serve it; none in a part too thin to hold any. */
  private readonly lenders: number[][];
  /** d and d k of each marker. */
  private readonly insets: number[];
  private readonly shrinkages: number[];

  /** `walls` finds the markers of every body, and `own` those of this one. */
  constructor(context: BodyInFlow, own: PointGrid, walls: readonly PointGrid[]) {
    const { body, fields, report } = context;
    const { markers, cellSize } = body;
    const all = indices(markers.count);
    const near = (marker: number, cells: number): Uint32Array =>
      own.near(...vectorAt(markers.positions, marker), cells * cellSize);
    const apart = (first: number, second: number): number =>
      distance(vectorAt(markers.positions, first), vectorAt(markers.positions, second));
    this.context = context;
    this.filter = gozaFilter(fields, report.points, markers.areas);
    this.insets = all.map((marker) => distance(vectorAt(markers.positions, marker), vectorAt(report.points, marker)));
    this.outer = new WallProbes(context, walls, OUTER_PROBES, 0);
    this.inner = new WallProbes(
      context,
      walls,
      INNER_PROBES,
      -this.insets.reduce((most, inset) => Math.max(most, inset), 0) / cellSize,
    );
    const hasRoom = (marker: number): boolean =>
      this.inner.clear[marker] > 0 && markers.depths[marker] > -INNER_PROBES[0] * cellSize;
    this.lenders = all.map((marker) => {
      if (hasRoom(marker)) return [marker];
      const candidates = [...near(marker, BORROWING_REACH)].filter(hasRoom);
      const nearest = Math.min(...candidates.map((other) => apart(marker, other)));
      return candidates.filter((other) => apart(marker, other) < 1.01 * nearest);
    });
    this.shrinkages = all.map(
      (marker) =>
        this.insets[marker] *
        (fields.grid.dimension - 1) *
        meanCurvature(markers, marker, near(marker, CURVATURE_REACH)),
    );
  }

  // All tractions below are over density, and in the solver's own pressure.

  private jump(marker: number): Vector {
    const { report, body } = this.context;
    return perAxis((axis) => -(report.forces[axis]?.[marker] ?? 0) / (body.markers.areas[marker] || Infinity));
  }

  private fromProbes(marker: number, normal: Vector): Vector {
    const viscosity = this.context.fields.spec.fluid.kinematicViscosity;
    return along(
      times(tangential(this.outer.slopeFromWall(marker), normal), viscosity),
      normal,
      -this.outer.pressure(marker),
    );
  }

  private fromMarker(marker: number, normal: Vector, outerPressure: number): Vector {
    const lenders = this.lenders[marker];
    const shrinkage = this.shrinkages[marker];
    const viscosity = this.context.fields.spec.fluid.kinematicViscosity;
    const enclosed = lenders
      .map((lender) =>
        along(times(this.inner.strainRate(lender, normal), viscosity), normal, -this.inner.pressure(lender)),
      )
      .reduce(add);
    const layer = along(
      times(normal, -shrinkage * outerPressure),
      tangential(this.outer.pressureGradient(marker), normal),
      this.insets[marker],
    );
    return add(along(this.jump(marker), enclosed, (1 - shrinkage) / lenders.length), layer);
  }

  private tractions(): Float64Array {
    const { markers, surface } = this.context.body;
    if (!surface.closed) return this.filter(packVectors(markers.count, (marker) => this.jump(marker)));
    const probed = new Float64Array(3 * markers.count);
    const differences = packVectors(markers.count, (marker) => {
      const normal = vectorAt(markers.normals, marker);
      const traction = this.fromProbes(marker, normal);
      setVector(probed, marker, traction);
      return this.lenders[marker].length === 0
        ? [0, 0, 0]
        : subtract(this.fromMarker(marker, normal, -dot(traction, normal)), traction);
    });
    // The difference is smooth but for its noise, so it bears a second pass.
    return this.filter(this.filter(differences)).map((difference, entry) => probed[entry] + difference);
  }

  measure(): MarkerStress {
    const { body, gauge } = this.context;
    const { count, positions, normals } = body.markers;
    const tractions = this.tractions();
    return {
      pressure: Float64Array.from({ length: count }, (_, marker) => {
        const pressure = -dot(vectorAt(tractions, marker), vectorAt(normals, marker));
        return body.surface.closed ? gauge.pascals(pressure, ...vectorAt(positions, marker)) : gauge.density * pressure;
      }),
      shear: packVectors(count, (marker) =>
        times(tangential(vectorAt(tractions, marker), vectorAt(normals, marker)), gauge.density),
      ),
    };
  }
}
