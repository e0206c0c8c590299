import type { Bounds, Vector } from '../../geometry/types.ts';
import { along, distance, mix, perAxis, times } from '../../geometry/vector.ts';
import { locate } from '../../mesh/axis.ts';
import { axesAcross, cellAt, contains, interpolateVector, type Lattice } from './lattice.ts';
import { type Plane, pointOnPlane } from './slice.ts';

const MAX_STEPS = 3000;
const CELLS_PER_STEP = 0.5;

/** A line that comes back to a box after passing through more than this many has gone round. */
const RECENT_BOXES = 4;

export interface Flow {
  lattice: Lattice;
  velocity: Float32Array;
  solid: Uint8Array;
}

const inFluid = ({ lattice, solid }: Flow, point: Vector): boolean =>
  contains(lattice.bounds, point) && !solid[cellAt(lattice, point)];

/** One classical Runge-Kutta step of under a cell, with the flow (1) or against it (-1). Null at a point of rest. */
function step({ lattice, velocity }: Flow, point: Vector, sense: number): Vector | null {
  const first = interpolateVector(lattice, velocity, point);
  let cellsPerSecond = 0;
  for (let axis = 0; axis < lattice.dimension; axis++) {
    const faces = lattice.faces[axis];
    const cell = locate(faces, point[axis]);
    cellsPerSecond += Math.abs(first[axis]) / (faces[cell + 1] - faces[cell]);
  }
  if (!(cellsPerSecond > 0)) return null;
  const speed = Math.hypot(...first);
  // Following the direction alone keeps the step short where the flow speeds up out of a point of rest.
  const heading = (from: Vector): Vector => {
    const next = interpolateVector(lattice, velocity, from);
    const factor = speed / (Math.hypot(...next) || Infinity);
    return times(next, factor);
  };
  const time = (sense * CELLS_PER_STEP) / cellsPerSecond;
  const second = heading(along(point, first, time / 2));
  const third = heading(along(point, second, time / 2));
  const fourth = heading(along(point, third, time));
  const mean = perAxis((axis) => (first[axis] + 2 * second[axis] + 2 * third[axis] + fourth[axis]) / 6);
  return Math.hypot(...mean) < 0.4 * speed ? null : along(point, mean, time);
}

/** The streamline through a seed, in the direction of the flow. It ends at a solid, where it closes, or at `stopAt`. */
export function traceStreamline(flow: Flow, seed: Vector, stopAt: (point: Vector) => boolean = () => false): Vector[] {
  if (!inFluid(flow, seed)) return [];
  const halves: Vector[][] = [];
  for (const sense of [1, -1]) {
    const half: Vector[] = [];
    halves.push(half);
    for (let point = seed; half.length < MAX_STEPS; ) {
      const next = step(flow, point, sense);
      if (!next || !inFluid(flow, next) || stopAt(next)) break;
      half.push(next);
      if (sense > 0 && half.length > 4 && distance(next, seed) < distance(next, point)) return [seed, ...half, seed];
      point = next;
    }
  }
  return [...halves[1].reverse(), seed, ...halves[0]];
}

/**
 * Streamlines that fill the part of a plane inside `region`, about `count` of them across it. After Jobard and Lefer:
 * a line starts only in a gap, and ends where it comes too near another. Seen along the normal, in 3D.
 */
export function fillWithStreamlines(flow: Flow, plane: Plane, region: Bounds, count: number): Vector[][] {
  const axes = axesAcross(plane.normal);
  const sizes = axes.map((axis) => region.max[axis] - region.min[axis]);
  const box = Math.max(Math.min(...sizes), Math.max(...sizes) / 10) / count / 3;
  const [columns, rows] = sizes.map((size) => Math.ceil(size / box));
  const taken = new Uint8Array(columns * rows);
  const boxOf = (point: Vector): number => {
    const column = Math.floor((point[axes[0]] - region.min[axes[0]]) / box);
    const row = Math.floor((point[axes[1]] - region.min[axes[1]]) / box);
    return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
  };
  const crowded = (column: number, row: number): boolean =>
    [-1, 0, 1].some((up) => [-1, 0, 1].some((over) => taken[(row + up) * columns + column + over] === 1));
  const leaves = (point: Vector): boolean => flow.lattice.dimension === 3 && !contains(region, point);

  const lines: Vector[][] = [];
  for (let column = 1; column + 1 < columns; column += 2) {
    for (let row = 1; row + 1 < rows; row += 3) {
      if (crowded(column, row)) continue;
      const [first, second] = [column, row].map((index, side) => region.min[axes[side]] + (index + 0.5) * box);
      const seed = pointOnPlane(plane, first, second);
      // When each box was first entered. A spiral ends a few boxes after it starts to run over itself.
      const entered = new Map<number, number>();
      let [current, moves, overlaps] = [-1, 0, 0];
      const line = traceStreamline(flow, seed, (point) => {
        const index = boxOf(point);
        if (index !== current && index >= 0) {
          overlaps = ++moves - (entered.get(index) ?? moves) > RECENT_BOXES ? overlaps + 1 : 0;
          if (!entered.has(index)) entered.set(index, moves);
        }
        current = index;
        return taken[index] === 1 || overlaps > 2 || leaves(point);
      });
      const boxes = new Set<number>();
      for (let index = 1; index < line.length; index++) {
        const [from, to] = [line[index - 1], line[index]];
        const pieces = Math.min(50, Math.ceil((2 * distance(from, to)) / box));
        for (let piece = 0; piece < pieces; piece++) {
          boxes.add(boxOf(mix(from, to, piece / pieces)));
        }
      }
      boxes.delete(-1);
      if (boxes.size < 8) continue;
      for (const index of boxes) taken[index] = 1;
      lines.push(line);
    }
  }
  return lines;
}
