// Interpolation from a field to markers, (E u)_k = sum of w_kj u_j, and spreading back, (S F)_j = sum of w_kj F_k / V_j.
// The weights w are a delta function's in index space, so they sum to one on any grid and spreading conserves.

import { fractionalIndex, intoDomain, nodesOf } from '../../flow/nodes.ts';
import type { RealArray } from '../../kernels/kernel.ts';
import type { Layout } from '../../kernels/layout.ts';
import { type Axis, type Grid, gapAfter } from '../../mesh/grid.ts';
import { sharedDoubles, sharedIntegers } from '../../team/shared-array.ts';
import type { Delta } from './delta.ts';

/** A sparse matrix by rows. */
export interface SparseRows {
  starts: Int32Array;
  columns: Int32Array;
  weights: Float64Array;
}

/** Plain data in shared memory. */
export interface Transfer {
  markers: number;
  /** A row per marker; its columns are elements of the field. */
  interpolation: SparseRows;
  /** The elements that any marker touches, ascending. */
  nodes: Int32Array;
  /** A row per entry of `nodes`; its columns are markers. */
  spreading: SparseRows;
}

interface Reach {
  node: number;
  weight: number;
  extent: number;
}

/**
 * The nodes along one axis that a point reaches. They wrap round a periodic axis. At other faces they fold back, as
 * they would from a mirror image of the body, and the flow through the face itself is left to its condition.
 */
function reachAlong(axis: Axis, nodes: Float64Array, onFaces: boolean, delta: Delta, position: number): Reach[] {
  const { cells, periodic, widths } = axis;
  const place = fractionalIndex(nodes, intoDomain(axis, position));
  const first = Math.ceil(place - delta.points / 2);
  const reach: Reach[] = [];
  for (let index = first; index < first + delta.points; index++) {
    const weight = delta.weight(Math.abs(index - place));
    const mirrored = index < 0 ? -1 - index : Math.min(index, 2 * cells - 1 - index);
    const node = periodic ? ((index % cells) + cells) % cells : onFaces ? index : mirrored;
    if (weight > 0 && node >= 0 && node < (onFaces && !periodic ? cells - 1 : cells)) {
      reach.push({ node, weight, extent: onFaces ? gapAfter(axis, node) : widths[node] });
    }
  }
  return reach;
}

const SINGLE_PLANE: Reach[] = [{ node: 0, weight: 1, extent: 1 }];

/** For one velocity component, or `CENTRED`. `points` holds x, y, z of each marker. */
export function buildTransfer(
  grid: Grid,
  layout: Layout,
  component: number,
  delta: Delta,
  points: Float64Array,
): Transfer {
  const markers = points.length / 3;
  const most = markers * delta.points ** grid.dimension;
  const interpolation = {
    starts: sharedIntegers(markers + 1),
    columns: sharedIntegers(most),
    weights: sharedDoubles(most),
  };
  const volumes = new Float64Array(most);
  const nodes = grid.axes.map((axis, index) => nodesOf(axis, index === component));
  let entries = 0;
  for (let marker = 0; marker < markers; marker++) {
    const [columns, rows, planes = SINGLE_PLANE] = grid.axes.map((axis, index) =>
      reachAlong(axis, nodes[index], index === component, delta, points[3 * marker + index]),
    );
    for (const plane of planes) {
      for (const row of rows) {
        for (const column of columns) {
          interpolation.columns[entries] =
            layout.origin + column.node + row.node * layout.strides[1] + plane.node * layout.strides[2];
          interpolation.weights[entries] = column.weight * row.weight * plane.weight;
          volumes[entries++] = column.extent * row.extent * plane.extent;
        }
      }
    }
    interpolation.starts[marker + 1] = entries;
  }
  return { markers, interpolation, ...transposed(interpolation, volumes) };
}

function transposed(
  { starts, columns, weights }: SparseRows,
  volumes: Float64Array,
): Pick<Transfer, 'nodes' | 'spreading'> {
  const entries = starts[starts.length - 1];
  const sorted = columns.slice(0, entries).sort();
  const nextEntry = new Map<number, number>();
  for (let entry = 0; entry < entries; entry++)
    if (sorted[entry] !== sorted[entry - 1]) nextEntry.set(sorted[entry], entry);

  const nodes = sharedIntegers(nextEntry.size);
  const spreading = {
    starts: sharedIntegers(nodes.length + 1),
    columns: sharedIntegers(entries),
    weights: sharedDoubles(entries),
  };
  nodes.set([...nextEntry.keys()]);
  spreading.starts.set([...nextEntry.values(), entries]);
  for (let marker = 0; marker + 1 < starts.length; marker++) {
    for (let entry = starts[marker]; entry < starts[marker + 1]; entry++) {
      const place = nextEntry.get(columns[entry]) as number;
      nextEntry.set(columns[entry], place + 1);
      spreading.columns[place] = marker;
      spreading.weights[place] = weights[entry] / volumes[entry];
    }
  }
  return { nodes, spreading };
}

/** Sets `atMarkers` from `first` up to `end`. */
export function interpolate(
  { interpolation }: Transfer,
  field: RealArray,
  atMarkers: Float64Array,
  first: number,
  end: number,
): void {
  const { starts, columns, weights } = interpolation;
  for (let marker = first; marker < end; marker++) {
    let total = 0;
    for (let entry = starts[marker], last = starts[marker + 1]; entry < last; entry++)
      total += weights[entry] * field[columns[entry]];
    atMarkers[marker] = total;
  }
}

/** Adds to the field at `nodes` from `first` up to `end`. Each node gathers, so threads never write to the same one. */
export function spread(
  { nodes, spreading }: Transfer,
  atMarkers: Float64Array,
  field: RealArray,
  first: number,
  end: number,
): void {
  const { starts, columns, weights } = spreading;
  for (let node = first; node < end; node++) {
    let total = 0;
    for (let entry = starts[node], last = starts[node + 1]; entry < last; entry++)
      total += weights[entry] * atMarkers[columns[entry]];
    field[nodes[node]] += total;
  }
}

/** The same transfer with a field that holds only the touched nodes, in order: for work that needs no real field. */
export function compact(transfer: Transfer): Transfer {
  const places = new Map<number, number>();
  const nodes = transfer.nodes.map((element, place) => {
    places.set(element, place);
    return place;
  });
  const columns = transfer.interpolation.columns.map((element) => places.get(element) ?? 0);
  return { ...transfer, nodes, interpolation: { ...transfer.interpolation, columns } };
}
