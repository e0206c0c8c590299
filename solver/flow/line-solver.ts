import { ROW } from '../kernels/expression.ts';
import type { Kernel, RealArray, Store } from '../kernels/kernel.ts';
import type { Block, Program } from '../kernels/program.ts';
import type { Panel } from '../pressure/panel.ts';
import { factorise, type LineFactors, type LineOperator } from './line-operator.ts';

/**
 * Solves (1 - weight L) f = r on the lines of a panel. On a periodic axis the last unknown borders a tridiagonal system:
 * the others are found as y + response * last, and the last row then gives it.
 */
export class LineSolver {
  private readonly program: Program;
  private readonly operator: LineOperator;
  /** Rows of the tridiagonal system. */
  private readonly rows: number;
  private readonly blocks: LineFactors<Block> & Record<'response' | 'closing', Block>;
  private factors: LineFactors<RealArray> | undefined;

  constructor(program: Program, operator: LineOperator) {
    const table = (): Block => program.scratch(operator.lower.length);
    this.program = program;
    this.operator = operator;
    this.rows = operator.lower.length - Number(operator.periodic);
    this.blocks = { scale: table(), carry: table(), back: table(), response: table(), closing: program.scratch(3) };
  }

  kernels(panel: Panel): Kernel[] {
    const { rows, blocks } = this;
    const kernel = (name: string, first: number, end: number, store: Store): Kernel =>
      this.program.kernel({
        name: `diffusion ${name}`,
        columns: [0, panel.width],
        rows: [first, end],
        stores: [store],
      });
    const [rising, falling] = [panel.rows(0, { row: 1 }), panel.rows(rows - 1, { row: -1 })];
    const [scale, carry, response] = [blocks.scale, blocks.carry, blocks.response].map((block) =>
      block.view({ row: 1 }),
    );
    const sweeps = [
      kernel('forward', 0, rows, [rising, rising.times(scale).plus(rising.shift(ROW, -1).times(carry))]),
      kernel('back', 1, rows, [
        falling,
        falling.plus(falling.shift(ROW, -1).times(blocks.back.view({ row: -1 }, rows - 1))),
      ]),
    ];
    if (!this.operator.periodic || rows === 0) return sweeps;
    const last = panel.rows(rows, {});
    const [own, before, after] = [last, panel.rows(rows - 1, {}), panel.rows(0, {})].map((row, index) =>
      row.times(blocks.closing.view({}, index)),
    );
    return [
      ...sweeps,
      kernel('close', 0, 1, [last, own.plus(before).plus(after)]),
      kernel('respond', 0, rows, [rising, rising.plus(last.times(response))]),
    ];
  }

  /** Each thread factorises for itself: it costs one line's work. */
  setWeight(weight: number): void {
    const { operator, rows, blocks } = this;
    this.factors ??= { scale: blocks.scale.values, carry: blocks.carry.values, back: blocks.back.values };
    factorise(operator, weight, rows, this.factors);
    if (!operator.periodic || rows === 0) return;

    const { scale, carry, back } = this.factors;
    const { lower, upper } = operator;
    const response = blocks.response.values;
    response[0] = weight * lower[0] * scale[0];
    for (let row = 1; row < rows; row++) response[row] = carry[row] * response[row - 1];
    response[rows - 1] += back[rows - 1];
    for (let row = rows - 2; row >= 0; row--) response[row] += back[row] * response[row + 1];
    const inversePivot = 1 / (1 + weight * (lower[rows] * (1 - response[rows - 1]) + upper[rows] * (1 - response[0])));
    blocks.closing.values[0] = inversePivot;
    blocks.closing.values[1] = weight * lower[rows] * inversePivot;
    blocks.closing.values[2] = weight * upper[rows] * inversePivot;
  }
}
