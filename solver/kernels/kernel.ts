import { shareStart } from '../mesh/split.ts';
import type { Expression, View } from './expression.ts';

export type RealArray = Float64Array | Float32Array;

/** From the first index up to, but not including, the second. */
export type Range = readonly [number, number];

export type Store = readonly [target: View, value: Expression];

export interface Total {
  /** `max` is of values that are never negative, and may miss a NaN; `sum` does not. */
  combine: 'sum' | 'max';
  value: Expression;
}

/**
 * A loop nest. At each point every value is computed before any is stored. Rows and planes run in ascending order, so
 * a row may read what the one before it stored; columns run in SIMD lanes and must not depend on each other.
 */
export interface KernelSpec {
  name: string;
  columns: Range;
  rows?: Range;
  planes?: Range;
  /** How many terms `sumOverTerms` adds up. */
  terms?: number;
  stores?: readonly Store[];
  totals?: readonly Total[];
}

/** Whole lines of a loop nest. */
export type Slab = Record<'rows' | 'planes', Range>;

export type KernelFunction = (
  firstRow: number,
  endRow: number,
  firstPlane: number,
  endPlane: number,
  block: number,
  sheet: number,
) => void;

/** Which of the threads this is. */
export interface Member {
  readonly rank: number;
  readonly size: number;
}

export { shareStart };

export class Kernel {
  readonly spec: Required<KernelSpec>;
  /** Where in the thread's own memory the totals go, in elements. They are stored as doubles, and then their round-off. */
  readonly totalsStart: number;
  /** This thread's totals from its last call, and what each sum lost as its rows were added up. */
  totals: Float64Array = new Float64Array(0);
  roundOff: Float64Array = new Float64Array(0);
  private call: KernelFunction = () => {
    throw new Error('A kernel was called before its program was bound');
  };

  constructor(spec: KernelSpec, totalsStart: number) {
    this.spec = { rows: [0, 1], planes: [0, 1], terms: 0, stores: [], totals: [], ...spec };
    this.totalsStart = totalsStart;
  }

  bind(call: KernelFunction, results: Float64Array): void {
    this.call = call;
    this.totals = results.subarray(0, this.spec.totals.length);
    this.roundOff = results.subarray(this.spec.totals.length);
  }

  /** Runs the whole loop nest on this thread. */
  run(block: number, sheet: number): void {
    const { rows, planes } = this.spec;
    this.call(rows[0], rows[1], planes[0], planes[1], block, sheet);
  }

  /**
   * Runs this thread's slab: its share of the planes or, where there is only one, of the rows. `within` leaves out the
   * rows and planes beyond it.
   */
  runShare({ rank, size }: Member, within: Slab = this.spec): void {
    const { rows, planes } = this.spec;
    const firstRow = Math.max(rows[0], within.rows[0]);
    const firstPlane = Math.max(planes[0], within.planes[0]);
    const height = Math.min(rows[1], within.rows[1]) - firstRow;
    const depth = Math.min(planes[1], within.planes[1]) - firstPlane;
    const first = shareStart(depth > 1 ? depth : height, rank, size);
    const end = shareStart(depth > 1 ? depth : height, rank + 1, size);
    if (depth > 1) this.call(firstRow, firstRow + height, firstPlane + first, firstPlane + end, 0, 0);
    else this.call(firstRow + first, firstRow + end, firstPlane, firstPlane + depth, 0, 0);
  }
}
