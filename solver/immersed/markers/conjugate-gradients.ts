export interface MarkerSystem {
  /** Symmetric, and positive or nearly so. */
  apply(values: Float64Array, result: Float64Array): void;
  precondition(residual: Float64Array, result: Float64Array): void;
}

function dot(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let index = 0; index < first.length; index++) total += first[index] * second[index];
  return total;
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) most = Math.max(most, Math.abs(values[index]));
  return most;
}

/** Preconditioned conjugate gradients on marker values. */
export class ConjugateGradients {
  private readonly system: MarkerSystem;
  private readonly direction: Float64Array;
  private readonly work: Float64Array;

  constructor(system: MarkerSystem, length: number) {
    this.system = system;
    this.direction = new Float64Array(length);
    this.work = new Float64Array(length);
  }

  /**
   * Adds to `solution`, and takes from `residual`, until no entry of that is above `tolerance`. Returns the iterations.
   * There is always one: a slip left alone below the tolerance would cycle round it.
   */
  solve(residual: Float64Array, solution: Float64Array, tolerance: number, mostIterations: number): number {
    const { system, direction, work } = this;
    let iterations = 0;
    for (
      let before = 1;
      iterations < mostIterations && (iterations === 0 || largest(residual) > tolerance);
      iterations++
    ) {
      system.precondition(residual, work);
      const product = dot(residual, work);
      const kept = iterations > 0 ? product / before : 0;
      for (let index = 0; index < work.length; index++) direction[index] = work[index] + kept * direction[index];
      system.apply(direction, work);
      const length = product / dot(direction, work);
      // What is left then lies where the markers have no hold on the flow.
      if (!(length > 0 && length < Infinity)) break;
      for (let index = 0; index < work.length; index++) {
        solution[index] += length * direction[index];
        residual[index] -= length * work[index];
      }
      before = product;
    }
    return iterations;
  }
}
