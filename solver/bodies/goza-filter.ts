// The filter of Goza, Liska, Morley and Colonius (2016): f -> E W S f, with W = 1 / (S 1).
// Marker forces solve an integral equation of the first kind, so they carry noise at the marker scale that the flow
// never sees. Spreading them and taking the weighted mean back removes it, and keeps constants and the total.

import type { FlowFields } from '../flow/fields.ts';
import { CENTRED } from '../flow/nodes.ts';
import { COSINE } from '../immersed/markers/delta.ts';
import { buildTransfer, compact, interpolate, spread } from '../immersed/markers/transfer.ts';

/** Returns a function that filters x, y, z at each marker. */
export function gozaFilter(
  { grid, layout }: FlowFields,
  points: Float64Array,
  areas: Float64Array,
): (vectors: Float64Array) => Float64Array {
  const transfer = compact(buildTransfer(grid, layout, CENTRED, COSINE, points));
  const spreadOut = (weighted: Float64Array): Float64Array => {
    const field = new Float64Array(transfer.nodes.length);
    spread(transfer, weighted, field, 0, field.length);
    return field;
  };
  const coverage = spreadOut(areas);
  const filtered = (vectors: Float64Array, axis: number): Float64Array => {
    const values = areas.map((area, marker) => area * vectors[3 * marker + axis]);
    const means = spreadOut(values).map((value, node) => (coverage[node] > 0 ? value / coverage[node] : 0));
    interpolate(transfer, means, values, 0, values.length);
    return values;
  };
  return (vectors) => {
    const components = grid.axes.map((_, axis) => filtered(vectors, axis));
    return vectors.map((_, entry) => components[entry % 3]?.[Math.floor(entry / 3)] ?? 0);
  };
}
