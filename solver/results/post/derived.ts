import { clamp, type Lattice } from './lattice.ts';

/** The weights that give the slope at `at` of the parabola, or line, through the points. */
function slopeWeights(points: Float64Array, at: number): number[] {
  if (points.length === 2) return [1 / (points[0] - points[1]), 1 / (points[1] - points[0]), 0];
  return [0, 1, 2].map((own) => {
    const [one, other] = [points[(own + 1) % 3], points[(own + 2) % 3]];
    return (2 * at - one - other) / ((points[own] - one) * (points[own] - other));
  });
}

/** ∂u_component/∂x_axis, to second order on any spacing, also at the ends. */
export function derivative(lattice: Lattice, velocity: Float32Array, component: number, axis: number): Float32Array {
  const slopes = new Float32Array(lattice.cells);
  const centres = lattice.centres[axis];
  const count = centres.length;
  if (count < 2) return slopes;
  const stride = lattice.strides[axis];
  const firsts = Int32Array.from(centres, (_, index) => clamp(index - 1, 0, Math.max(0, count - 3)));
  const weights = Float64Array.from(
    Array.from(firsts).flatMap((first, index) => slopeWeights(centres.subarray(first, first + 3), centres[index])),
  );
  const second = 3 * stride;
  const third = count > 2 ? 6 * stride : 0;
  for (let cell = 0; cell < lattice.cells; ) {
    for (let index = 0; index < count; index++) {
      const shift = 3 * (firsts[index] - index) * stride + component;
      for (const end = cell + stride; cell < end; cell++) {
        const at = 3 * cell + shift;
        slopes[cell] =
          weights[3 * index] * velocity[at] +
          weights[3 * index + 1] * velocity[at + second] +
          weights[3 * index + 2] * velocity[at + third];
      }
    }
  }
  return slopes;
}

/** One component of ∇ × u. */
export function vorticity(lattice: Lattice, velocity: Float32Array, axis: number): Float32Array {
  const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
  const result = derivative(lattice, velocity, last, next);
  const other = derivative(lattice, velocity, next, last);
  for (let cell = 0; cell < result.length; cell++) result[cell] -= other[cell];
  return result;
}

export function vorticityMagnitude(lattice: Lattice, velocity: Float32Array): Float32Array {
  const [x, y, z] = [0, 1, 2].map((axis) => vorticity(lattice, velocity, axis));
  for (let cell = 0; cell < x.length; cell++) x[cell] = Math.sqrt(x[cell] ** 2 + y[cell] ** 2 + z[cell] ** 2);
  return x;
}

/** Hunt's Q = (|Ω|² - |S|²) / 2 = -(∂u_i/∂x_j)(∂u_j/∂x_i) / 2: positive where rotation outweighs strain. */
export function qCriterion(lattice: Lattice, velocity: Float32Array): Float32Array {
  const result = new Float32Array(lattice.cells);
  for (let row = 0; row < lattice.dimension; row++) {
    for (let column = 0; column <= row; column++) {
      const one = derivative(lattice, velocity, row, column);
      const other = row === column ? one : derivative(lattice, velocity, column, row);
      const weight = row === column ? 0.5 : 1;
      for (let cell = 0; cell < result.length; cell++) result[cell] -= weight * one[cell] * other[cell];
    }
  }
  return result;
}

export function magnitude(vectors: Float32Array): Float32Array {
  const result = new Float32Array(vectors.length / 3);
  for (let at = 0; at < result.length; at++) {
    result[at] = Math.sqrt(vectors[3 * at] ** 2 + vectors[3 * at + 1] ** 2 + vectors[3 * at + 2] ** 2);
  }
  return result;
}

export function componentOf(vectors: Float32Array, axis: number): Float32Array {
  const result = new Float32Array(vectors.length / 3);
  for (let at = 0; at < result.length; at++) result[at] = vectors[3 * at + axis];
  return result;
}
