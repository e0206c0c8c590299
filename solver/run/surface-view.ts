import type { BodyInFlow } from '../bodies/probing.ts';
import { type BodyStress, type MarkerStress, markerSearch, SurfaceStress } from '../bodies/surface-stress.ts';
import type { WallPressure } from '../bodies/wall-pressure.ts';
import { intoDomain } from '../flow/nodes.ts';
import { vertexNormals } from '../geometry/normals.ts';
import { buildSkin } from '../geometry/skin.ts';
import { joinSurfaces } from '../geometry/surface.ts';
import type { Skin } from '../geometry/types.ts';
import { SIDES } from '../results/post/sides.ts';
import type { DataArray, SurfaceFrame } from '../results/types.ts';
import { leads } from '../team/cluster.ts';
import type { Observer } from './observer.ts';

function joined(parts: ArrayLike<number>[]): Float32Array {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let used = 0;
  for (const part of parts) {
    whole.set(part, used);
    used += part.length;
  }
  return whole;
}

function atVertices({ starts, markers, weights }: Skin, values: Float64Array, components: number): Float64Array {
  const result = new Float64Array(components * (starts.length - 1));
  for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
    for (let entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
      for (let part = 0; part < components; part++) {
        result[components * vertex + part] += weights[entry] * values[components * markers[entry] + part];
      }
    }
  }
  return result;
}

/** The stress on all bodies, as frames of one surface. Every rank of a cluster helps to measure it; the first draws it. */
export class SurfaceView {
  private readonly bodies: BodyInFlow[];
  private readonly wallPressures: (WallPressure | null)[];
  private readonly skins: Skin[];
  private readonly facets: Uint32Array;
  private stresses: SurfaceStress[] | undefined;

  constructor({ bodies, wallPressures, simulation: { setup, team } }: Observer) {
    this.wallPressures = wallPressures;
    this.bodies = bodies;
    this.skins = leads(team.cluster) ? setup.bodies.map((body) => buildSkin(body, setup.grid, setup.bodies)) : [];
    this.facets = joinSurfaces(
      this.skins.map((skin) => skin.surface),
      setup.grid.dimension,
    ).facets;
  }

  private measure(): BodyStress[] {
    const { bodies } = this;
    if (!this.stresses || bodies.some(({ state }) => state.motion)) {
      const walls = bodies.map(markerSearch);
      this.stresses = bodies.map((body, index) => new SurfaceStress(body, walls[index], walls));
    }
    return this.stresses.map((stress) => stress.measure());
  }

  private onSkins(atMarkers: Float64Array[], components: 1 | 3): DataArray {
    return {
      components,
      values: joined(this.skins.map((skin, body) => atVertices(skin, atMarkers[body], components))),
    };
  }

  /** None without a thin shell. A solid body has its one side in both. */
  private sides(stresses: BodyStress[]): Record<string, DataArray> {
    if (!stresses.some(({ sides }) => sides)) return {};
    const arrays = SIDES.flatMap((side) => {
      const of = (key: keyof MarkerStress): Float64Array[] => stresses.map((each) => (each.sides?.[side] ?? each)[key]);
      return [
        [`${side}Pressure`, this.onSkins(of('pressure'), 1)],
        [`${side}ShearStress`, this.onSkins(of('shear'), 3)],
      ];
    });
    return Object.fromEntries(arrays);
  }

  /** None before the averages begin. */
  private statistics(): Record<string, DataArray> {
    const gathered = this.wallPressures.flatMap((pressure) => (pressure?.hasStatistics ? pressure : []));
    if (gathered.length < this.skins.length) return {};
    return {
      meanPressure: this.onSkins(
        gathered.map(({ means }) => means),
        1,
      ),
      rmsPressure: this.onSkins(
        gathered.map(({ variances }) => variances.map(Math.sqrt)),
        1,
      ),
    };
  }

  frame(time: number): SurfaceFrame | null {
    const stresses = this.measure();
    if (this.skins.length === 0) return null;
    const surfaces = this.skins.map(({ surface }, body) => {
      const { state, fields } = this.bodies[body];
      if (!state.motion) return surface;
      // A body whose centroid has crossed a periodic face is drawn where the flow has it.
      const shifts = fields.grid.axes.map((line, axis) =>
        line.periodic ? intoDomain(line, state.centroid[axis]) - state.centroid[axis] : 0,
      );
      const moved = state.motion.movePoints(surface.points, surface.points.slice());
      return { ...surface, points: moved.map((at, entry) => at + (shifts[entry % 3] ?? 0)) };
    });
    const stress = (key: keyof MarkerStress, components: 1 | 3): DataArray =>
      this.onSkins(
        stresses.map((each) => each[key]),
        components,
      );
    return {
      time,
      dimension: surfaces[0].dimension,
      points: joined(surfaces.map((surface) => surface.points)),
      facets: this.facets,
      arrays: {
        pressure: stress('pressure', 1),
        wallShearStress: stress('shear', 3),
        ...this.sides(stresses),
        ...this.statistics(),
        normal: { components: 3, values: joined(surfaces.map(vertexNormals)) },
        body: {
          components: 1,
          values: joined(surfaces.map(({ points }, body) => new Float32Array(points.length / 3).fill(body))),
        },
      },
    };
  }
}
