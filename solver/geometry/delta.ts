import type { KernelName } from '../case/method-schema.ts';

/** A smeared delta function along one axis. Distances are in cells. */
export interface Delta {
  /** How many nodes it covers. */
  points: number;
  /** Beyond this it is nothing, or as good as nothing. */
  reach: number;
  /** `distance` is never negative. */
  weight(distance: number): number;
}

export const DELTAS: Record<KernelName, Delta> = {
  hat: { points: 2, reach: 1, weight: (distance) => Math.max(0, 1 - distance) },
  /** Roma, Peskin and Berger (1999). */
  roma: {
    points: 3,
    reach: 1.5,
    weight(distance) {
      if (distance <= 0.5) return (1 + Math.sqrt(1 - 3 * distance * distance)) / 3;
      return distance < 1.5 ? (5 - 3 * distance - Math.sqrt(1 - 3 * (1 - distance) * (1 - distance))) / 6 : 0;
    },
  },
  /** Peskin (2002). */
  peskin: {
    points: 4,
    reach: 2,
    weight(distance) {
      if (distance <= 1) return (3 - 2 * distance + Math.sqrt(1 + 4 * distance * (1 - distance))) / 8;
      return distance < 2 ? (5 - 2 * distance - Math.sqrt(4 * distance * (3 - distance) - 7)) / 8 : 0;
    },
  },
  cosine: {
    points: 4,
    reach: 2,
    weight: (distance) => (distance < 2 ? (1 + Math.cos((Math.PI * distance) / 2)) / 4 : 0),
  },
  /** As Goza et al. (2016) scale it; it is cut off where it falls below round-off. */
  gaussian: {
    points: 29,
    reach: 4.5,
    weight: (distance) => (Math.sqrt(Math.PI) / 6) * Math.exp(-(((Math.PI * distance) / 6) ** 2)),
  },
};

/** The mean, over a marker's places within a cell, of the sum of `term(i - j) w_i w_j` over the nodes i and j. */
function pairMean({ points, weight }: Delta, term: (apart: number) => number): number {
  const places = 32;
  let total = 0;
  for (let place = 0; place < places; place++) {
    const weights = Array.from({ length: points + 2 }, (_, node) =>
      weight(Math.abs(node - points / 2 - (place + 0.5) / places)),
    );
    for (const [upper, first] of weights.entries()) {
      for (const [lower, second] of weights.entries()) total += first * second * term(upper - lower);
    }
  }
  return total / places;
}

/**
 * How far outside its markers a wall appears to lie, in cells.
 *
 * With shear on one side only, a force spread to nodes j bends the profile into u(y) = slope * sum of w_j max(y - y_j, 0).
 * Holding its interpolated value at zero lowers it by slope * sum of w_i w_j max(y_i - y_j, 0), so seen from the fluid
 * it vanishes that far from the markers.
 */
export const thickening = (delta: Delta): number => pairMean(delta, (apart) => Math.max(apart, 0));

/** The share of a force on a flat wall that interpolation gives back: the sum of the squared weights. */
export const selfWeight = (delta: Delta): number => pairMean(delta, (apart) => Number(apart === 0));
