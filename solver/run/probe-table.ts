import type { BodyState } from '../bodies/body-state.ts';
import type { WallPressure } from '../bodies/wall-pressure.ts';
import { CENTRED } from '../flow/nodes.ts';
import { Sampler } from '../flow/sampler.ts';
import { FacetTree } from '../geometry/facet-tree.ts';
import { markerWeights } from '../geometry/skin.ts';
import type { Skin } from '../geometry/types.ts';
import { toVector } from '../geometry/vector.ts';
import type { Observer } from './observer.ts';
import type { TableFile } from './table-file.ts';

/** A probe on a body's surface: a weighted mean of the markers round it, as a vertex of the saved surface is. */
interface Tap extends Pick<Skin, 'markers' | 'weights'> {
  state: BodyState;
  pressure: WallPressure;
}

function tapAt({ bodies, wallPressures, simulation }: Observer, at: number[], name: string): Tap | null {
  const index = bodies.findIndex(({ body }) => body.name === name);
  const { body, state } = bodies[index];
  const hit = FacetTree.of(body.surface).closest(toVector(at));
  const pressure = wallPressures[index];
  if (!hit || !pressure) return null;
  return { ...markerWeights(hit.point, hit.normal, body.markers, simulation.setup.grid), state, pressure };
}

/** The rows of `probes.csv`. */
export class ProbeTable {
  private readonly observer: Observer;
  private readonly taps: (Tap | null)[];
  private readonly points: Float64Array;
  private readonly scalar: Sampler;

  constructor(observer: Observer) {
    const { fields } = observer.simulation;
    const { probes } = fields.spec;
    this.observer = observer;
    this.taps = probes.map(({ at, body }) => (body === undefined ? null : tapAt(observer, at, body)));
    this.points = Float64Array.from(probes.flatMap(({ at }) => toVector(at)));
    this.scalar = new Sampler(fields.grid, fields.layout, CENTRED, this.points);
  }

  private followTaps(): void {
    const { taps, points } = this;
    for (let probe = 0; probe < taps.length; probe++) {
      const tap = taps[probe];
      if (!tap) continue;
      points.fill(0, 3 * probe, 3 * probe + 3);
      for (let entry = 0; entry < tap.markers.length; entry++) {
        for (let axis = 0; axis < 3; axis++)
          points[3 * probe + axis] += tap.weights[entry] * tap.state.markers.positions[3 * tap.markers[entry] + axis];
      }
    }
    this.scalar.moveTo(points);
  }

  /** The wall's velocity, then its pressure. */
  private pushTap(table: TableFile, { markers, weights, state, pressure }: Tap): void {
    for (let column = 0; column < 4; column++) {
      let total = 0;
      for (let entry = 0; entry < markers.length; entry++)
        total +=
          weights[entry] * (column < 3 ? state.wallVelocity(markers[entry], column) : pressure.at(markers[entry]));
      table.push(total);
    }
  }

  record(table: TableFile, time: number): void {
    const { taps, points } = this;
    const { gauge, simulation, probes: flow } = this.observer;
    if (simulation.scalar) this.followTaps();
    for (let probe = 0; probe < taps.length; probe++) {
      const tap = taps[probe];
      table.push(time);
      if (tap) this.pushTap(table, tap);
      else {
        for (let axis = 0; axis < 3; axis++) table.push(flow.velocity(probe, axis));
        table.push(
          gauge.pascals(flow.pressure(probe), points[3 * probe], points[3 * probe + 1], points[3 * probe + 2]),
        );
      }
      if (simulation.scalar) table.push(this.scalar.at(simulation.scalar.value.block.values, probe));
    }
    table.endStep();
  }
}
