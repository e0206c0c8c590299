import type { Kernel, Store } from '../kernels/kernel.ts';
import { type Field, type Layout, ownBox } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Exchange } from '../team/exchange.ts';
import { haloExchange, wrapsLocally } from '../team/halo.ts';
import { runTogether, type Team } from '../team/team.ts';

/** Fills the ghosts of some fields along the periodic axes and between ranks, edges included. */
export class Wrap {
  private readonly kernels: Kernel[];
  private readonly halo: Exchange | null;

  constructor({ program, grid, layout }: { program: Program; grid: Grid; layout: Layout }, fields: readonly Field[]) {
    const { axes } = grid;
    this.kernels = axes.flatMap(({ cells }, axis) => {
      if (!wrapsLocally(grid, layout, axis)) return [];
      const box = ownBox(layout, (other) => {
        if (other === axis || !axes[other]) return [0, 1];
        return other < axis ? [-1, axes[other].cells + 1] : [0, axes[other].cells];
      });
      const stores = fields.flatMap(({ here }): Store[] => [
        [here.shift(axis, -1), here.shift(axis, cells - 1)],
        [here.shift(axis, cells), here],
      ]);
      return [program.kernel({ name: 'wrap', ...box, stores })];
    });
    this.halo = haloExchange(grid, layout, fields);
  }

  run(team: Team): void {
    for (let index = 0; index < this.kernels.length; index++) runTogether(team, this.kernels[index]);
    this.halo?.run(team);
  }
}
