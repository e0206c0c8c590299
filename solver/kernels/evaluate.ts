import {
  BLOCK,
  COLUMN,
  type Constant,
  type Expression,
  Operation,
  PLANE,
  ROW,
  SHEET,
  TERM,
  View,
} from './expression.ts';
import type { Kernel, KernelFunction, RealArray } from './kernel.ts';
import type { Program } from './program.ts';

/** Interprets a kernel one point at a time. It is slow and obvious: the oracle for the generated code. */
export function plainKernel(program: Program, kernel: Kernel, buffer: ArrayBufferLike, rank: number): KernelFunction {
  const { columns, terms, stores, totals } = kernel.spec;
  const own = program.threadStart(rank);
  const memory = program.reals(buffer, 0, program.threadStart(rank + 1));
  const singles = new Float32Array(buffer);
  const memoryOf = (view: View): RealArray => (view.narrow ? singles : memory);
  // The second half is for their round-off, which stays at zero.
  const results = new Float64Array(buffer, (own + kernel.totalsStart) * program.elementBytes, 2 * totals.length);
  const round = program.precision === 'single' ? Math.fround : (value: number): number => value;
  const at = [0, 0, 0, 0, 0, 0];
  /** At this point: a part that is used twice would otherwise double the work at every level. */
  const known = new Map<Expression, number>();

  const elementOf = (view: View): number =>
    view.strides.reduce(
      (element, stride, index) => element + stride * at[index],
      view.start + (view.perThread ? own * (view.narrow ? 2 : 1) : 0),
    );

  function apply({ operator, operands: [first, second, third] }: Operation): number {
    switch (operator) {
      case 'add':
        return evaluate(first) + evaluate(second);
      case 'subtract':
        return evaluate(first) - evaluate(second);
      case 'multiply':
        return evaluate(first) * evaluate(second);
      case 'divide':
        return evaluate(first) / evaluate(second);
      case 'max':
        return Math.max(evaluate(first), evaluate(second));
      case 'min':
        return Math.min(evaluate(first), evaluate(second));
      case 'sqrt':
        return Math.sqrt(evaluate(first));
      case 'select':
        return evaluate(evaluate(first) > 0 ? second : third);
      case 'abs':
        return Math.abs(evaluate(first));
      case 'negate':
        return -evaluate(first);
      case 'wherePositive':
        return evaluate(first) > 0 ? evaluate(second) : 0;
      case 'sumOverTerms': {
        let total = 0;
        for (at[TERM] = 0; at[TERM] < terms; at[TERM]++) total += evaluate(first);
        return total;
      }
    }
  }

  function evaluate(expression: Expression): number {
    if (expression instanceof View) return memoryOf(expression)[elementOf(expression)];
    if (!(expression instanceof Operation)) return round((expression as Constant).value);
    const value = known.get(expression) ?? round(apply(expression));
    if (terms === 0) known.set(expression, value);
    return value;
  }

  function visitPoint(): void {
    known.clear();
    const values = stores.map(([, value]) => evaluate(value));
    for (const [index, { combine, value }] of totals.entries()) {
      results[index] = combine === 'sum' ? results[index] + evaluate(value) : Math.max(results[index], evaluate(value));
    }
    for (const [index, [target]] of stores.entries()) memoryOf(target)[elementOf(target)] = values[index];
  }

  return (firstRow, endRow, firstPlane, endPlane, block, sheet) => {
    results.fill(0);
    at[BLOCK] = block;
    at[SHEET] = sheet;
    for (at[PLANE] = firstPlane; at[PLANE] < endPlane; at[PLANE]++) {
      for (at[ROW] = firstRow; at[ROW] < endRow; at[ROW]++) {
        for (at[COLUMN] = columns[0]; at[COLUMN] < columns[1]; at[COLUMN]++) visitPoint();
      }
    }
  };
}
