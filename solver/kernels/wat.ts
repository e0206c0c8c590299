import { Constant, indices, View } from './expression.ts';
import { CALL_LEVEL, COLUMN_LEVEL, Graph, type GraphNode, PLANE_LEVEL, ROW_LEVEL, TERM_LEVEL } from './graph.ts';
import type { Kernel } from './kernel.ts';
import { MemoryText, type Target } from './wat-memory.ts';

const INSTRUCTIONS = {
  add: 'add',
  subtract: 'sub',
  multiply: 'mul',
  divide: 'div',
  max: 'pmax',
  min: 'pmin',
  sqrt: 'sqrt',
  abs: 'abs',
};

/** A value that varies within a row has one local for each vector of a pair. */
const localOf = (node: GraphNode, half: number): string => `$value${node.id}_${node.level >= COLUMN_LEVEL ? half : 0}`;
const get = (node: GraphNode, half: number): string => `(local.get ${localOf(node, half)})`;
const increment = (name: string, by: number): string =>
  `(local.tee ${name} (i32.add (local.get ${name}) (i32.const ${by})))`;

const repeat = (counter: string, count: number, body: string): string =>
  count > 0 ? `(local.set ${counter} (i32.const ${count}))\n(loop\n${body}(br_if 0 ${increment(counter, -1)}))\n` : '';

const loop = (index: string, first: string, end: string, body: string): string =>
  `(if (i32.lt_s (local.tee ${index} (local.get ${first})) (local.get ${end})) (then (loop\n${body}` +
  `(br_if 0 (i32.lt_s ${increment(index, 1)} (local.get ${end}))))))\n`;

/** Knuth's two-sum: what was lost as `$term` was added to `$before`. */
function noteRoundOff(index: number): string {
  const [total, before, term] = [`total${index}`, 'before', 'term'].map((name) => `(local.get $${name})`);
  const taken = `(f64.sub ${total} ${before})`;
  const lost = `(f64.add (f64.sub ${before} (f64.sub ${total} ${taken})) (f64.sub ${term} ${taken}))`;
  return `(local.set $roundOff${index} (f64.add (local.get $roundOff${index}) ${lost}))`;
}

/** One kernel as a WebAssembly function: SIMD along the columns, with invariant values hoisted out of the loops. */
class FunctionText {
  private readonly kernel: Kernel;
  private readonly target: Target;
  private readonly shape: string;
  private readonly totalsOffset: number;
  private readonly graph = new Graph();
  private readonly stored: GraphNode[];
  private readonly totalled: GraphNode[];
  private readonly memory: MemoryText;
  /** Products that are computed inside the sum that uses them. */
  private readonly fusedProducts = new Map<GraphNode, GraphNode>();

  constructor(kernel: Kernel, target: Target) {
    const { stores, totals } = kernel.spec;
    this.kernel = kernel;
    this.totalsOffset = kernel.totalsStart * target.elementBytes;
    this.stored = stores.map(([, value]) => this.graph.result(value));
    this.totalled = totals.map(({ value }) => this.graph.result(value));
    const loaded = this.graph.nodes.flatMap(({ source }) => (source instanceof View ? [source] : []));
    const views = [...loaded, ...stores.map(([view]) => view)];
    this.target =
      views.length > 0 && views.every(({ narrow }) => narrow) ? { ...target, elementBytes: 4, lanes: 4 } : target;
    this.shape = this.target.lanes === 2 ? 'f64x2' : 'f32x4';
    this.memory = new MemoryText(this.target, views);
    if (target.fused) for (const node of this.graph.nodes) this.fuse(node);
  }

  private fuse(node: GraphNode): void {
    const { source, operands } = node;
    const candidates =
      source === 'add' || source === 'sumOverTerms' ? operands : source === 'subtract' ? [operands[1]] : [];
    const fused = candidates.findLast(
      (operand) => operand.source === 'multiply' && operand.uses === 1 && operand.level >= node.level,
    );
    if (fused) this.fusedProducts.set(node, fused);
  }

