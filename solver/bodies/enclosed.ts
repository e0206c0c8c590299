import { domainOf } from '../geometry/dice.ts';
import { insideTest } from '../geometry/inside.ts';
import type { PlacedBody, Vector } from '../geometry/types.ts';
import { indices } from '../kernels/expression.ts';
import type { Grid } from '../mesh/grid.ts';
import { type BodyInFlow, FlowProbes } from './probing.ts';
import { addForce, type Wrench } from './wrench.ts';

/** A bubble's are fewer, as bubbles come in numbers. */
const SAMPLES = { solid: 1500, bubble: 100 };

/** Of the part in the domain. For a cut body it is Gauss's integral along an axis that no cut faces. */
export function wettedVolume({ cut, surface, volume, centroid, markers }: PlacedBody): number {
  if (!cut || !surface.closed) return volume;
  const integral = (axis: number): number =>
    markers.areas.reduce(
      (total, area, marker) =>
        total + area * (markers.positions[3 * marker + axis] - centroid[axis]) * markers.normals[3 * marker + axis],
      0,
    );
  return Math.max(...indices(3).map((axis) => Math.abs(integral(axis))));
}

/** x, y, z of an even lattice of points in the body at rest, no closer than a cell. */
function latticeInside(body: PlacedBody, grid: Grid, volume: number): Float64Array {
  const domain = domainOf(grid);
  const spacing = Math.max(
    body.cellSize / 2,
    (volume / SAMPLES[body.membrane ? 'bubble' : 'solid']) ** (1 / grid.dimension),
  );
  const [xs, ys, zs = [0]] = grid.axes.map((_, axis) => {
    const [from, to] = [
      Math.max(body.bounds.min[axis], domain.min[axis]),
      Math.min(body.bounds.max[axis], domain.max[axis]),
    ];
    const count = Math.max(1, Math.round((to - from) / spacing));
    return indices(count).map((index) => from + ((index + 0.5) * (to - from)) / count);
  });
  const isInside = insideTest(body.surface);
  return Float64Array.from(
    zs.flatMap((z) => ys.flatMap((y) => xs.flatMap((x): Vector | [] => (isInside(x, y, z) ? [x, y, z] : [])))),
  );
}

/** The momentum, and the angular momentum about the centroid, of the fluid that fills a body. Both are over density. */
export class EnclosedMomentum {
  readonly centre: ArrayLike<number>;
  private readonly context: BodyInFlow;
  private readonly volume: number;
  /** The enclosed fluid does not turn with the body at once, so its angular momentum is sampled. */
  private readonly swirl: { atRest: Float64Array; points: Float64Array; probes: FlowProbes } | null = null;

  constructor(context: BodyInFlow) {
    const { body, state, fields } = context;
    this.context = context;
    this.centre = state.centroid;
    this.volume = wettedVolume(body);
    if (body.inside || !body.surface.closed || !(state.motion?.turns || state.motion?.deforms)) return;
    const atRest = latticeInside(body, fields.grid, this.volume);
    this.swirl = { atRest, points: atRest.slice(), probes: new FlowProbes(fields, atRest) };
  }

  /** Free of divergence, it is the surface integral of x (u . n); for a rigid body with no slip, its volume's velocity. */
  private addMomentum(momentum: Wrench): void {
    const { state, report } = this.context;
    const { count, normals, areas } = state.markers;
    const { points, slips } = report;
    const deforms = state.motion?.deforms;
    for (let marker = 0; marker < count && !report.filled; marker++) {
      let outflow = 0;
      for (let axis = 0; axis < slips.length; axis++) {
        const bulging = deforms ? state.wallVelocity(marker, axis) - state.centroidVelocity[axis] : 0;
        outflow += (slips[axis][marker] + bulging) * normals[3 * marker + axis] * areas[marker];
      }
      for (let axis = 0; axis < slips.length; axis++)
        momentum[axis] += outflow * (points[3 * marker + axis] - state.centroid[axis]);
    }
    for (let axis = 0; axis < 3; axis++) momentum[axis] += this.volume * state.centroidVelocity[axis];
  }

  private addSwirl(momentum: Wrench): void {
    const { state } = this.context;
    if (!this.swirl || !state.motion) return;
    const { atRest, points, probes } = this.swirl;
    const count = points.length / 3;
    probes.moveTo(state.motion.movePoints(atRest, points));
    probes.fetchVelocity();
    for (let point = 0; point < count; point++) {
      for (let axis = 0; axis < 3; axis++) {
        addForce(
          momentum,
          axis,
          (this.volume / count) * (probes.velocity(point, axis) - state.centroidVelocity[axis]),
          points,
          point,
          state.centroid,
        );
      }
    }
    momentum.fill(0, 0, 3);
  }

  measure(momentum: Wrench): void {
    const { body } = this.context;
    momentum.fill(0);
    if (body.inside || !body.surface.closed) return;
    this.addSwirl(momentum);
    this.addMomentum(momentum);
  }
}
