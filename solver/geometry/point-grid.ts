import { hashTriple, tableSize } from './key-table.ts';
import { boundsOf } from './surface.ts';
import type { Bounds } from './types.ts';

/** A spatial hash of fixed points. Searches are quickest at a radius of about `cellSize`. */
export class PointGrid {
  /** The squared distances of the points that `near` last returned, in the same order. */
  readonly squares: Float64Array;
  private readonly found: Uint32Array;
  private readonly cellSize: number;
  private readonly bounds: Bounds;
  private readonly mask: number;
  private readonly starts: Uint32Array;
  /** Per point, in bucket order: its index, its coordinates, and the hash of its row of cells along x. */
  private readonly indices: Uint32Array;
  private readonly sorted: Float64Array;
  private readonly rows: Uint32Array;

  /** `points` holds x, y, z of each. */
  constructor(points: ArrayLike<number>, cellSize: number) {
    const count = points.length / 3;
    this.cellSize = cellSize;
    this.bounds = boundsOf(points);
    this.mask = tableSize(count) - 1;
    this.starts = new Uint32Array(this.mask + 2);
    this.indices = new Uint32Array(count);
    this.sorted = new Float64Array(points.length);
    this.rows = new Uint32Array(count);
    this.found = new Uint32Array(count);
    this.squares = new Float64Array(count);
    const rowOf = (point: number): number =>
      hashTriple(this.cell(points[3 * point + 1], 1), this.cell(points[3 * point + 2], 2), 0);
    const buckets = this.found;
    for (let point = 0; point < count; point++) {
      buckets[point] = (rowOf(point) + this.cell(points[3 * point], 0)) & this.mask;
      this.starts[buckets[point]]++;
    }
    for (let bucket = 0; bucket <= this.mask; bucket++) this.starts[bucket + 1] += this.starts[bucket];
    for (let point = count - 1; point >= 0; point--) {
      const slot = --this.starts[buckets[point]];
      this.indices[slot] = point;
      this.rows[slot] = rowOf(point);
      for (let axis = 0; axis < 3; axis++) this.sorted[3 * slot + axis] = points[3 * point + axis];
    }
  }

  private cell(coordinate: number, axis: number): number {
    const { min, max } = this.bounds;
    return Math.floor((Math.max(min[axis], Math.min(max[axis], coordinate)) - min[axis]) / this.cellSize);
  }

  /** The points within `radius`, in no particular order. The next search overwrites the result. */
  near(x: number, y: number, z: number, radius: number): Uint32Array {
    const { starts, mask, sorted, rows, found, squares, indices } = this;
    let count = 0;
    const scan = (from: number, to: number, row: number): void => {
      for (let slot = from; slot < to; slot++) {
        const dx = sorted[3 * slot] - x;
        const dy = sorted[3 * slot + 1] - y;
        const dz = sorted[3 * slot + 2] - z;
        const square = dx * dx + dy * dy + dz * dz;
        // Rows share buckets: a point counts only when its own row is scanned.
        if (square > radius * radius || (row >= 0 && rows[slot] !== row)) continue;
        squares[count] = square;
        found[count++] = indices[slot];
      }
    };
    const xLow = this.cell(x - radius, 0);
    const yLow = this.cell(y - radius, 1);
    const zLow = this.cell(z - radius, 2);
    const yHigh = this.cell(y + radius, 1);
    const zHigh = this.cell(z + radius, 2);
    const length = this.cell(x + radius, 0) - xLow + 1;
    if (!(length * (yHigh - yLow + 1) * (zHigh - zLow + 1) <= mask)) {
      scan(0, indices.length, -1);
      return found.subarray(0, count);
    }
    for (let k = zLow; k <= zHigh; k++) {
      for (let j = yLow; j <= yHigh; j++) {
        const row = hashTriple(j, k, 0);
        const first = (row + xLow) & mask;
        const wrapped = Math.max(0, first + length - mask - 1);
        scan(starts[first], starts[first + length - wrapped], row);
        if (wrapped > 0) scan(0, starts[wrapped], row);
      }
    }
    return found.subarray(0, count);
  }

  /** The nearest point that `accept` passes, however far; -1 if there is none. */
  nearest(x: number, y: number, z: number, accept?: (point: number) => boolean): number {
    for (let radius = this.cellSize; ; radius *= 2) {
      const found = this.near(x, y, z, radius);
      let best = -1;
      for (let slot = 0; slot < found.length; slot++) {
        if ((best < 0 || this.squares[slot] < this.squares[best]) && (!accept || accept(found[slot]))) best = slot;
      }
      if (best >= 0) return found[best];
      if (found.length === this.indices.length || !(radius < Infinity)) return -1;
    }
  }
}
