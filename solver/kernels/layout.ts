import type { Grid } from '../mesh/grid.ts';
import type { Split } from '../mesh/split.ts';
import type { View } from './expression.ts';
import type { KernelSpec, Range, RealArray } from './kernel.ts';
import type { Block, Program } from './program.ts';

/** A value per cell, or per upper face of each cell, with ghosts from index -1 down and from `cells` up on each axis. */
export interface Field {
  block: Block;
  /** For kernels. */
  here: View;
}

/**
 * Where a grid's cells lie in the block of a field. Plain data. Indices are always those of the whole grid, also where
 * the block holds only one rank's slab and the ghosts round it.
 */
export interface Layout {
  /** Along x, y and z; a 2D grid has one cell along z, with stride 0. */
  cells: [number, number, number];
  strides: [number, number, number];
  /** The element of cell (0, 0, 0), or where it would be. */
  origin: number;
  length: number;
  /** The number of ghost layers. */
  halo: number;
  split: Split | null;
}

/** Elements to which rows are aligned: one SIMD vector in single precision, two in double. */
const ROW_ALIGNMENT = 4;

/** The cells along an axis that are this rank's. */
export const ownCells = ({ cells, split }: Pick<Layout, 'cells' | 'split'>, axis: number): Range =>
  split?.axis === axis ? [split.starts[split.rank], split.starts[split.rank + 1]] : [0, cells[axis]];

/** The same, with so many ghosts at the ends of the domain: they belong to the rank beside them. */
export function ownNodes(layout: Layout, axis: number, ghosts = Infinity): Range {
  const [first, end] = ownCells(layout, axis);
  return first === end
    ? [first, end]
    : [first === 0 ? -ghosts : first, end === layout.cells[axis] ? end + ghosts : end];
}

/** `halo` is at most the alignment. Rows are padded even with none, lest they all fall in the same few sets of the cache. */
export function layoutOf(grid: Grid, halo = 1, split: Split | null = null): Layout {
  const cells = [0, 1, 2].map((axis) => grid.axes[axis]?.cells ?? 1) as Layout['cells'];
  const own = cells.map((_, axis) => ownCells({ cells, split }, axis));
  const [columns, rows, planes] = own.map(([first, end]) => end - first + 2 * halo);
  const rowStride = Math.ceil((columns + (halo === 0 ? 2 : 0)) / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const planeStride = grid.dimension === 3 ? rowStride * rows : 0;
  return {
    cells,
    strides: [1, rowStride, planeStride],
    origin: ROW_ALIGNMENT - own[0][0] + (halo - own[1][0]) * rowStride + (halo - own[2][0]) * planeStride,
    length: ROW_ALIGNMENT + rowStride * rows * (grid.dimension === 3 ? planes : 1),
    halo,
    split,
  };
}

/** The first element, ghosts included, of a sheet of cells across the last axis. The next sheet's follow its last. */
export const sheetStart = ({ origin, strides, halo }: Layout, axis: number, sheet: number): number =>
  origin + sheet * strides[axis] - halo * (axis === 2 ? 1 + strides[1] : 1);

export function allocateField(
  program: Program,
  { strides, origin, length }: Layout,
  fill?: (values: RealArray) => void,
  precision = program.precision,
): Field {
  const block = program.allocate(length, fill, precision);
  return { block, here: block.view({ column: strides[0], row: strides[1], plane: strides[2] }, origin) };
}

export type Box = Pick<Required<KernelSpec>, 'columns' | 'rows' | 'planes'>;

export const boxOf = (range: (axis: number) => Range): Box => ({ columns: range(0), rows: range(1), planes: range(2) });

export const overlap = (first: Range, second: Range): Range => [
  Math.max(first[0], second[0]),
  Math.min(first[1], second[1]),
];

/** This rank's part of a box. It may be empty. */
export const ownBox = (layout: Layout, range: (axis: number) => Range): Box =>
  boxOf((axis) => overlap(range(axis), ownNodes(layout, axis)));

/** This rank's cells next to a face of the domain, which is numbered as in `FACE_NAMES`. */
export function besideFace(layout: Layout, face: number): Box {
  const { cells } = layout;
  const cell = (face & 1) * (cells[face >> 1] - 1);
  return ownBox(layout, (axis) => (axis === face >> 1 ? [cell, cell + 1] : [0, cells[axis]]));
}

/** This rank's. */
export const allCells = (layout: Layout): Box => boxOf((axis) => ownCells(layout, axis));
