// A body's forcing and the projection undo part of each other's work, so the initial state is found by turns. One turn
// removes all of an error far from bodies, but of the flow that leaks through one only a share g: about a cell over the
// body's radius. What is left would ring in the first forces, so both iterations are accelerated for that g.

import { boundsOf, extentOf } from '../geometry/surface.ts';
import type { PlacedBody } from '../geometry/types.ts';

/** Of g. */
const SHARE = { least: 0.002, most: 0.1 };
/** Each iteration goes on until its error has fallen by e to about this power. */
const E_FOLDS = { velocity: 13, pressure: 4.5 };

export interface Settling {
  velocityTurns: number;
  /** Keeping this part of the pressure from turn to turn is Polyak's heavy ball: the error falls by 1 - sqrt(g) a turn. */
  keptPressure: number;
  /** What multiplies the correction in each turn for the pressure. */
  pressureFactors: number[];
}

/** Inverse Chebyshev nodes on [share, 1]. Large and small ones alternate, so that round-off cannot grow. */
function chebyshevFactors(share: number): number[] {
  let order = [0];
  while (2 * order.length * Math.sqrt(share) < E_FOLDS.pressure) {
    const count = 2 * order.length;
    order = order.flatMap((node) => [node, count - 1 - node]);
  }
  return order.map((node) => 2 / (1 + share + (1 - share) * Math.cos((Math.PI * (node + 0.5)) / order.length)));
}

export function settlingFor(bodies: readonly PlacedBody[]): Settling {
  if (bodies.length === 0) return { velocityTurns: 1, keptPressure: 0, pressureFactors: [1] };
  const shares = bodies.map(
    ({ markers, cellSize }) => (2 * cellSize) / Math.max(...extentOf(boundsOf(markers.positions))),
  );
  const share = Math.max(SHARE.least, Math.min(SHARE.most, ...shares));
  const root = Math.sqrt(share);
  return {
    velocityTurns: Math.ceil(E_FOLDS.velocity / root),
    keptPressure: (1 - root) / (1 + root),
    // The last turn is plain, and leaves the markers with the forces that go with the pressure.
    pressureFactors: [1, ...chebyshevFactors(share), 1],
  };
}
