import type { Bounds, Vector } from '../../geometry/types.ts';
import { perAxis } from '../../geometry/vector.ts';
import { cellAt, contains, fractionalIndex, interpolate, interpolateAtIndex, type Lattice } from './lattice.ts';

/** NaN inside a body and outside the domain. */
export const sampleFluid = (lattice: Lattice, field: Float32Array, solid: Uint8Array, point: Vector): number =>
  contains(lattice.bounds, point) && !solid[cellAt(lattice, point)] ? interpolate(lattice, field, point) : Number.NaN;

/** `count` even points from one end of a line to the other. */
export const pointsAlong = (from: Vector, to: Vector, count: number): Vector[] =>
  Array.from({ length: count }, (_, index) =>
    perAxis((axis) => from[axis] + ((to[axis] - from[axis]) * index) / (count - 1)),
  );

export interface UniformVolume {
  counts: Vector;
  origin: Vector;
  spacing: Vector;
  /** NaN inside bodies. */
  values: Float32Array;
}

/** A field on about `budget` even points that span `region`, as volume rendering needs it. */
export function resampleUniformly(
  lattice: Lattice,
  field: Float32Array,
  solid: Uint8Array,
  { min, max }: Bounds,
  budget: number,
): UniformVolume {
  const sizes = perAxis((axis) => max[axis] - min[axis]);
  const width = Math.cbrt((sizes[0] * sizes[1] * sizes[2]) / budget);
  const counts = perAxis((axis) => Math.min(512, Math.max(2, Math.round(sizes[axis] / width))));
  const spacing = perAxis((axis) => sizes[axis] / (counts[axis] - 1));
  const [xs, ys, zs] = counts.map((length, axis) =>
    Array.from({ length }, (_, index) => fractionalIndex(lattice.centres[axis], min[axis] + index * spacing[axis])),
  );
  const values = new Float32Array(xs.length * ys.length * zs.length);
  let next = 0;
  for (const z of zs) {
    for (const y of ys) {
      const row = Math.round(y) * lattice.strides[1] + Math.round(z) * lattice.strides[2];
      for (const x of xs) {
        values[next++] = solid[row + Math.round(x)] ? Number.NaN : interpolateAtIndex(lattice, field, [x, y, z]);
      }
    }
  }
  return { counts, origin: min, spacing, values };
}

const QUANTILE_SAMPLES = 60_000;

/** Gives the value below which a share of the fluid's cells lie, from a sample of them. */
export function quantilesOf(field: Float32Array, solid?: Uint8Array): (share: number) => number {
  const count = Math.min(field.length, QUANTILE_SAMPLES);
  const picked = new Float32Array(count);
  let kept = 0;
  for (let sample = 0; sample < count; sample++) {
    // Multiples of the golden ratio fall in step with no row or plane of the mesh.
    const cell = count === field.length ? sample : Math.floor(((sample * 0.6180339887498949) % 1) * field.length);
    if (!solid?.[cell] && Number.isFinite(field[cell])) picked[kept++] = field[cell];
  }
  const sorted = picked.subarray(0, kept).sort();
  return (share) => sorted[Math.round(share * (kept - 1))] ?? 0;
}
