import { BLOCK, COLUMN, INDEX_NAMES, indices, PLANE, ROW, SHEET, TERM, type View } from './expression.ts';
import { COLUMN_LEVEL, levelOf, ROW_LEVEL } from './graph.ts';

export interface Target {
  elementBytes: number;
  lanes: number;
  /** i64 for a memory above 4 GB. */
  address: 'i32' | 'i64';
  /** Whether relaxed SIMD's fused multiply-add may be used. */
  fused: boolean;
  /** Whether to work on two neighbouring vectors at once, which the engine then joins into one of 256 bits. */
  paired: boolean;
}

interface Pointer {
  name: string;
  /** The view with the lowest start; the others are fixed offsets from it. */
  base: View;
}

const familyOf = ({ strides, perThread, narrow }: View): string => `${strides}:${perThread}:${narrow}`;

/** WebAssembly text for a kernel's loads and stores. Views with equal strides share one running pointer. */
export class MemoryText {
  private readonly target: Target;
  private readonly pointers = new Map<string, Pointer>();

  constructor(target: Target, views: readonly View[]) {
    this.target = target;
    for (const view of views) {
      const pointer = this.pointers.get(familyOf(view)) ?? { name: `$pointer${this.pointers.size}`, base: view };
      if (view.start < pointer.base.start) pointer.base = view;
      this.pointers.set(familyOf(view), pointer);
    }
  }

  private sizeOf(view: View): number {
    return view.narrow ? 4 : this.target.elementBytes;
  }

  /** Singles in a kernel that computes in double precision. */
  private isConverted(view: View): boolean {
    return this.sizeOf(view) < this.target.elementBytes;
  }

  private bytes(view: View, elements: number): string {
    const { address } = this.target;
    const bytes = elements * this.sizeOf(view);
    // Cell zero of a rank's slab may lie far outside its memory; the sums that lead back in wrap round alike.
    return `(${address}.const ${address === 'i32' ? bytes | 0 : bytes})`;
  }

  private each(text: (pointer: Pointer) => string): string {
    return [...this.pointers.values()].map(text).join('');
  }

  locals(): string {
    return this.each(({ name }) => `(local ${name} ${this.target.address})`);
  }

  /** Aims the pointers that vary at this level; those that vary inside a row are aimed at its `firstColumn`. */
  aim(level: number, firstColumn: number): string {
    const { address } = this.target;
    return this.each(({ name, base }) => {
      const { start, strides, perThread } = base;
      if (Math.min(levelOf(strides), ROW_LEVEL) !== level) return '';
      const parts = [ROW, PLANE, BLOCK, SHEET]
        .filter((index) => strides[index])
        .map((index) => {
          const value = `(local.get $${INDEX_NAMES[index]})`;
          return `(${address}.mul ${address === 'i64' ? `(i64.extend_i32_s ${value})` : value} ${this.bytes(base, strides[index])})`;
        });
      if (perThread) parts.push('(global.get $thread)');
      const first = this.bytes(base, start + firstColumn * strides[COLUMN]);
      return `(local.set ${name} ${parts.reduce((total, part) => `(${address}.add ${total} ${part})`, first)})\n`;
    });
  }

  /** Moves the pointers by `count` columns or terms. */
  advance(level: number, count: number): string {
    return this.each(({ name, base }) => {
      const elements = count * base.strides[level === COLUMN_LEVEL ? COLUMN : TERM];
      return elements
        ? `(local.set ${name} (${this.target.address}.add (local.get ${name}) ${this.bytes(base, elements)}))\n`
        : '';
    });
  }

  private access(view: View, lane: number, immediate = ''): string {
    const { name, base } = this.pointers.get(familyOf(view)) as Pointer;
    const offset = (view.start - base.start + lane * view.strides[COLUMN]) * this.sizeOf(view);
    return `offset=${offset} ${immediate} (local.get ${name})`;
  }

  /** Whether no view has to be converted, or gathered or scattered lane by lane. */
  isContiguous(): boolean {
    return [...this.pointers.values()].every(
      ({ base }) => !this.isConverted(base) && (base.strides[COLUMN] === 0 || base.strides[COLUMN] === 1),
    );
  }

  private loadAsStored(view: View, half: number, columns: number): string {
    const { lanes } = this.target;
    const bits = 8 * this.sizeOf(view);
    if (view.strides[COLUMN] === 0) return `(v128.load${bits}_splat ${this.access(view, 0)})`;
    if (view.strides[COLUMN] === 1)
      return `(v128.${this.isConverted(view) ? 'load64_zero' : 'load'} ${this.access(view, half * lanes)})`;
    // Every other single of seven: a shuffle of two vectors is quicker than four loads.
    if (view.strides[COLUMN] === 2 && columns === 4)
      return `(i8x16.shuffle 0 1 2 3 8 9 10 11 20 21 22 23 28 29 30 31 ${[0, 1.5].map((lane) => `(v128.load ${this.access(view, lane)})`).join(' ')})`;
    return indices(columns - 1).reduce(
      (vector, last) => `(v128.load${bits}_lane ${this.access(view, last + 1, `${last + 1}`)} ${vector})`,
      `(v128.load${bits}_zero ${this.access(view, 0)})`,
    );
  }

  /** The first or second vector of a group of `columns`. Lanes beyond those hold anything. */
  load(view: View, half: number, columns: number): string {
    const vector = this.loadAsStored(view, half, columns);
    return this.isConverted(view) ? `(f64x2.promote_low_f32x4 ${vector})` : vector;
  }

  store(view: View, value: string, half: number, columns: number): string {
    const { lanes } = this.target;
    const vector = this.isConverted(view) ? `(f32x4.demote_f64x2_zero ${value})` : value;
    if (view.strides[COLUMN] === 1 && columns >= lanes) {
      return this.isConverted(view)
        ? `(v128.store64_lane ${this.access(view, 0, '0')} ${vector})\n`
        : `(v128.store ${this.access(view, half * lanes)} ${vector})\n`;
    }
    return indices(columns)
      .map((lane) => `(v128.store${8 * this.sizeOf(view)}_lane ${this.access(view, lane, `${lane}`)} ${vector})\n`)
      .join('');
  }
}
