import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { type Axis, gapAfter } from '../mesh/grid.ts';

/** A run of a line's values that a dense matrix transforms on its own. */
export interface Part {
  first: number;
  size: number;
  /**
   * On an axis that is its own mirror image, the values are first folded: f(i) + f(n-1-i) at i, and f(i) - f(n-1-i)
   * at n-1-i. The halves then transform apart, for half the work. This is the sign of the mirror cell; 0 when unfolded.
   */
  parity: 1 | -1 | 0;
}

export interface Modes {
  /** Of minus the second difference, ascending. */
  eigenvalues: number[];
  forward(mode: number, value: number): number;
  backward(value: number, mode: number): number;
}

/**
 * Eigenvectors of the second difference W^-1 K, with W the cell widths and K symmetric, from those of the symmetric
 * W^-1/2 K W^-1/2. In a folded part, the unknown i stands for its cell and the mirror cell together.
 */
export function modesOf(axis: Axis, { first, size, parity }: Part): Modes {
  const { cells, widths, periodic } = axis;
  const holds = (cell: number): boolean => cell >= first && cell < first + size;
  const unknownOf = (cell: number): number => (holds(cell) ? cell : cells - 1 - cell) - first;
  // The middle cell of an odd count is its own mirror image, and vanishes from the odd part.
  const signOf = (cell: number): number => (holds(cell) ? (parity < 0 ? -1 : 1) : holds(cells - 1 - cell) ? 1 : 0);

  const copies = new Float64Array(size);
  for (let cell = 0; cell < cells; cell++) if (signOf(cell)) copies[unknownOf(cell)]++;
  const roots = copies.map((count, unknown) => Math.sqrt(count * widths[first + unknown]));

  const operator = Matrix.zeros(size, size);
  for (let face = 0; face < (periodic ? cells : cells - 1); face++) {
    const ends = [face, (face + 1) % cells]
      .map((cell, end) => ({ unknown: unknownOf(cell), sign: signOf(cell) * (end ? -1 : 1) }))
      .filter(({ sign }) => sign !== 0);
    for (const row of ends) {
      for (const column of ends) {
        const entry = (row.sign * column.sign) / (gapAfter(axis, face) * (roots[row.unknown] * roots[column.unknown]));
        operator.set(row.unknown, column.unknown, operator.get(row.unknown, column.unknown) + entry);
      }
    }
  }
  const { realEigenvalues: eigenvalues, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(operator, {
    assumeSymmetric: true,
  });
  if (parity >= 0) eigenvalues[0] = 0;
  return {
    eigenvalues,
    forward: (mode, value) => (vectors.get(value, mode) * roots[value]) / copies[value],
    backward: (value, mode) => vectors.get(value, mode) / roots[value],
  };
}
