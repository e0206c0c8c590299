import type { Precision } from '../case/schema.ts';
import { INDEX_NAMES, type Strides, View } from './expression.ts';
import { Kernel, type KernelFunction, type KernelSpec, type RealArray } from './kernel.ts';

const VECTOR_BYTES = 16;
const CACHE_LINE_BYTES = 64;

/** A run of reals in the program's memory. */
export class Block {
  readonly start: number;
  readonly length: number;
  readonly perThread: boolean;
  /** Whether it holds singles in a program of doubles. `start` and `length` then count singles. */
  readonly narrow: boolean;
  /** Empty until the program is bound. */
  values: RealArray = new Float64Array(0);

  constructor(start: number, length: number, perThread: boolean, narrow: boolean) {
    this.start = start;
    this.length = length;
    this.perThread = perThread;
    this.narrow = narrow;
  }

  view(strides: Strides, offset = 0): View {
    return new View(
      this.start + offset,
      INDEX_NAMES.map((name) => strides[name] ?? 0),
      this.perThread,
      this.narrow,
    );
  }
}

/** A number that kernels read and that changes between calls. Each thread sets its own copy. */
export class Parameter extends View {
  private readonly block: Block;

  constructor(block: Block) {
    super(block.start, block.view({}).strides, true, block.narrow);
    this.block = block;
  }

  set(value: number): void {
    this.block.values[0] = value;
  }
}

/**
 * The memory and kernels of one run. Every thread declares the same program, in the same order, and so arrives at the
 * same addresses; one of them then compiles it and fills its tables, and each binds it to the shared memory.
 */
export class Program {
  readonly precision: Precision;
  readonly elementBytes: number;
  /** Reals in a SIMD vector. */
  readonly lanes: number;
  readonly kernels: Kernel[] = [];
  private readonly blocks: Block[] = [];
  private readonly fills: (() => void)[] = [];
  private sharedLength = 0;
  private threadLength = 0;

  constructor(precision: Precision) {
    this.precision = precision;
    this.elementBytes = precision === 'double' ? 8 : 4;
    this.lanes = VECTOR_BYTES / this.elementBytes;
  }

  /** Whole cache lines, an odd number of them so that equal blocks use different cache sets, with room to overread. */
  private padded(length: number): number {
    const line = CACHE_LINE_BYTES / this.elementBytes;
    return (Math.ceil((length + this.lanes) / line) | 1) * line;
  }

  private reserve(length: number, perThread: boolean, precision: Precision): Block {
    const packing = precision === 'single' && this.precision === 'double' ? 2 : 1;
    const end = perThread ? 'threadLength' : 'sharedLength';
    const block = new Block(packing * this[end], length, perThread, packing === 2);
    this[end] += this.padded(Math.ceil(length / packing));
    this.blocks.push(block);
    return block;
  }

  /**
   * Zeroed memory that all threads see. `fill` runs once, on the thread that calls `fillTables`. A program of doubles
   * may hold blocks of singles: a kernel that touches nothing else computes in single precision, twice as fast.
   */
  allocate(length: number, fill?: (values: RealArray) => void, precision = this.precision): Block {
    const block = this.reserve(length, false, precision);
    if (fill) this.fills.push(() => fill(block.values));
    return block;
  }

  table(length: number, entry: (index: number) => number, precision = this.precision): Block {
    return this.allocate(
      length,
      (values) => {
        for (let index = 0; index < length; index++) values[index] = entry(index);
      },
      precision,
    );
  }

  /** Zeroed memory of which each thread has its own. */
  scratch(length: number): Block {
    return this.reserve(length, true, this.precision);
  }

  parameter(precision = this.precision): Parameter {
    return new Parameter(this.reserve(1, true, precision));
  }

  kernel(spec: KernelSpec): Kernel {
    const totalsStart = spec.totals ? this.scratch((16 * spec.totals.length) / this.elementBytes).start : 0;
    const kernel = new Kernel(spec, totalsStart);
    this.kernels.push(kernel);
    return kernel;
  }

  /** The element at which a thread's own memory begins. */
  threadStart(rank: number): number {
    return this.sharedLength + rank * this.threadLength;
  }

  bytes(threads: number): number {
    return this.threadStart(threads) * this.elementBytes;
  }

  reals(buffer: ArrayBufferLike, start: number, length: number): RealArray {
    const offset = start * this.elementBytes;
    return this.precision === 'double'
      ? new Float64Array(buffer, offset, length)
      : new Float32Array(buffer, offset, length);
  }

  /** `functions` holds a back end's version of each kernel, in order. */
  bind(buffer: ArrayBufferLike, rank: number, functions: readonly KernelFunction[]): void {
    const own = this.threadStart(rank);
    for (const block of this.blocks) {
      const base = block.perThread ? own : 0;
      block.values = block.narrow
        ? new Float32Array(buffer, 8 * base + 4 * block.start, block.length)
        : this.reals(buffer, base + block.start, block.length);
    }
    for (const [index, kernel] of this.kernels.entries()) {
      const offset = (own + kernel.totalsStart) * this.elementBytes;
      kernel.bind(functions[index], new Float64Array(buffer, offset, 2 * kernel.spec.totals.length));
    }
  }

  fillTables(): void {
    for (const fill of this.fills) fill();
  }
}
