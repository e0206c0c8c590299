import { locate } from '../mesh/axis.ts';
import type { Axis, Grid } from '../mesh/grid.ts';
import { dice } from './dice.ts';
import { boundsOf } from './surface.ts';
import type { Bounds, Surface, Vector } from './types.ts';
import { mapVectors, perAxis } from './vector.ts';

/** Rounding to this fine a lattice hides the round-off by which one case differs from itself in other units. */
const LATTICE = 2 ** 26;

/** Coordinates in which every cell of the grid is a cube, however it is stretched. */
export class CellSpace {
  private readonly axes: Axis[];
  private readonly spacing: number;

  /** A length of 1 spans `spacing` cells. */
  constructor(grid: Grid, spacing = 1) {
    this.axes = grid.axes;
    this.spacing = spacing;
  }

  coordinate(axis: number, position: number): number {
    if (axis >= this.axes.length) return 0;
    const { faces, widths } = this.axes[axis];
    const cell = locate(faces, position);
    return Math.round(((cell + (position - faces[cell]) / widths[cell]) / this.spacing) * LATTICE) / LATTICE;
  }

  position(axis: number, coordinate: number): number {
    if (axis >= this.axes.length) return 0;
    const { faces, widths, cells } = this.axes[axis];
    const cell = Math.max(0, Math.min(cells - 1, Math.floor(coordinate * this.spacing)));
    return faces[cell] + (coordinate * this.spacing - cell) * widths[cell];
  }

  fromWorld(point: Vector): Vector {
    return [this.coordinate(0, point[0]), this.coordinate(1, point[1]), this.coordinate(2, point[2])];
  }

  toWorld(point: Vector): Vector {
    return perAxis((axis) => this.position(axis, point[axis]));
  }

  mapPoints(points: Float64Array): Float64Array {
    return mapVectors(points, (point) => this.fromWorld(point));
  }

  mapSurface(surface: Surface): Surface {
    return { ...surface, points: this.mapPoints(surface.points) };
  }
}

/** The narrowest and the widest cell that `bounds` reach along an axis. */
export function widthRange(grid: Grid, bounds: Bounds, axis: number): [number, number] {
  const { faces, widths } = grid.axes[axis];
  const inset = 1e-6 * (bounds.max[axis] - bounds.min[axis]);
  const covered = widths.subarray(locate(faces, bounds.min[axis] + inset), locate(faces, bounds.max[axis] - inset) + 1);
  return [Math.min(...covered), Math.max(...covered)];
}

/** The narrowest cell that a surface reaches: a scale for tolerances. */
export function finestWidth(grid: Grid, surface: Surface): number {
  const bounds = boundsOf(surface.points);
  return Math.min(...grid.axes.map((_, axis) => widthRange(grid, bounds, axis)[0]));
}

/** Cuts the facets wherever the cell width changes, so that each stays flat in cell space. */
export function diceAtStretching(surface: Surface, grid: Grid): Surface {
  const bounds = boundsOf(surface.points);
  const planes = grid.axes.map(({ faces, widths }, axis) =>
    faces.filter(
      (face, index) =>
        face > bounds.min[axis] && face < bounds.max[axis] && Math.abs(widths[index] / widths[index - 1] - 1) > 1e-6,
    ),
  );
  return planes.some((list) => list.length > 0) ? dice(surface, planes) : surface;
}
