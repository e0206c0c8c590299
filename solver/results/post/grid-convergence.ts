// Richardson extrapolation and Roache's grid convergence index, by the procedure of Celik et al. (2008).

const SAFETY = 1.25;
/** Roache's factor for an order that was assumed, not observed. */
const WIDE_SAFETY = 3;
/** Orders outside these say that the meshes are too coarse for the error to follow a power of the cell size. */
const LEAST_ORDER = 0.5;
const MOST_ORDER = 3;
const FORMAL_ORDER = 2;

export interface GridResult {
  cellSize: number;
  value: number;
}

export interface GridConvergence {
  behaviour: 'monotone' | 'oscillating' | 'diverging' | 'unchanged';
  /** The observed order. It and the extrapolated value exist only when convergence is monotone. */
  order: number | null;
  extrapolated: number | null;
  /** Whether the order is near enough to the scheme's for the error to follow a power of the cell size. */
  asymptotic: boolean;
  /** Half the width of the error bar round the finest mesh's value. */
  error: number;
  /** The error over that value. */
  index: number;
}

/** Solves (f₃ - f₂) / (f₂ - f₁) = (h₃ᵖ - h₂ᵖ) / (h₂ᵖ - h₁ᵖ), whose right side rises with p. Null unless p > 0. */
function observedOrder([fine, middle, coarse]: GridResult[]): number | null {
  const [inner, outer] = [middle.cellSize / fine.cellSize, coarse.cellSize / middle.cellSize];
  const changes = (coarse.value - middle.value) / (middle.value - fine.value);
  const predicted = (order: number): number => (outer ** order - 1) / (1 - inner ** -order);
  let [low, high] = [1e-3, 20];
  if (!(changes > predicted(low))) return null;
  while (high - low > 1e-10) {
    if (predicted((low + high) / 2) < changes) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

/** Takes the same result on three meshes of different cell sizes, in any order. */
export function gridConvergence(results: GridResult[]): GridConvergence {
  const sorted = results.toSorted((one, other) => one.cellSize - other.cellSize);
  const [fine, middle, coarse] = sorted.map(({ value }) => value);
  const bar = (error: number): { error: number; index: number } => ({ error, index: error && error / Math.abs(fine) });
  const order = observedOrder(sorted);
  if (order === null) {
    const spread = Math.max(fine, middle, coarse) - Math.min(fine, middle, coarse);
    const oscillates = (coarse - middle) * (middle - fine) < 0;
    const behaviour = spread === 0 ? 'unchanged' : oscillates ? 'oscillating' : 'diverging';
    return { behaviour, order, extrapolated: null, asymptotic: false, ...bar(WIDE_SAFETY * spread) };
  }
  const remainder = (power: number): number =>
    (fine - middle) / ((sorted[1].cellSize / sorted[0].cellSize) ** power - 1);
  // An order above the scheme's own is luck, and must not narrow the bar.
  const asymptotic = order >= LEAST_ORDER && order <= MOST_ORDER;
  const error = (asymptotic ? SAFETY : WIDE_SAFETY) * Math.abs(remainder(Math.min(order, FORMAL_ORDER)));
  return { behaviour: 'monotone', order, asymptotic, extrapolated: fine + remainder(order), ...bar(error) };
}
