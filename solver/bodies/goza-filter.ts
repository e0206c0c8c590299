// The filter of Goza, Liska, Morley and Colonius (2016): f -> E W S f, with W = 1 / (S 1).
// Marker forces solve an integral equation of the first kind, so they carry noise at the marker scale that the flow
// never sees. Spreading them and taking the weighted mean back removes it, and keeps constants and the total.

import type { SolvedFields } from '../flow/fields.ts';
import type { Transfer } from '../immersed/markers/transfer.ts';

/** Filters a stress per marker. The spare fields are spoilt near the markers. */
export function gozaFilter(
  transfer: Transfer,
  areas: Float64Array,
  values: Float64Array,
  { spare, cluster }: Pick<SolvedFields, 'spare' | 'cluster'>,
): Float64Array {
  const [field, coverage] = spare.map(({ block }) => block.values);
  const filtered = values.map((value, marker) => value * areas[marker]);
  transfer.clear(field);
  transfer.clear(coverage);
  transfer.spread(filtered, field);
  transfer.spread(areas, coverage);
  transfer.eachNode((node) => {
    if (coverage[node] > 0) field[node] /= coverage[node];
    coverage[node] = 0;
  });
  transfer.interpolate(field, filtered);
  cluster?.sum(filtered);
  return filtered;
}
