// The filter of Goza, Liska, Morley and Colonius (2016): f -> E W S f, with W = 1 / (S 1).
// Marker forces solve an integral equation of the first kind, so they carry noise at the marker scale that the flow
// never sees. Spreading them and taking the weighted mean back removes it, and keeps constants and the total.

import type { Transfer } from '../immersed/markers/transfer.ts';
import type { RealArray } from '../kernels/kernel.ts';

/** Filters a stress per marker. The two fields are scratch space, and are spoilt near the markers. */
export function gozaFilter(
  transfer: Transfer,
  areas: Float64Array,
  values: Float64Array,
  field: RealArray,
  coverage: RealArray,
): Float64Array {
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
  return filtered;
}
