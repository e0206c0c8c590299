import { type Axis, widthOf } from '../mesh/grid.ts';

/** In place of a velocity component: a value at cell centres. */
export const CENTRED = -1;

/** Where a field's values lie along an axis, from index -1 on: at the upper faces, or at the centres with both ghosts. */
export function nodesOf(axis: Axis, onFaces: boolean): Float64Array {
  const { cells, faces, centres } = axis;
  if (onFaces) return faces;
  return Float64Array.of(faces[0] - widthOf(axis, -1) / 2, ...centres, faces[cells] + widthOf(axis, cells) / 2);
}

/** The same place in the domain's own period, or the nearest place inside a domain with walls. */
export function intoDomain({ faces, cells, periodic }: Axis, position: number): number {
  const [from, to] = [faces[0], faces[cells]];
  if (!periodic) return Math.min(Math.max(position, from), to);
  return position >= from && position <= to
    ? position
    : position - (to - from) * Math.floor((position - from) / (to - from));
}

/**
 * For points from `first` up to `end`, of which `points` holds x, y, z: the index among `nodes` along one axis, with a
 * fraction between them. It calls nothing, as a number passed to a function may be boxed, and this runs at every stage.
 */
export function findIndices(
  { faces, cells, periodic }: Axis,
  nodes: Float64Array,
  axis: number,
  points: ArrayLike<number>,
  indices: Float64Array,
  first: number,
  end: number,
): void {
  const from = faces[0];
  const to = faces[cells];
  for (let point = first, lower = 0; point < end; point++) {
    const given = points[3 * point + axis];
    const position = periodic
      ? given - (to - from) * Math.floor((given - from) / (to - from))
      : Math.min(Math.max(given, from), to);
    // Points come in neighbouring order, so the search walks on from the last.
    while (lower > 0 && nodes[lower] > position) lower--;
    while (lower < nodes.length - 2 && nodes[lower + 1] <= position) lower++;
    indices[point] = lower - 1 + (position - nodes[lower]) / (nodes[lower + 1] - nodes[lower]);
  }
}
