import { CENTRED, Sampler } from '../flow/nodes.ts';
import { PointGrid } from '../geometry/point-grid.ts';
import type { PlacedBody, Vector } from '../geometry/types.ts';
import { vectorAt } from '../geometry/vector.ts';
import { cellWidthAlongNormal } from '../immersed/markers/forcing-points.ts';
import { indices } from '../kernels/expression.ts';
import { type BodyInFlow, offMarker } from './probing.ts';

/** Cells from the surface at which pressure is read. The nearest is the first that no marker's force reaches. */
const PROBE_DISTANCES = [1.5, 2.5, 3.5];
/** A probe with other markers nearer than this share of its own distance has met another wall. */
const CLEARANCE = 0.6;

/** Lagrange's weights for the value at the wall, from the first `count` probes. */
const extrapolation = (count: number): number[] =>
  PROBE_DISTANCES.slice(0, count).map((own, _, used) =>
    used.reduce((weight, other) => (other === own ? weight : (weight * other) / (other - own)), 1),
  );
const WEIGHTS = indices(PROBE_DISTANCES.length + 1).map(extrapolation);

/** Tells whether a probe at some distance from its marker lies in open fluid. */
export function openFluidTest(
  { fields: { grid } }: BodyInFlow,
  bodies: readonly PlacedBody[],
): (at: Vector, distance: number) => boolean {
  const searches = bodies.map(({ markers, cellSize }) => new PointGrid(markers.positions, 2 * cellSize));
  return (at, distance) =>
    grid.axes.every(
      ({ periodic, faces, cells }, axis) => periodic || (at[axis] >= faces[0] && at[axis] <= faces[cells]),
    ) && searches.every((search) => search.near(...at, CLEARANCE * distance).length === 0);
}

/** The solver's pressure on the wetted side of each marker: a parabola through three probes, fewer in a narrow gap. */
export class WallPressure {
  private readonly context: BodyInFlow;
  private readonly sampler: Sampler;
  private readonly usable: number[];

  constructor(context: BodyInFlow, isOpen: ReturnType<typeof openFluidTest>) {
    const { body, fields } = context;
    const { grid, layout } = fields;
    const distances = indices(body.markers.count).map((marker) => {
      const width = cellWidthAlongNormal(grid, body, marker);
      return PROBE_DISTANCES.map((cells) => cells * width);
    });
    const probes = distances.map((row, marker) => row.map((distance) => offMarker(body, marker, distance)));
    this.context = context;
    this.usable = probes.map((row, marker) => {
      const blocked = row.findIndex((at, probe) => !isOpen(at, distances[marker][probe]));
      return blocked < 0 ? row.length : Math.max(1, blocked);
    });
    this.sampler = new Sampler(grid, layout, CENTRED, probes.flat());
  }

  measure(): Float64Array {
    const { values } = this.context.fields.pressure.block;
    return Float64Array.from(this.usable, (count, marker) =>
      WEIGHTS[count].reduce(
        (total, weight, probe) => total + weight * this.sampler.at(values, PROBE_DISTANCES.length * marker + probe),
        0,
      ),
    );
  }
}
