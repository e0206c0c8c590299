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
  abs: 'abs',
  negate: 'neg',
};

const get = (node: GraphNode): string => `(local.get $value${node.id})`;
const increment = (name: string, by: number): string =>
  `(local.tee ${name} (i32.add (local.get ${name}) (i32.const ${by})))`;

const repeat = (counter: string, count: number, body: string): string =>
  count > 0 ? `(local.set ${counter} (i32.const ${count}))\n(loop\n${body}(br_if 0 ${increment(counter, -1)}))\n` : '';

const loop = (index: string, first: string, end: string, body: string): string =>
  `(if (i32.lt_s (local.tee ${index} (local.get ${first})) (local.get ${end})) (then (loop\n${body}` +
  `(br_if 0 (i32.lt_s ${increment(index, 1)} (local.get ${end}))))))\n`;

/** One kernel as a WebAssembly function: SIMD along the columns, with invariant values hoisted out of the loops. */
class FunctionText {
  private readonly kernel: Kernel;
  private readonly target: Target;
  private readonly shape: string;
  private readonly graph = new Graph();
  private readonly stored: GraphNode[];
  private readonly totalled: GraphNode[];
  private readonly memory: MemoryText;
  /** Products that are computed inside the sum that uses them. */
  private readonly fusedProducts = new Map<GraphNode, GraphNode>();

  constructor(kernel: Kernel, target: Target) {
    const { stores, totals } = kernel.spec;
    this.kernel = kernel;
    this.target = target;
    this.shape = target.lanes === 2 ? 'f64x2' : 'f32x4';
    this.stored = stores.map(([, value]) => this.graph.result(value));
    this.totalled = totals.map(({ value }) => this.graph.result(value));
    const loaded = this.graph.nodes.flatMap(({ source }) => (source instanceof View ? [source] : []));
    this.memory = new MemoryText(target, [...loaded, ...stores.map(([view]) => view)]);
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

  private multiplyAdd(instruction: 'madd' | 'nmadd', { operands }: GraphNode, addend: GraphNode): string {
    return `(${this.shape}.relaxed_${instruction} ${get(operands[0])} ${get(operands[1])} ${get(addend)})`;
  }

  private value(node: GraphNode, lanes: number): string {
    const { source, operands } = node;
    const fused = this.fusedProducts.get(node);
    if (source instanceof Constant) return this.splat(source.value);
    if (source instanceof View) return this.memory.load(source, lanes);
    if (source === 'sumOverTerms') {
      return fused ? this.multiplyAdd('madd', fused, node) : `(${this.shape}.add ${get(node)} ${get(operands[0])})`;
    }
    if (source === 'wherePositive')
      return `(v128.and (${this.shape}.gt ${get(operands[0])} ${this.splat(0)}) ${get(operands[1])})`;
    if (fused)
      return this.multiplyAdd(source === 'add' ? 'madd' : 'nmadd', fused, operands[operands[0] === fused ? 1 : 0]);
    return `(${this.shape}.${INSTRUCTIONS[source]} ${operands.map(get).join(' ')})`;
  }

  /** Computes the values that belong in one loop. Sums over terms grow in the term loop. */
  private values(level: number, lanes = this.target.lanes): string {
    const absorbed = new Set(this.fusedProducts.values());
    return this.graph.nodes
      .filter((node) => (node.source === 'sumOverTerms' ? TERM_LEVEL : node.level) === level && !absorbed.has(node))
      .map((node) => `(local.set $value${node.id} ${this.value(node, lanes)})\n`)
      .join('');
  }

  private termLoop(lanes: number): string {
    const { terms } = this.kernel.spec;
    const sums = this.graph.nodes.filter(({ source }) => source === 'sumOverTerms');
    return [
      ...sums.map((node) => `(local.set $value${node.id} ${this.splat(0)})\n`),
      repeat('$termsLeft', terms, this.values(TERM_LEVEL, lanes) + this.memory.advance(TERM_LEVEL, 1)),
      this.memory.advance(TERM_LEVEL, -terms),
    ].join('');
  }

  /** One vector of columns, of which the first `lanes` count. */
  private vector(lanes: number): string {
    const { stores, totals } = this.kernel.spec;
    const mask = `(v128.const i32x4 ${indices(4)
      .map((word) => (word * this.target.lanes < 4 * lanes ? -1 : 0))
      .join(' ')})`;
    const totalled = this.totalled.map((node, index) => {
      const value = lanes === this.target.lanes ? get(node) : `(v128.and ${get(node)} ${mask})`;
      const instruction = totals[index].combine === 'sum' ? 'add' : 'pmax';
      return `(local.set $rowTotal${index} (${this.shape}.${instruction} (local.get $rowTotal${index}) ${value}))\n`;
    });
    const stored = this.stored.map((node, index) => this.memory.store(stores[index][0], get(node), lanes));
    return [this.termLoop(lanes), this.values(COLUMN_LEVEL, lanes), ...totalled, ...stored].join('');
  }

  /** Totals move to double precision after each row, so that long sums keep their digits in single. */
  private collectRowTotals(): string {
    const texts = this.kernel.spec.totals.map(({ combine }, index) => {
      const total = indices(this.target.lanes).reduce((sum, lane) => {
        const value = `(${this.shape}.extract_lane ${lane} (local.get $rowTotal${index}))`;
        return `(f64.${combine === 'sum' ? 'add' : 'max'} ${sum} ${this.shape === 'f32x4' ? `(f64.promote_f32 ${value})` : value})`;
      }, `(local.get $total${index})`);
      return `(local.set $total${index} ${total})\n(local.set $rowTotal${index} ${this.splat(0)})\n`;
    });
    return texts.join('');
  }

  text(exportName: string): string {
    const { columns, totals } = this.kernel.spec;
    const { lanes, elementBytes } = this.target;
    const count = columns[1] - columns[0];
    const enter = (level: number): string => this.memory.aim(level, columns[0]) + this.values(level);
    const row = [
      enter(ROW_LEVEL),
      repeat('$vectorsLeft', Math.floor(count / lanes), this.vector(lanes) + this.memory.advance(COLUMN_LEVEL, lanes)),
      count % lanes ? this.vector(count % lanes) : '',
      this.collectRowTotals(),
    ].join('');
    const totalsOffset = this.kernel.totalsStart * elementBytes;
    return [
      `(func (export "${exportName}")`,
      ...['firstRow', 'endRow', 'firstPlane', 'endPlane', 'block', 'sheet'].map((name) => `(param $${name} i32)`),
      ...['row', 'plane', 'vectorsLeft', 'termsLeft'].map((name) => `(local $${name} i32)`),
      this.memory.locals(),
      ...this.graph.nodes.map(({ id }) => `(local $value${id} v128)`),
      ...totals.map((_, index) => `(local $rowTotal${index} v128) (local $total${index} f64)`),
      enter(CALL_LEVEL),
      loop('$plane', '$firstPlane', '$endPlane', enter(PLANE_LEVEL) + loop('$row', '$firstRow', '$endRow', row)),
      ...totals.map(
        (_, index) => `(f64.store offset=${totalsOffset + 8 * index} (global.get $thread) (local.get $total${index}))`,
      ),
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
