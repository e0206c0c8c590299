import { type MarkerStress, markerSearch, SurfaceStress } from '../bodies/surface-stress.ts';
import { vertexNormals } from '../geometry/normals.ts';
import { buildSkin } from '../geometry/skin.ts';
import type { Skin } from '../geometry/types.ts';
import type { DataArray, SurfaceFrame } from '../results/types.ts';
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

/** The stress on all bodies, as frames of one surface. */
export class SurfaceView {
  private readonly stresses: SurfaceStress[];
  private readonly skins: Skin[];
  private readonly shape: Omit<SurfaceFrame, 'time'>;

  constructor({ bodies, simulation: { setup } }: Observer) {
    const walls = setup.bodies.map(markerSearch);
    this.stresses = bodies.map((body, index) => new SurfaceStress(body, walls[index], walls));
    this.skins = setup.bodies.map((body) => buildSkin(body, setup.grid, setup.bodies));
    const surfaces = this.skins.map((skin) => skin.surface);
    const facets = new Uint32Array(surfaces.reduce((length, surface) => length + surface.facets.length, 0));
    let [firstVertex, firstEntry] = [0, 0];
    for (const surface of surfaces) {
      facets.set(
        surface.facets.map((vertex) => vertex + firstVertex),
        firstEntry,
      );
      firstVertex += surface.points.length / 3;
      firstEntry += surface.facets.length;
    }
    this.shape = {
      dimension: setup.grid.dimension,
      points: joined(surfaces.map((surface) => surface.points)),
      facets,
      arrays: {
        normal: { components: 3, values: joined(surfaces.map(vertexNormals)) },
        body: {
          components: 1,
          values: joined(surfaces.map(({ points }, body) => new Float32Array(points.length / 3).fill(body))),
        },
      },
    };
  }

  frame(time: number): SurfaceFrame | null {
    if (this.skins.length === 0) return null;
    const stresses = this.stresses.map((stress) => stress.measure());
    const array = (key: keyof MarkerStress, components: 1 | 3): DataArray => ({
      components,
      values: joined(this.skins.map((skin, body) => atVertices(skin, stresses[body][key], components))),
    });
    return {
      ...this.shape,
      time,
      arrays: { pressure: array('pressure', 1), wallShearStress: array('shear', 3), ...this.shape.arrays },
    };
  }
}
