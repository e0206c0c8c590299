import type { KernelName } from '../case/method-schema.ts';

/** A smeared delta function along one axis. Distances are in cells. */
export interface Delta {
  /** How many nodes it covers. */
  points: number;
  /** Beyond this it is nothing, or as good as nothing. */
  reach: number;
  /** Replaces the distances from `first` up to `end`, which are never negative, by their weights. */
  weigh(values: Float64Array, first: number, end: number): void;
}

const hat = (distance: number): number => Math.max(0, 1 - distance);

/** Roma, Peskin and Berger (1999). */
function roma(distance: number): number {
  if (distance <= 0.5) return (1 + Math.sqrt(1 - 3 * distance * distance)) / 3;
  return distance < 1.5 ? (5 - 3 * distance - Math.sqrt(1 - 3 * (1 - distance) * (1 - distance))) / 6 : 0;
}

/** Peskin (2002). */
function peskin(distance: number): number {
  if (distance <= 1) return (3 - 2 * distance + Math.sqrt(1 + 4 * distance * (1 - distance))) / 8;
  return distance < 2 ? (5 - 2 * distance - Math.sqrt(4 * distance * (3 - distance) - 7)) / 8 : 0;
}

const cosine = (distance: number): number => (distance < 2 ? (1 + Math.cos((Math.PI * distance) / 2)) / 4 : 0);

/** As Goza et al. (2016) scale it; it is cut off where it falls below round-off. */
const gaussian = (distance: number): number => (Math.sqrt(Math.PI) / 6) * Math.exp(-(((Math.PI * distance) / 6) ** 2));

// Each has a loop of its own: one loop that called them all could inline none, and would box every number.
export const DELTAS: Record<KernelName, Delta> = {
  hat: {
    points: 2,
    reach: 1,
    weigh(values, first, end) {
      for (let entry = first; entry < end; entry++) values[entry] = hat(values[entry]);
    },
  },
  roma: {
    points: 3,
    reach: 1.5,
    weigh(values, first, end) {
      for (let entry = first; entry < end; entry++) values[entry] = roma(values[entry]);
    },
  },
  peskin: {
    points: 4,
    reach: 2,
    weigh(values, first, end) {
      for (let entry = first; entry < end; entry++) values[entry] = peskin(values[entry]);
    },
  },
  cosine: {
    points: 4,
    reach: 2,
    weigh(values, first, end) {
      for (let entry = first; entry < end; entry++) values[entry] = cosine(values[entry]);
    },
  },
  gaussian: {
    points: 29,
    reach: 4.5,
    weigh(values, first, end) {
      for (let entry = first; entry < end; entry++) values[entry] = gaussian(values[entry]);
    },
  },
};

/** The weights of the nodes round a marker that lies `offset` cells past one. */
export function weightsAt({ points, weigh }: Delta, offset: number): Float64Array {
  const weights = Float64Array.from({ length: points + 2 }, (_, node) => Math.abs(node - points / 2 - offset));
  weigh(weights, 0, weights.length);
  return weights;
}

/** The mean, over a marker's places within a cell, of the sum of `term(i - j) w_i w_j` over the nodes i and j. */
function pairMean(delta: Delta, term: (apart: number) => number): number {
  const places = 32;
  let total = 0;
  for (let place = 0; place < places; place++) {
    const weights = weightsAt(delta, (place + 0.5) / places);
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
