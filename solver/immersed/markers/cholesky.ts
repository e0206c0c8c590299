import type { SharedArrays } from '../../team/shared-arrays.ts';
import type { Team } from '../../team/team.ts';

const rowStart = (row: number): number => (row * (row + 1)) / 2;

/** A symmetric positive matrix, and then its Cholesky factor, as a packed lower triangle that all threads share. */
export class Cholesky {
  readonly size: number;
  private readonly entries: Float64Array;

  constructor(size: number, shared: SharedArrays) {
    this.size = size;
    this.entries = shared.doubles(rowStart(size));
  }

  /** Sets a row up to its diagonal, which is raised by the share `shift`. A row of zeros becomes one that does nothing. */
  setRow(row: number, values: Float64Array, shift: number): void {
    this.entries.set(values.subarray(0, row), rowStart(row));
    this.entries[rowStart(row) + row] = values[row] > 0 ? values[row] * (1 + shift) : Number.MAX_VALUE;
  }

  /** The sum over the first `count` columns of a row times `values` from `offset` on. */
  private product(row: number, values: Float64Array, offset: number, count: number): number {
    const { entries } = this;
    const start = rowStart(row);
    let [even, odd] = [count % 2 ? entries[start + count - 1] * values[offset + count - 1] : 0, 0];
    for (let column = 0; column + 1 < count; column += 2) {
      even += entries[start + column] * values[offset + column];
      odd += entries[start + column + 1] * values[offset + column + 1];
    }
    return even + odd;
  }

  /** By columns, with the rows dealt out to the threads. */
  factorise(team: Team): void {
    const { entries, size } = this;
    for (let column = 0; column < size; column++) {
      const start = rowStart(column);
      team.barrier();
      const left = entries[start + column] - this.product(column, entries, start, column);
      // A pivot lost in round-off belongs to a marker that only repeats others, and it is left out.
      const pivot = left > 1e-14 * entries[start + column] ? Math.sqrt(left) : Math.sqrt(Number.MAX_VALUE);
      for (let row = column + 1 + team.rank; row < size; row += team.size) {
        entries[rowStart(row) + column] =
          (entries[rowStart(row) + column] - this.product(row, entries, start, column)) / pivot;
      }
      team.barrier();
      if (team.rank === 0) entries[start + column] = pivot;
    }
    team.barrier();
  }

  /** In place. */
  solve(values: Float64Array): void {
    const { entries, size } = this;
    for (let row = 0; row < size; row++)
      values[row] = (values[row] - this.product(row, values, 0, row)) / entries[rowStart(row) + row];
    for (let row = size - 1; row >= 0; row--) {
      const start = rowStart(row);
      const value = values[row] / entries[start + row];
      values[row] = value;
      for (let column = 0; column < row; column++) values[column] -= entries[start + column] * value;
    }
  }
}
