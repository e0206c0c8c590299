// The transform of a stretched axis: a product with the matrix of its eigenvectors.

import { COLUMN, indices, sumOverTerms } from '../kernels/expression.ts';
import type { Kernel, Store } from '../kernels/kernel.ts';
import type { Program } from '../kernels/program.ts';
import { type Axis, isMirrored } from '../mesh/grid.ts';
import { type Modes, modesOf, type Part } from './eigenvectors.ts';
import { inOrder, type Panel, SPARE_ROWS, type Transform, type Workspace } from './panel.ts';

/** Sums kept in registers, as rows by vectors: with their operands they must fit the 16 of x86-64. */
const TILE = { rows: SPARE_ROWS, vectors: 2 };

function multiply(
  program: Program,
  { current, other }: Workspace,
  { first, size }: Part,
  entry: (row: number, term: number) => number,
): Kernel {
  const tiles = Math.ceil(size / TILE.rows);
  const columns = current.width / TILE.vectors;
  // Stored in the order of use: tile, term, row within the tile.
  const matrix = program.table(tiles * size * TILE.rows, (index) => {
    const row = Math.floor(index / (size * TILE.rows)) * TILE.rows + (index % TILE.rows);
    return row < size ? entry(row, Math.floor(index / TILE.rows) % size) : 0;
  });
  const stores = indices(TILE.rows).flatMap((row) =>
    indices(TILE.vectors).map((vector): Store => {
      const source = current.rows(first, { term: 1 }).shift(COLUMN, vector * columns);
      const factor = matrix.view({ row: size * TILE.rows, term: TILE.rows }, row);
      return [
        other.rows(first + row, { row: TILE.rows }).shift(COLUMN, vector * columns),
        sumOverTerms(source.times(factor)),
      ];
    }),
  );
  return program.kernel({ name: 'eigenvector product', columns: [0, columns], rows: [0, tiles], terms: size, stores });
}

function fold(program: Program, panel: Panel, cells: number): Kernel {
  const [low, high] = [panel.rows(0, { row: 1 }), panel.rows(cells - 1, { row: -1 })];
  const stores: Store[] = [
    [low, low.plus(high)],
    [high, low.minus(high)],
  ];
  return program.kernel({ name: 'fold', columns: [0, panel.width], rows: [0, cells >> 1], stores });
}

export function denseTransform(program: Program, axis: Axis): Transform {
  const { cells } = axis;
  const folded = cells > 1 && isMirrored(axis);
  const half = Math.ceil(cells / 2);
  const parts: Part[] = folded
    ? [
        { first: 0, size: half, parity: 1 },
        { first: half, size: cells - half, parity: -1 },
      ]
    : [{ first: 0, size: cells, parity: 0 }];

  // Solved on first use, so only the thread that fills the tables pays for it.
  let solved: Modes[] | undefined;
  const modes = (part: number): Modes => {
    solved ??= parts.map((each) => modesOf(axis, each));
    return solved[part];
  };
  const folding = (workspace: Workspace): Kernel[] => (folded ? [fold(program, workspace.current, cells)] : []);
  const products = (workspace: Workspace, direction: 'forward' | 'backward'): Kernel[] => {
    const kernels = parts.map((part, index) =>
      multiply(program, workspace, part, (row, term) => modes(index)[direction](row, term)),
    );
    workspace.swap();
    return kernels;
  };
  return {
    cellOrder: inOrder(cells),
    forward: (workspace) => [...folding(workspace), ...products(workspace, 'forward')],
    backward: (workspace) => [...products(workspace, 'backward'), ...folding(workspace)],
    gain: 1,
    eigenvalue: (mode) => {
      const part = parts.findLastIndex(({ first }) => first <= mode);
      return modes(part).eigenvalues[mode - parts[part].first];
    },
  };
}