  private splat(value: number): string {
    const text = Number.isFinite(value) ? `${value}` : value > 0 ? 'inf' : '-inf';
    return `(v128.const ${this.shape} ${`${text} `.repeat(this.target.lanes)})`;
  }

  private value(node: GraphNode, half: number, columns: number): string {
    const { source, operands } = node;
    const { shape } = this;
    const [first, second, third] = operands.map((operand) => get(operand, half));
    if (source instanceof Constant) return this.splat(source.value);
    if (source instanceof View) return this.memory.load(source, half, columns);
    if (source === 'wherePositive') return `(v128.and (${shape}.gt ${first} ${this.splat(0)}) ${second})`;
    // V8 gets the upper half of a joined f64x2.neg wrong.
    if (source === 'negate') return `(${shape}.mul ${first} ${this.splat(-1)})`;
    if (source === 'select') return `(v128.bitselect ${second} ${third} (${shape}.gt ${first} ${this.splat(0)}))`;

    const fused = this.fusedProducts.get(node);
    if (!fused)
      return source === 'sumOverTerms'
        ? `(${shape}.add ${get(node, half)} ${first})`
        : `(${shape}.${INSTRUCTIONS[source]} ${first} ${second ?? ''})`;
    const addend = source === 'sumOverTerms' ? get(node, half) : operands[0] === fused ? second : first;
    const factors = fused.operands.map((operand) => get(operand, half)).join(' ');
    return `(${shape}.relaxed_${source === 'subtract' ? 'nmadd' : 'madd'} ${factors} ${addend})`;
  }

  /** The text for each vector that holds some of the `columns`. */
  private perVector(columns: number, text: (half: number) => string): string {
    return indices(Math.ceil(columns / this.target.lanes))
      .map(text)
      .join('');
  }

  /** V8 carries every local round a loop, used or not, and will not join a pair whose halves it sees leave that way. */
  private forget(level: number, columns: number): string {
    if (columns <= this.target.lanes) return '';
    const nodes = this.graph.nodes.filter((node) => node.level === level);
    return nodes
      .map((node) => this.perVector(columns, (half) => `(local.set ${localOf(node, half)} (local.get $zero))`))
      .join('');
  }

  /** Computes the values that belong in one loop. Sums over terms grow in the term loop. */
  private values(level: number, columns = this.target.lanes): string {
    const absorbed = new Set(this.fusedProducts.values());
    return this.graph.nodes
      .filter((node) => (node.source === 'sumOverTerms' ? TERM_LEVEL : node.level) === level && !absorbed.has(node))
      .map((node) =>
        this.perVector(columns, (half) => `(local.set ${localOf(node, half)} ${this.value(node, half, columns)})\n`),
      )
      .join('');
  }

  private termLoop(columns: number): string {
    const { terms } = this.kernel.spec;
    const sums = this.graph.nodes.filter(({ source }) => source === 'sumOverTerms');
    return [
      ...sums.map((node) => this.perVector(columns, (half) => `(local.set ${localOf(node, half)} ${this.splat(0)})\n`)),
      repeat(
        '$termsLeft',
        terms,
        this.values(TERM_LEVEL, columns) + this.forget(TERM_LEVEL, columns) + this.memory.advance(TERM_LEVEL, 1),
      ),
      this.memory.advance(TERM_LEVEL, -terms),
    ].join('');
  }

  /** So many columns at once: a pair of vectors, one, or part of one. */
  private group(columns: number): string {
    const { stores, totals } = this.kernel.spec;
    const { lanes } = this.target;
    const mask = indices(4).map((word) => (word * lanes < 4 * columns ? -1 : 0));
    const totalled = this.totalled.map((node, index) =>
      this.perVector(columns, (half) => {
        const value =
          columns < lanes ? `(v128.and ${get(node, half)} (v128.const i32x4 ${mask.join(' ')}))` : get(node, half);
        const instruction = totals[index].combine === 'sum' ? 'add' : 'pmax';
        return `(local.set $rowTotal${index} (${this.shape}.${instruction} (local.get $rowTotal${index}) ${value}))\n`;
      }),
    );
    // With the upper half first, the joined store needs no second one to keep the order of traps.
    const halves = columns > lanes ? [1, 0] : [0];
    const stored = this.stored.flatMap((node, index) =>
      halves.map((half) => this.memory.store(stores[index][0], get(node, half), half, columns)),
    );
    return [
      this.termLoop(columns),
      this.values(COLUMN_LEVEL, columns),
      ...totalled,
      ...stored,
      this.forget(COLUMN_LEVEL, columns),
      this.memory.advance(COLUMN_LEVEL, columns),
    ].join('');
  }

