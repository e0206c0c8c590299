// The traction of the fluid on the wetted side of a body, at its markers. Two estimates of it are joined.
//
// Probes outside the markers' reach, extended to the wall, give one that is smooth and keeps the sides of an edge or a
// thin part apart, but that misses some of a thin boundary layer.
//
// The markers' forces give one that adds up to the load, but is noisy. They are the jump in traction across a surface
// that lies d under the true one, of curvature k, so with s the stress of the enclosed fluid
//
//   traction = jump + (1 - d k) s . n - d k p n + d (grad p along the surface + the wall's acceleration).
//
// A sharp method has no such forces. Its second estimate takes the slope from the flow alone, as the first is spoilt by
// the slight slip of a reconstructed wall.
//
// The result is the first, plus the difference to the second after Goza's filter.

import { CENTRED } from '../flow/nodes.ts';
import { Sampler } from '../flow/sampler.ts';
import { DELTAS } from '../geometry/delta.ts';
import { PointGrid } from '../geometry/point-grid.ts';
import type { Markers, Vector } from '../geometry/types.ts';
import {
  add,
  along,
  distance,
  dot,
  norm,
  packVectors,
  perAxis,
  setVector,
  subtract,
  times,
  vectorAt,
} from '../geometry/vector.ts';
import { Transfer } from '../immersed/markers/transfer.ts';
import { indices } from '../kernels/expression.ts';
import type { Side } from '../results/post/sides.ts';
import { gozaFilter } from './goza-filter.ts';
import { type BodyInFlow, clearDistances } from './probing.ts';
import { WallProbes } from './wall-probes.ts';

/** A marker with no room for inner probes borrows the inner pressure from one this many probe depths away, as at an edge. */
const BORROWING_REACH = 1.5;
const CURVATURE_REACH = 1.6;

export interface MarkerStress {
  /** Pa. On a thin shell: that on the side of the normal, less that on the other. */
  pressure: Float64Array;
  /** x, y, z in Pa. On a thin shell: the sum of both sides. */
  shear: Float64Array;
}

export interface BodyStress extends MarkerStress {
  /** Of a thin shell: each side's own. The front is that of the normal. */
  sides?: Record<Side, MarkerStress>;
}

interface SideProbes {
  near: WallProbes;
  /** For the slope of the flow beside a sharp wall. */
  further: WallProbes | null;
}

export const markerSearch = ({ state, body }: BodyInFlow): PointGrid =>
  new PointGrid(state.markers.positions, 2 * body.cellSize);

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

/** Good for as long as no body moves. */
export class SurfaceStress {
  private readonly context: BodyInFlow;
  private readonly transfer: Transfer;
  private readonly front: SideProbes;
  /** On the other side of a thin shell. */
  private readonly back: SideProbes | null;
  private readonly inner: WallProbes;
  /** For each marker, those whose inner probes serve it; none in a part too thin to hold any. */
  private readonly lenders: number[][];
  /** d of each marker, and its mean curvature. */
  private readonly insets: number[];
  private readonly curvatures: number[];

