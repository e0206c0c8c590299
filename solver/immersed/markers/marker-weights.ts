import { sharedDoubles } from '../../team/shared-array.ts';
import { compact, interpolate, spread, type Transfer } from './transfer.ts';

const TOLERANCE = 1e-4;
const MOST_ITERATIONS = 60;

/**
 * Pinelli's marker volumes w: the solution of E S w = 1, with which spreading and then interpolating returns a constant.
 *
 * Crowded markers make that system nearly singular, and its exact solution swings negative. Dividing w by E S w over
 * and over has the same fixed point, but keeps w positive, and so keeps the forcing stable for any set of markers.
 */
export function solveMarkerVolumes(fullTransfer: Transfer): Float64Array {
  const transfer = compact(fullTransfer);
  const volumes = sharedDoubles(transfer.markers).fill(1);
  const field = new Float64Array(transfer.nodes.length);
  const returned = new Float64Array(transfer.markers);
  for (let iteration = 0, error = Infinity; iteration < MOST_ITERATIONS && error > TOLERANCE; iteration++) {
    spread(transfer, volumes, field.fill(0), 0, field.length);
    interpolate(transfer, field, returned, 0, transfer.markers);
    error = iteration === 0 ? Infinity : 0;
    for (let marker = 0; marker < transfer.markers; marker++) {
      // A marker that reaches no node of this component does nothing.
      volumes[marker] = returned[marker] > 0 ? volumes[marker] / returned[marker] : 0;
      if (returned[marker] > 0) error = Math.max(error, Math.abs(returned[marker] - 1));
    }
  }
  return volumes;
}