  /** Totals move to double precision after each row, so that long sums keep their digits in single. */
  private collectRowTotals(): string {
    const texts = this.kernel.spec.totals.map(({ combine }, index) => {
      const instruction = `f64.${combine === 'sum' ? 'add' : 'max'}`;
      const row = indices(this.target.lanes)
        .map((lane) => `(${this.shape}.extract_lane ${lane} (local.get $rowTotal${index}))`)
        .map((value) => (this.shape === 'f32x4' ? `(f64.promote_f32 ${value})` : value))
        .reduce((sum, value) => `(${instruction} ${sum} ${value})`);
      return [
        `(local.set $term ${row})`,
        `(local.set $before (local.get $total${index}))`,
        `(local.set $total${index} (${instruction} (local.get $before) (local.get $term)))`,
        combine === 'sum' ? noteRoundOff(index) : '',
        `(local.set $rowTotal${index} ${this.splat(0)})\n`,
      ].join('\n');
    });
    return texts.join('');
  }

  text(exportName: string): string {
    const { columns, totals } = this.kernel.spec;
    const { lanes } = this.target;
    const count = columns[1] - columns[0];
    const stride = this.target.paired && totals.length === 0 && this.memory.isContiguous() ? 2 * lanes : lanes;
    const enter = (level: number): string => this.memory.aim(level, columns[0]) + this.values(level);
    const row = [
      enter(ROW_LEVEL),
      repeat('$vectorsLeft', Math.floor(count / stride), this.group(stride)),
      count % stride >= lanes ? this.group(lanes) : '',
      count % lanes ? this.group(count % lanes) : '',
      this.collectRowTotals(),
    ].join('');
    return [
      `(func (export "${exportName}")`,
      ...['firstRow', 'endRow', 'firstPlane', 'endPlane', 'block', 'sheet'].map((name) => `(param $${name} i32)`),
      ...['row', 'plane', 'vectorsLeft', 'termsLeft'].map((name) => `(local $${name} i32)`),
      '(local $zero v128) (local $term f64) (local $before f64)',
      this.memory.locals(),
      ...this.graph.nodes.map(({ id }) => `(local $value${id}_0 v128) (local $value${id}_1 v128)`),
      ...totals.map(
        (_, index) => `(local $rowTotal${index} v128) (local $total${index} f64) (local $roundOff${index} f64)`,
      ),
      enter(CALL_LEVEL),
      loop('$plane', '$firstPlane', '$endPlane', enter(PLANE_LEVEL) + loop('$row', '$firstRow', '$endRow', row)),
      ...['total', 'roundOff']
        .flatMap((name) => totals.map((_, index) => `(local.get $${name}${index})`))
        .map((value, slot) => `(f64.store offset=${this.totalsOffset + 8 * slot} (global.get $thread) ${value})`),
      ')',
    ].join('\n');
  }
}

/** A module that exports each kernel under its index, and imports the shared memory and the thread's own address. */
export function moduleText(kernels: readonly Kernel[], target: Target, pages: number): string {
  return [
    '(module',
    `(import "host" "memory" (memory ${target.address === 'i64' ? 'i64' : ''} ${pages} ${pages} shared))`,
    `(import "host" "thread" (global $thread ${target.address}))`,
    ...kernels.map((kernel, index) => new FunctionText(kernel, target).text(`${index}`)),
    ')',
  ].join('\n');
}