  /** `walls` finds the markers of every body, and `own` those of this one. */
  constructor(context: BodyInFlow, own: PointGrid, walls: readonly PointGrid[]) {
    const { body, state, fields, report } = context;
    const { cellSize } = body;
    const { markers } = state;
    const { wetted, dry } = clearDistances(report);
    const all = indices(markers.count);
    const near = (marker: number, cells: number): Uint32Array =>
      own.near(...vectorAt(markers.positions, marker), cells * cellSize);
    const apart = (first: number, second: number): number =>
      distance(vectorAt(markers.positions, first), vectorAt(markers.positions, second));
    this.context = context;
    // The smoother the kernel, the better it filters.
    const delta = report.delta.points > DELTAS.cosine.points ? report.delta : DELTAS.cosine;
    this.transfer = new Transfer(fields.grid, fields.layout, CENTRED, delta, markers.count).place(report.points);
    this.insets = all.map((marker) => distance(vectorAt(markers.positions, marker), vectorAt(report.points, marker)));
    const probesOn = (side: number): SideProbes => {
      const from = (first: number, count: number): WallProbes =>
        new WallProbes(
          context,
          walls,
          indices(count).map((next) => side * (first + next)),
          0,
        );
      return { near: from(wetted, 3), further: report.wetted ? from(wetted + 0.5, 4) : null };
    };
    this.front = probesOn(1);
    this.back = body.surface.closed ? null : probesOn(-1);
    this.inner = new WallProbes(
      context,
      walls,
      [-dry, -dry - 1],
      -this.insets.reduce((most, inset) => Math.max(most, inset), 0) / cellSize,
    );
    const hasRoom = (marker: number): boolean =>
      this.inner.clear[marker] > 0 && markers.depths[marker] > dry * cellSize;
    this.lenders = all.map((marker) => {
      if (hasRoom(marker)) return [marker];
      const candidates = [...near(marker, BORROWING_REACH * dry)].filter(hasRoom);
      const nearest = Math.min(...candidates.map((other) => apart(marker, other)));
      return candidates.filter((other) => apart(marker, other) < 1.01 * nearest);
    });
    this.curvatures = all.map((marker) => meanCurvature(markers, marker, near(marker, CURVATURE_REACH)));
  }

  /** Of x, y, z at each marker, in fields that are free between steps. */
  private filter(vectors: Float64Array): Float64Array {
    const { state, fields } = this.context;
    const { areas } = state.markers;
    const components = fields.grid.axes.map((_, axis) => {
      const values = areas.map((_area, marker) => vectors[3 * marker + axis]);
      return gozaFilter(this.transfer, areas, values, fields);
    });
    return packVectors(areas.length, (marker) => perAxis((axis) => components[axis]?.[marker] ?? 0));
  }

  // All tractions below are over density, and in the solver's own pressure.

  private jump(marker: number): Vector {
    const { report, state } = this.context;
    // The mean over the last step, carried on to its end.
    const forces = report.forces.map((now, axis) => 1.5 * now[marker] - 0.5 * report.forcesBefore[axis][marker]);
    return perAxis((axis) => -(forces[axis] ?? 0) / (state.markers.areas[marker] || Infinity));
  }

  private fromProbes(marker: number, normal: Vector, probes = this.front.near): Vector {
    const { fields, state } = this.context;
    // Sliding round a curve turns the fluid, and that part of the slope shears nothing.
    const slope = along(probes.slopeFromWall(marker), state.slidingVelocity(marker), -this.curvatures[marker]);
    return along(
      times(tangential(slope, normal), fields.spec.fluid.kinematicViscosity),
      normal,
      -probes.pressure(marker),
    );
  }

  /** Where the two slopes differ by more than the first, the layer is thinner than the probes can tell, and that is the limit. */
  private shearOfFlow(marker: number, normal: Vector, { near, further } = this.front): Vector {
    const slope = further?.slopeOfFlow(marker);
    if (!slope) return [0, 0, 0];
    const pinned = near.slopeFromWall(marker);
    const difference = tangential(subtract(slope, pinned), normal);
    const trusted = Math.min(1, norm(tangential(pinned, normal)) / norm(difference)) || 0;
    return times(difference, trusted * this.context.fields.spec.fluid.kinematicViscosity);
  }

  private fromMarker(marker: number, normal: Vector, outerPressure: number): Vector {
    const lenders = this.lenders[marker];
    const shrinkage = this.insets[marker] * (this.context.fields.grid.dimension - 1) * this.curvatures[marker];
    const enclosed = lenders.map((lender) => this.inner.traction(lender, marker)).reduce(add);
    const layer = along(
      times(normal, -shrinkage * outerPressure),
      add(tangential(this.front.near.pressureGradient(marker), normal), this.context.state.wallAcceleration(marker)),
      this.insets[marker],
    );
    return add(along(this.jump(marker), enclosed, (1 - shrinkage) / lenders.length), layer);
  }

