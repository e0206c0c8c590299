/** A smeared delta function along one axis. */
export interface Delta {
  /** How many nodes it covers. */
  points: number;
  /** `distance` is in cells, and never negative. */
  weight(distance: number): number;
}

/** The three-point function of Roma, Peskin and Berger (1999). */
export const ROMA: Delta = {
  points: 3,
  weight(distance) {
    if (distance <= 0.5) return (1 + Math.sqrt(1 - 3 * distance ** 2)) / 3;
    return distance < 1.5 ? (5 - 3 * distance - Math.sqrt(1 - 3 * (1 - distance) ** 2)) / 6 : 0;
  },
};

/** The four-point cosine function. */
export const COSINE: Delta = {
  points: 4,
  weight: (distance) => (distance < 2 ? (1 + Math.cos((Math.PI * distance) / 2)) / 4 : 0),
};

/**
 * How far outside its markers a wall appears to lie, in cells.
 *
 * With shear on one side only, a force spread to nodes j bends the profile into u(y) = slope * sum of w_j max(y - y_j, 0).
 * Holding its interpolated value at zero lowers it by slope * sum of w_i w_j max(y_i - y_j, 0), so seen from the fluid
 * it vanishes that far from the markers. This is the mean over the markers' places within a cell.
 */
export function thickening({ points, weight }: Delta): number {
  const places = 64;
  let total = 0;
  for (let place = 0; place < places; place++) {
    const offset = (place + 0.5) / places;
    for (let upper = -points; upper <= points; upper++) {
      for (let lower = -points; lower < upper; lower++) {
        total += weight(Math.abs(upper - offset)) * weight(Math.abs(lower - offset)) * (upper - lower);
      }
    }
  }
  return total / places;
}
