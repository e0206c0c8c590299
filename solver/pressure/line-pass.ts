import { lift } from '../kernels/expression.ts';
import { type Kernel, shareStart } from '../kernels/kernel.ts';
import { type Field, type Layout, ownCells } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import type { Team } from '../team/team.ts';
import type { Transposition } from '../team/transposition.ts';
import type { Panel, Run, Workspace } from './panel.ts';

/** The axis along which a panel's lines lie side by side (its blocks), and the remaining one (its sheets). */
export const crossAxes = (axis: number): [number, number] => (axis === 0 ? [1, 2] : [0, 3 - axis]);

export interface LineWork {
  axis: number;
  readOrder: Run[];
  /** Blocks and sheets count from the first of this rank's cells in `layout`. */
  steps(workspace: Workspace, layout: Layout): Kernel[];
  writeOrder: Run[];
}

export interface Pass {
  run(team: Team): void;
}

/** Applies the same steps to every line of a field along one axis, in place, a panel at a time. */
class LinePass implements Pass {
  private readonly blocks: number;
  private readonly panels: number;
  private readonly fullPanel: Kernel[];
  private readonly lastPanel: Kernel[];

  constructor(program: Program, layout: Layout, field: Field, workspace: Workspace, work: LineWork) {
    const { strides } = layout;
    const own = strides.map((_, axis) => ownCells(layout, axis));
    const cells = own.map(([first, end]) => end - first);
    const origin = own.reduce((element, [first], axis) => element + first * strides[axis], layout.origin);
    const [across, beyond] = crossAxes(work.axis);
    const entry = workspace.current;
    const { width } = entry;
    const steps = work.steps(workspace, layout);
    const exit = workspace.current;

    const copy = (name: 'gather' | 'scatter', panel: Panel, order: Run[], lines: number): Kernel[] =>
      order.map(({ count, cell, step, row, rowStep }) => {
        const inField = field.block.view(
          {
            column: strides[across],
            row: step * strides[work.axis],
            block: width * strides[across],
            sheet: strides[beyond],
          },
          origin + cell * strides[work.axis],
        );
        const inPanel = panel.rows(row, { row: rowStep });
        const store = name === 'gather' ? ([inPanel, inField] as const) : ([inField, inPanel] as const);
        return program.kernel({ name, columns: [0, lines], rows: [0, count], stores: [store] });
      });
    const pipeline = (lines: number): Kernel[] => [
      ...copy('gather', entry, work.readOrder, lines),
      ...steps,
      ...copy('scatter', exit, work.writeOrder, lines),
    ];
    // The FFT pairs lines, so stale values in unused ones would leak their round-off into the rest.
    const clearFrom = (line: number): Kernel =>
      program.kernel({
        name: 'clear',
        columns: [line, width],
        rows: [0, cells[work.axis]],
        stores: [[entry.rows(0, { row: 1 }), lift(0)]],
      });

    const leftOver = cells[across] % width;
    this.blocks = Math.ceil(cells[across] / width);
    this.panels = this.blocks * cells[beyond];
    this.fullPanel = cells[across] >= width ? pipeline(width) : [];
    this.lastPanel = leftOver ? [clearFrom(leftOver), ...pipeline(leftOver)] : this.fullPanel;
  }

  run(team: Team): void {
    const end = shareStart(this.panels, team.rank + 1, team.size);
    for (let panel = shareStart(this.panels, team.rank, team.size); panel < end; panel++) {
      const block = panel % this.blocks;
      const sheet = (panel - block) / this.blocks;
      const kernels = block === this.blocks - 1 ? this.lastPanel : this.fullPanel;
      for (let step = 0; step < kernels.length; step++) kernels[step].run(block, sheet);
    }
    team.barrier();
  }
}

/**
 * The passes that do some work on a field, in order. Where the grid is split, there is a `transposition`: the field moves
 * there when its lines are cut, and stays for as long as they are whole.
 */
export function linePasses(
  program: Program,
  home: { layout: Layout; field: Field },
  transposition: Transposition | null,
  workspace: Workspace,
  work: LineWork[],
): Pass[] {
  const moves = transposition?.exchanges(home.field);
  const passes: Pass[] = [];
  let place = home;
  for (const each of work) {
    if (transposition && moves && place.layout.split?.axis === each.axis) {
      passes.push(place === home ? moves.there : moves.back);
      place = place === home ? transposition : home;
    }
    passes.push(new LinePass(program, place.layout, place.field, workspace, each));
  }
  return moves && place !== home ? [...passes, moves.back] : passes;
}
