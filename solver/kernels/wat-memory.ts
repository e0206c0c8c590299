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

const familyOf = ({ strides, perThread }: View): string => `${strides}:${perThread}`;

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

  private bytes(elements: number): string {
    return `(${this.target.address}.const ${elements * this.target.elementBytes})`;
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
    return this.each(({ name, base: { start, strides, perThread } }) => {
      if (Math.min(levelOf(strides), ROW_LEVEL) !== level) return '';
      const parts = [ROW, PLANE, BLOCK, SHEET]
        .filter((index) => strides[index])
        .map((index) => {
          const value = `(local.get $${INDEX_NAMES[index]})`;
          return `(${address}.mul ${address === 'i64' ? `(i64.extend_i32_s ${value})` : value} ${this.bytes(strides[index])})`;
        });
      if (perThread) parts.push('(global.get $thread)');
      const first = this.bytes(start + firstColumn * strides[COLUMN]);
      return `(local.set ${name} ${parts.reduce((total, part) => `(${address}.add ${total} ${part})`, first)})\n`;
    });
  }

  /** Moves the pointers by `count` columns or terms. */
  advance(level: number, count: number): string {
    return this.each(({ name, base }) => {
      const elements = count * base.strides[level === COLUMN_LEVEL ? COLUMN : TERM];
      return elements
        ? `(local.set ${name} (${this.target.address}.add (local.get ${name}) ${this.bytes(elements)}))\n`
        : '';
    });
  }

  private access(view: View, lane: number, immediate = ''): string {
    const { name, base } = this.pointers.get(familyOf(view)) as Pointer;
    const offset = (view.start - base.start + lane * view.strides[COLUMN]) * this.target.elementBytes;
    return `offset=${offset} ${immediate} (local.get ${name})`;
  }

  /** Whether no view has to be gathered or scattered lane by lane. */
  isContiguous(): boolean {
    return [...this.pointers.values()].every(({ base }) => base.strides[COLUMN] === 0 || base.strides[COLUMN] === 1);
  }

  /** The first or second vector of a group of `columns`. Lanes beyond those hold anything. */
  load(view: View, half: number, columns: number): string {
    const { elementBytes, lanes } = this.target;
    const bits = 8 * elementBytes;
    if (view.strides[COLUMN] === 0) return `(v128.load${bits}_splat ${this.access(view, 0)})`;
    if (view.strides[COLUMN] === 1) return `(v128.load ${this.access(view, half * lanes)})`;
    return indices(columns - 1).reduce(
      (vector, last) => `(v128.load${bits}_lane ${this.access(view, last + 1, `${last + 1}`)} ${vector})`,
      `(v128.load${bits}_zero ${this.access(view, 0)})`,
    );
  }

  store(view: View, vector: string, half: number, columns: number): string {
    const { elementBytes, lanes } = this.target;
    if (view.strides[COLUMN] === 1 && columns >= lanes)
      return `(v128.store ${this.access(view, half * lanes)} ${vector})\n`;
    return indices(columns)
      .map((lane) => `(v128.store${8 * elementBytes}_lane ${this.access(view, lane, `${lane}`)} ${vector})\n`)
      .join('');
  }
}
