import { cornerOf, facetArea } from '../surface.ts';
import type { Vector } from '../types.ts';
import { along, distance, dot, mapVectors, mix, subtract, unit } from '../vector.ts';
import type { Sheet } from './sheet.ts';

/** The distance between samples, in spacings: about eight to a marker. */
export const SAMPLE_WIDTH = 0.36;

/** A quadrature of a sheet, fine enough to stand for it whatever its triangles are. */
export class Samples {
  count = 0;
  /** In cell space. */
  positions = new Float64Array(3072);
  /** The smoothed normal in the world, times `areas`. */
  normals: Float64Array = new Float64Array(3072);
  /** Area in cell space, and in the world. */
  weights = new Float64Array(1024);
  areas = new Float64Array(1024);
  /** The samples that gather crumbs, by voxel. */
  private readonly gatherers = new Map<number, number[]>();

  private grow(): void {
    for (const name of ['positions', 'normals', 'weights', 'areas'] as const) {
      const larger = new Float64Array(2 * this[name].length);
      larger.set(this[name]);
      this[name] = larger;
    }
  }

  /** Small pieces in one voxel that face one way become one sample, so a fine scan makes no more than a cube does. */
  private slotFor(position: Vector, normal: Vector, weight: number): number {
    if (weight > 0.4 * SAMPLE_WIDTH ** 2) return this.count;
    const voxel = (axis: number): number => Math.floor(position[axis] / SAMPLE_WIDTH);
    const key = (voxel(0) * 2 ** 17 + voxel(1)) * 2 ** 17 + voxel(2);
    const slots = this.gatherers.get(key);
    const { normals } = this;
    for (const slot of slots ?? []) {
      const facing =
        normals[3 * slot] * normal[0] + normals[3 * slot + 1] * normal[1] + normals[3 * slot + 2] * normal[2];
      if (facing > 0.01 * this.areas[slot]) return slot;
    }
    if (slots) slots.push(this.count);
    else this.gatherers.set(key, [this.count]);
    return this.count;
  }

  add(
    position: Vector,
    normal: Vector,
    weight: number,
    area: number,
    slot = this.slotFor(position, normal, weight),
  ): void {
    if (slot === this.count && ++this.count > this.weights.length) this.grow();
    this.weights[slot] += weight;
    this.areas[slot] += area;
    for (let axis = 0; axis < 3; axis++) {
      const index = 3 * slot + axis;
      this.positions[index] += ((position[axis] - this.positions[index]) * weight) / this.weights[slot];
      this.normals[index] += normal[axis] * area;
    }
  }

  addFacet(sheet: Sheet, facet: number): void {
    const weight = facetArea(sheet.scaled, facet);
    if (!(weight > 0)) return;
    if (sheet.world.dimension === 2) this.addSegment(sheet, facet, weight);
    else this.addTriangle(sheet, facet, weight);
  }

  private addSegment({ scaled, world, normalsOf }: Sheet, facet: number, weight: number): void {
    const [first, second] = normalsOf(facet);
    const pieces = Math.ceil((4 * weight) / SAMPLE_WIDTH);
    for (let piece = 0; piece < pieces; piece++) {
      const share = (piece + 0.5) / pieces;
      const position = mix(cornerOf(scaled, facet, 0), cornerOf(scaled, facet, 1), share);
      this.add(
        position,
        unit(mix(first, second, share)),
        weight / pieces,
        facetArea(world, facet) / pieces,
        this.count,
      );
    }
  }

  /** Slices it across its longest side, then each slice along its height, so that slivers are sampled evenly too. */
  private addTriangle({ scaled, world, normalsOf }: Sheet, facet: number, weight: number): void {
    const corners = [cornerOf(scaled, facet, 0), cornerOf(scaled, facet, 1), cornerOf(scaled, facet, 2)];
    const sides = corners.map((corner, side) => distance(corner, corners[(side + 1) % 3]));
    const base = Math.max(sides[0], sides[1], sides[2]);
    const first = sides.indexOf(base);
    const [second, third] = [(first + 1) % 3, (first + 2) % 3];
    const stretch = facetArea(world, facet) / weight;
    const normals = normalsOf(facet);
    const [a, b, c] = [corners[first], corners[second], corners[third]];
    const foot = Math.min(1 - 1e-9, Math.max(1e-9, dot(subtract(c, a), subtract(b, a)) / base ** 2));
    /** At `u` along the base and `v` of the way up to the apex. */
    const blend = (values: Vector[], u: number, v: number): Vector => {
      const offset = subtract(values[third], mix(values[first], values[second], foot));
      return along(mix(values[first], values[second], u), offset, v);
    };
    const addPiece = (u: number, v: number, share: number): void =>
      this.add(blend(corners, u, v), unit(blend(normals, u, v)), share * weight, share * weight * stretch);
    const columns = Math.round(base / SAMPLE_WIDTH);
    if (columns <= 1) {
      addPiece((1 + foot) / 3, 1 / 3, 1);
      return;
    }
    const shareBefore = (u: number): number => (u < foot ? u ** 2 / foot : 1 - (1 - u) ** 2 / (1 - foot));
    for (let column = 0; column < columns; column++) {
      const u = (column + 0.5) / columns;
      const share = shareBefore((column + 1) / columns) - shareBefore(column / columns);
      const top = Math.min(u / foot, (1 - u) / (1 - foot), (share * columns) / 2);
      const rows = Math.max(1, Math.round((top * 2 * weight) / base / SAMPLE_WIDTH));
      for (let row = 0; row < rows; row++) addPiece(u, (top * (row + 0.5)) / rows, share / rows);
    }
  }

  /** Trims the arrays, and makes the normals unit vectors. */
  finish(): SampleSet {
    const { count } = this;
    return {
      count,
      positions: this.positions.subarray(0, 3 * count),
      normals: mapVectors(this.normals.subarray(0, 3 * count), unit),
      weights: this.weights.subarray(0, count),
      areas: this.areas.subarray(0, count),
    };
  }
}

export type SampleSet = Pick<Samples, 'count' | 'positions' | 'normals' | 'weights' | 'areas'>;
