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
  /** Empty until the program is bound. */
  values: RealArray = new Float64Array(0);

  constructor(start: number, length: number, perThread: boolean) {
    this.start = start;
    this.length = length;
    this.perThread = perThread;
  }

  view(strides: Strides, offset = 0): View {
    return new View(
      this.start + offset,
      INDEX_NAMES.map((name) => strides[name] ?? 0),
      this.perThread,
    );
  }
}

/** A number that kernels read and that changes between calls. Each thread sets its own copy. */
export class Parameter extends View {
  private readonly block: Block;

  constructor(block: Block) {
    super(block.start, block.view({}).strides, true);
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

  /** Zeroed memory that all threads see. `fill` runs once, on the thread that calls `fillTables`. */
  allocate(length: number, fill?: (values: RealArray) => void): Block {
    const block = new Block(this.sharedLength, length, false);
    this.sharedLength += this.padded(length);
    this.blocks.push(block);
    if (fill) this.fills.push(() => fill(block.values));
    return block;
  }

  table(length: number, entry: (index: number) => number): Block {
    return this.allocate(length, (values) => {
      for (let index = 0; index < length; index++) values[index] = entry(index);
    });
  }

  /** Zeroed memory of which each thread has its own. */
  scratch(length: number): Block {
    const block = new Block(this.threadLength, length, true);
    this.threadLength += this.padded(length);
    this.blocks.push(block);
    return block;
  }

  parameter(): Parameter {
    return new Parameter(this.scratch(1));
  }

  kernel(spec: KernelSpec): Kernel {
    const totalsStart = spec.totals ? this.scratch((8 * spec.totals.length) / this.elementBytes).start : 0;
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
      block.values = this.reals(buffer, block.start + (block.perThread ? own : 0), block.length);
    }
    for (const [index, kernel] of this.kernels.entries()) {
      const offset = (own + kernel.totalsStart) * this.elementBytes;
      kernel.bind(functions[index], new Float64Array(buffer, offset, kernel.spec.totals.length));
    }
  }

  fillTables(): void {
    for (const fill of this.fills) fill();
  }
}
