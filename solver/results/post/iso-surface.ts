import type { Bounds } from '../../geometry/types.ts';
import { locate } from '../../mesh/axis.ts';
import type { Lattice } from './lattice.ts';

// Gibson's surface nets: a vertex in each box of eight values that the level passes through, at the mean of the
// crossings on its edges, and a quadrilateral round each crossed edge.

export interface IsoSurface {
  points: Float32Array;
  /** Unit vectors towards lower values. */
  normals: Float32Array;
  triangles: Uint32Array;
}

/** The lattice indices that one axis is sampled at. */
function sampledIndices(lattice: Lattice, region: Bounds, axis: number, skip: number): number[] {
  const [from, to] = [region.min, region.max].map((end) => locate(lattice.faces[axis], end[axis]));
  return Array.from({ length: Math.floor((to - from) / skip) + 1 }, (_, index) => from + index * skip);
}

/** Appends the vertex of a box and its normal. `corners` are the values less the level, x in the lowest bit. */
function addVertex(corners: Float64Array, low: number[], high: number[], points: number[], normals: number[]): void {
  const sum = [0, 0, 0];
  const slope = [0, 0, 0];
  let crossings = 0;
  for (let axis = 0; axis < 3; axis++) {
    for (let corner = 0; corner < 8; corner++) {
      if (corner & (1 << axis)) continue;
      const near = corners[corner];
      const far = corners[corner | (1 << axis)];
      slope[axis] += (far - near) / (high[axis] - low[axis]);
      if (near > 0 === far > 0) continue;
      for (let other = 0; other < 3; other++)
        sum[other] += other === axis ? near / (near - far) : (corner >> other) & 1;
      crossings++;
    }
  }
  const steepness = Math.hypot(...slope) || 1;
  for (let axis = 0; axis < 3; axis++) {
    points.push(low[axis] + (sum[axis] / crossings) * (high[axis] - low[axis]));
    normals.push(-slope[axis] / steepness);
  }
}

/** The surface where a 3D field equals `level`, left open where it meets a solid. It uses every `skip`-th cell. */
export function isoSurface(
  lattice: Lattice,
  field: Float32Array,
  solid: Uint8Array,
  level: number,
  region: Bounds = lattice.bounds,
  skip = 1,
): IsoSurface {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => sampledIndices(lattice, region, axis, skip));
  const { strides, centres } = lattice;
  const offsets = Int32Array.from({ length: 8 }, (_, corner) =>
    strides.reduce((sum, stride, axis) => sum + ((corner >> axis) & 1) * skip * stride, 0),
  );
  const boxStrides = [1, xs.length, xs.length * ys.length];
  const vertices = new Int32Array(xs.length * ys.length * zs.length).fill(-1);
  const [points, normals, triangles]: number[][] = [[], [], []];
  const corners = new Float64Array(8);

  const addBox = (place: number[]): void => {
    const indices = [xs[place[0]], ys[place[1]], zs[place[2]]];
    const [low, high] = [0, skip].map((shift) => indices.map((index, axis) => centres[axis][index + shift]));
    const box = place[0] + place[1] * boxStrides[1] + place[2] * boxStrides[2];
    vertices[box] = points.length / 3;
    addVertex(corners, low, high, points, normals);
    for (let axis = 0; axis < 3; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      if (corners[0] > 0 === corners[1 << axis] > 0 || place[next] === 0 || place[last] === 0) continue;
      const [one, other] = corners[0] > 0 ? [boxStrides[next], boxStrides[last]] : [boxStrides[last], boxStrides[next]];
      const quad = [vertices[box], vertices[box - one], vertices[box - one - other], vertices[box - other]];
      if (!quad.includes(-1)) triangles.push(quad[0], quad[1], quad[2], quad[0], quad[2], quad[3]);
    }
  };

  for (let k = 0; k + 1 < zs.length; k++) {
    for (let j = 0; j + 1 < ys.length; j++) {
      for (let i = 0; i + 1 < xs.length; i++) {
        const cell = xs[i] + ys[j] * strides[1] + zs[k] * strides[2];
        let above = 0;
        for (let corner = 0; corner < 8; corner++) {
          corners[corner] = field[cell + offsets[corner]] - level;
          above += Number(corners[corner] > 0);
        }
        if (above % 8 !== 0 && !offsets.some((offset) => solid[cell + offset])) addBox([i, j, k]);
      }
    }
  }
  return {
    points: Float32Array.from(points),
    normals: Float32Array.from(normals),
    triangles: Uint32Array.from(triangles),
  };
}
