import type { View } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import type { Block, Program } from '../kernels/program.ts';

/** SIMD vectors across a panel: enough independent work to hide latencies, yet two panels stay in the first cache. */
const PANEL_VECTORS = 8;
/** Rows past the end of a line that a step may scribble on. */
export const SPARE_ROWS = 4;

/**
 * A thread's copy of a few neighbouring grid lines, side by side: row i holds cell i of each. Whatever the lines'
 * direction in the grid, work along them is then SIMD across them. Row -1 is always zero.
 */
export class Panel {
  readonly width: number;
  private readonly block: Block;

  constructor(program: Program, longestLine: number) {
    this.width = PANEL_VECTORS * program.lanes;
    this.block = program.scratch((1 + longestLine + SPARE_ROWS) * this.width);
  }

  /** Row `first`, moving by the given numbers of rows with each of the kernel's indices. */
  rows(first: number, { row = 0, plane = 0, term = 0 }): View {
    const { width } = this;
    return this.block.view(
      { column: 1, row: row * width, plane: plane * width, term: term * width },
      (1 + first) * width,
    );
  }
}

/** The two panels between which steps move the lines. `current` is where the next step finds them. */
export class Workspace {
  current: Panel;
  other: Panel;

  constructor(program: Program, longestLine: number) {
    this.current = new Panel(program, longestLine);
    this.other = new Panel(program, longestLine);
  }

  swap(): void {
    [this.current, this.other] = [this.other, this.current];
  }
}

/** Cells 0, `step`, 2 `step`, ... of a line, counted from `cell`, go to rows `row`, `row + rowStep`, ... of a panel. */
export interface Run {
  count: number;
  cell: number;
  step: number;
  row: number;
  rowStep: number;
}

export const inOrder = (cells: number): Run[] => [{ count: cells, cell: 0, step: 1, row: 0, rowStep: 1 }];

/** A change of basis along one axis that makes its second difference diagonal. */
export interface Transform {
  /** The order in which it wants the cells. Modes are always in plain order. */
  cellOrder: Run[];
  forward(workspace: Workspace): Kernel[];
  backward(workspace: Workspace): Kernel[];
  /** Backward after forward multiplies by this. */
  gain: number;
  /** Of minus the second difference, by mode. Exactly zero for the constant. */
  eigenvalue(mode: number): number;
}