  private tractions(): Float64Array {
    const { markers } = this.context.state;
    // A membrane stretches, so the slope from the wall is not all of its shear.
    if (this.context.body.membrane)
      return packVectors(markers.count, (marker) => this.front.near.traction(marker, marker));
    // The fluid in a beam is squeezed too hard for its stress to be read.
    if (!this.front.further && (this.context.report.resultant || this.context.body.beam))
      return packVectors(markers.count, (marker) => this.fromProbes(marker, vectorAt(markers.normals, marker)));
    const probed = new Float64Array(3 * markers.count);
    const differences = packVectors(markers.count, (marker) => {
      const normal = vectorAt(markers.normals, marker);
      const traction = this.fromProbes(marker, normal);
      setVector(probed, marker, traction);
      if (this.front.further) return this.shearOfFlow(marker, normal);
      return this.lenders[marker].length === 0
        ? [0, 0, 0]
        : subtract(this.fromMarker(marker, normal, -dot(traction, normal)), traction);
    });
    // The difference is smooth but for its noise, so it bears a second pass.
    return this.filter(this.filter(differences)).map((difference, entry) => probed[entry] + difference);
  }

  /** Of the fluid beside each marker, over that of `fluid`: dynamic ones. */
  private relativeViscosities(side: number): number[] {
    const { state, fields, report, body } = this.context;
    const { count, positions, normals } = state.markers;
    const { fluid, freeSurface } = fields.spec;
    const { fraction } = report;
    if (!freeSurface || !fraction || fluid.kinematicViscosity === 0) return indices(count).map(() => 1);
    const { other } = freeSurface;
    const ratio = (other.density * other.kinematicViscosity) / (fluid.density * fluid.kinematicViscosity);
    const points = positions.map((place, entry) => place + side * body.cellSize * normals[entry]);
    const sampler = new Sampler(fields.grid, fields.layout, CENTRED, points);
    return indices(count).map((marker) => ratio + (1 - ratio) * sampler.at(fraction.block.values, marker));
  }

  /** `side` is 1 where the fluid lies on that of the normals, and -1 on the other. */
  private stressOf(tractions: Float64Array, side: number, isNet: boolean): MarkerStress {
    const { state, gauge, report } = this.context;
    const { count, positions, normals } = state.markers;
    const viscosities = this.relativeViscosities(side);
    const friction = report.frictionless ? 0 : gauge.density;
    return {
      pressure: Float64Array.from({ length: count }, (_, marker) => {
        const pressure = -side * dot(vectorAt(tractions, marker), vectorAt(normals, marker));
        return isNet ? gauge.density * pressure : gauge.pascals(pressure, ...vectorAt(positions, marker));
      }),
      shear: packVectors(count, (marker) =>
        times(tangential(vectorAt(tractions, marker), vectorAt(normals, marker)), friction * viscosities[marker]),
      ),
    };
  }

  /** Markers' forces tell the sum of the two tractions better than probes do, and what they add is shared equally. */
  private onShell(behind: SideProbes): BodyStress {
    const { state, report } = this.context;
    const { count, normals } = state.markers;
    const [front, back] = [this.front, behind].map((probes, index) => {
      const pinned = packVectors(count, (marker) => this.fromProbes(marker, vectorAt(normals, marker), probes.near));
      const rest = this.filter(
        this.filter(packVectors(count, (marker) => this.shearOfFlow(marker, vectorAt(normals, marker), probes))),
      );
      return pinned.map((part, entry) => (1 - 2 * index) * (part + rest[entry]));
    });
    const probed = front.map((part, entry) => part + back[entry]);
    const net = report.resultant ? probed : this.filter(packVectors(count, (marker) => this.jump(marker)));
    const shared = (side: Float64Array): Float64Array =>
      side.map((part, entry) => part + (net[entry] - probed[entry]) / 2);
    return {
      ...this.stressOf(net, 1, true),
      sides: { front: this.stressOf(shared(front), 1, false), back: this.stressOf(shared(back), -1, false) },
    };
  }

  measure(): BodyStress {
    const { front, back, inner } = this;
    for (const probes of [front.near, front.further, back?.near, back?.further, inner]) probes?.fetch();
    return back ? this.onShell(back) : this.stressOf(this.tractions(), 1, false);
  }
}
