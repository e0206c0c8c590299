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
  private readonly rows: Int32Array;

  /** `points` holds x, y, z of each. */
  constructor(points: ArrayLike<number>, cellSize: number) {
    const count = points.length / 3;
    this.cellSize = cellSize;
    this.bounds = boundsOf(points);
    this.mask = tableSize(count) - 1;
    this.starts = new Uint32Array(this.mask + 2);
    this.indices = new Uint32Array(count);
    this.sorted = new Float64Array(points.length);
    this.rows = new Int32Array(count);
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
    const xLow = this.cell(x - radius, 0);
    const yLow = this.cell(y - radius, 1);
    const zLow = this.cell(z - radius, 2);
    const length = this.cell(x + radius, 0) - xLow + 1;
    const height = this.cell(y + radius, 1) - yLow + 1;
    const rowCount = height * (this.cell(z + radius, 2) - zLow + 1);
    // Where there are more cells to visit than points, one pass over the points is quicker.
    const everywhere = !(length * rowCount <= mask);
    let count = 0;
    for (let step = 0; step < (everywhere ? 1 : rowCount); step++) {
      const row = everywhere ? 0 : hashTriple(yLow + (step % height), zLow + Math.floor(step / height), 0) | 0;
      const first = everywhere ? 0 : (row + xLow) & mask;
      const last = everywhere ? mask + 1 : first + length;
      // The buckets of a row are consecutive, but may wrap round the end of the table.
      const end = last > mask ? indices.length + starts[last - mask - 1] : starts[last];
      for (let unwrapped = starts[first]; unwrapped < end; unwrapped++) {
        const slot = unwrapped < indices.length ? unwrapped : unwrapped - indices.length;
        // Rows share buckets: a point counts only when its own row is scanned.
        if (!everywhere && rows[slot] !== row) continue;
        const dx = sorted[3 * slot] - x;
        const dy = sorted[3 * slot + 1] - y;
        const dz = sorted[3 * slot + 2] - z;
        const square = dx * dx + dy * dy + dz * dz;
        if (!(square <= radius * radius)) continue;
        squares[count] = square;
        found[count++] = indices[slot];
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
