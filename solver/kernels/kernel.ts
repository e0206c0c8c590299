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

/** Where the share of `rank` begins when `count` items are dealt out in order; it ends where the next begins. */
export const shareStart = (count: number, rank: number, size: number): number => Math.floor((count * rank) / size);

export class Kernel {
  readonly spec: Required<KernelSpec>;
  /** Where in the thread's own memory the totals go, in elements. They are stored as doubles. */
  readonly totalsStart: number;
  /** This thread's totals from its last call. */
  totals: Float64Array = new Float64Array(0);
  private call: KernelFunction = () => {
    throw new Error('A kernel was called before its program was bound');
  };

  constructor(spec: KernelSpec, totalsStart: number) {
    this.spec = { rows: [0, 1], planes: [0, 1], terms: 0, stores: [], totals: [], ...spec };
    this.totalsStart = totalsStart;
  }

  bind(call: KernelFunction, totals: Float64Array): void {
    this.call = call;
    this.totals = totals;
  }

  /** Runs the whole loop nest on this thread. */
  run(block: number, sheet: number): void {
    const { rows, planes } = this.spec;
    this.call(rows[0], rows[1], planes[0], planes[1], block, sheet);
  }

  /** Runs this thread's slab: its share of the planes or, where there is only one, of the rows. */
  runShare({ rank, size }: Member): void {
    const { rows, planes } = this.spec;
    const slabs = planes[1] - planes[0] > 1 ? planes : rows;
    const first = slabs[0] + shareStart(slabs[1] - slabs[0], rank, size);
    const end = slabs[0] + shareStart(slabs[1] - slabs[0], rank + 1, size);
    if (slabs === planes) this.call(rows[0], rows[1], first, end, 0, 0);
    else this.call(first, end, planes[0], planes[1], 0, 0);
  }
}
