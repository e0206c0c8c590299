import { type Range, type Slab, shareStart } from '../kernels/kernel.ts';
import { type Field, type Layout, ownCells } from '../kernels/layout.ts';
import type { Grid } from '../mesh/grid.ts';
import { wrapsLocally } from '../team/halo.ts';
import type { SharedArrays } from '../team/shared-arrays.ts';
import type { Team } from '../team/team.ts';
import { joinTrees, numberTrees } from './forest.ts';
import { RegionSeams } from './region-seams.ts';

/**
 * The sets of cells that open faces join. Each line of cells along x is cut into runs at its closed faces, and runs are
 * joined by union-find, so the cost goes with the number of lines and not of cells.
 */
export class Regions {
  /** The rows and planes of this rank's lines, which are numbered with the row running fastest. */
  readonly rows: Range;
  readonly planes: Range;
  /** By line: its first run. One more entry ends the last line. */
  readonly firstRuns: Int32Array;
  /** By run: its first column, the one after its last, and its region. Cells with no open face are in no run. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly labels: Int32Array;
  /** By line: whether any face between its cells is closed. */
  private readonly broken: Int32Array;
  private readonly counted: Int32Array;
  private readonly grid: Grid;
  private readonly layout: Layout;
  private readonly coefficients: Field[];
  private readonly height: number;
  private readonly seams: RegionSeams | null;

  constructor(grid: Grid, layout: Layout, coefficients: Field[], shared: SharedArrays) {
    this.rows = ownCells(layout, 1);
    this.planes = ownCells(layout, 2);
    this.height = this.rows[1] - this.rows[0];
    const lines = this.height * (this.planes[1] - this.planes[0]);
    this.seams = layout.split && new RegionSeams(grid, layout, layout.split, coefficients);
    this.grid = grid;
    this.layout = layout;
    this.coefficients = coefficients;
    this.firstRuns = shared.integers(lines + 1);
    this.broken = shared.integers(lines);
    this.counted = shared.integers(1);
    // Room for the worst case. The system backs only the pages that are used.
    [this.starts, this.ends, this.labels] = [0, 1, 2].map(() => shared.integers(lines * layout.cells[0]));
  }

  get count(): number {
    return this.counted[0];
  }

  private lineOf(row: number, plane: number): number {
    return row - this.rows[0] + (plane - this.planes[0]) * this.height;
  }

  /** The index of the region of one of this rank's cells, or -1 if it has no open face. */
  of(column: number, row: number, plane: number): number {
    const line = this.lineOf(row, plane);
    for (let run = this.firstRuns[line]; run < this.firstRuns[line + 1] && this.starts[run] <= column; run++) {
      if (column < this.ends[run]) return this.labels[run];
    }
    return -1;
  }

  /** The element of a line's first cell. */
  elementOf(line: number): number {
    const { rows, planes, height } = this;
    const { strides, origin } = this.layout;
    return origin + (rows[0] + (line % height)) * strides[1] + (planes[0] + Math.floor(line / height)) * strides[2];
  }

  /** Every thread calls this, with the lines outside which no coefficient has changed. */
  refresh(team: Team, { rows, planes }: Slab): void {
    const { cells } = this.layout;
    const { values } = this.coefficients[0].block;
    const firstRow = Math.max(rows[0], this.rows[0]);
    const firstPlane = Math.max(planes[0], this.planes[0]);
    const height = Math.max(0, Math.min(rows[1], this.rows[1]) - firstRow);
    const count = height * Math.max(0, Math.min(planes[1], this.planes[1]) - firstPlane);
    const last = shareStart(count, team.rank + 1, team.size);
    for (let index = shareStart(count, team.rank, team.size); index < last; index++) {
      const line = this.lineOf(firstRow + (index % height), firstPlane + Math.floor(index / height));
      let element = this.elementOf(line);
      const end = element + cells[0] - 1;
      while (element < end && values[element] > 0) element++;
      this.broken[line] = element < end || cells[0] === 1 ? 1 : 0;
    }
    team.barrier();
    if (team.rank === 0) {
      this.findRuns();
      this.joinRuns();
      const found = numberTrees(this.labels, this.firstRuns[this.broken.length]);
      this.counted[0] = this.seams?.join(team.alone, this, found) ?? found;
    }
    team.barrier();
  }

  private hasOpenFace(element: number): boolean {
    for (let axis = 0; axis < this.coefficients.length; axis++) {
      const { values } = this.coefficients[axis].block;
      if (values[element] > 0 || values[element - this.layout.strides[axis]] > 0) return true;
    }
    return false;
  }

  private findRuns(): void {
    const { broken, firstRuns, starts, ends, labels } = this;
    const [columns] = this.layout.cells;
    const { values } = this.coefficients[0].block;
    let runs = 0;
    for (let line = 0; line < broken.length; line++) {
      const first = this.elementOf(line);
      for (let start = 0, end = 0; start < columns; start = end) {
        end = broken[line] ? start + 1 : columns;
        while (end < columns && values[first + end - 1] > 0) end++;
        if (end === start + 1 && !this.hasOpenFace(first + start)) continue;
        starts[runs] = start;
        ends[runs] = end;
        labels[runs] = runs++;
      }
      firstRuns[line + 1] = runs;
    }
  }

  /** Joins the runs of a line to those of the next along `axis`, wherever a face between them is open. */
  private joinLines(line: number, next: number, axis: number): void {
    const { firstRuns, starts, ends } = this;
    const { values } = this.coefficients[axis].block;
    const first = this.elementOf(line);
    let run = firstRuns[line];
    let other = firstRuns[next];
    while (run < firstRuns[line + 1] && other < firstRuns[next + 1]) {
      const end = Math.min(ends[run], ends[other]);
      let column = Math.max(starts[run], starts[other]);
      while (column < end && !(values[first + column] > 0)) column++;
      if (column < end) joinTrees(this.labels, run, other);
      if (ends[run] === end) run++;
      else other++;
    }
  }

  /** Leaves in `labels` each run's parent. */
  private joinRuns(): void {
    const { firstRuns, grid, layout, height } = this;
    const lines = this.broken.length;
    const { values } = this.coefficients[0].block;
    const rowsWrap = wrapsLocally(grid, layout, 1);
    const planesWrap = grid.dimension === 3 && wrapsLocally(grid, layout, 2);
    for (let line = 0; line < lines; line++) {
      const isLastRow = line % height === height - 1;
      if (values[this.elementOf(line) - 1] > 0) joinTrees(this.labels, firstRuns[line], firstRuns[line + 1] - 1);
      if (!isLastRow || rowsWrap) this.joinLines(line, line + 1 - (isLastRow ? height : 0), 1);
      if (line + height < lines || planesWrap) this.joinLines(line, (line + height) % lines, 2);
    }
  }
}
