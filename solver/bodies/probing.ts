import type { FlowFields } from '../flow/fields.ts';
import type { PressureGauge } from '../flow/gauge.ts';
import type { PlacedBody, Vector } from '../geometry/types.ts';
import { vectorAt } from '../geometry/vector.ts';
import type { MarkerReport } from '../immersed/method.ts';

/** A body, and where to read the flow's action on it. */
export interface BodyInFlow {
  body: PlacedBody;
  /** The report, cut down to this body's markers. */
  report: MarkerReport;
  fields: FlowFields;
  gauge: PressureGauge;
}

/** The point `distance` metres from a marker along its normal; inside the body when negative. */
export function offMarker({ markers }: PlacedBody, marker: number, distance: number): Vector {
  const normal = vectorAt(markers.normals, marker);
  return vectorAt(markers.positions, marker).map((position, axis) => position + distance * normal[axis]) as Vector;
}

export const reportOn = ({ points, forces, slips }: MarkerReport, first: number, end: number): MarkerReport => ({
  points: points.subarray(3 * first, 3 * end),
  forces: forces.map((component) => component.subarray(first, end)),
  slips: slips.map((component) => component.subarray(first, end)),
});
