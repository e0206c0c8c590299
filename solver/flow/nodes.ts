import { locate } from '../mesh/axis.ts';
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

/** The index of a place among `nodes`, with a fraction between them. */
export function fractionalIndex(nodes: Float64Array, position: number): number {
  const lower = locate(nodes, position);
  return lower - 1 + (position - nodes[lower]) / (nodes[lower + 1] - nodes[lower]);
}
