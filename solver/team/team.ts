import type { Kernel, Member, Slab, Total } from '../kernels/kernel.ts';
import type { Cluster } from './cluster.ts';

/**
 * The threads that step one flow. Each runs the same program on its own slab, and they meet only here.
 * Every member must make the same calls in the same order.
 */
export interface Team extends Member {
  /** Where the run is split over processes. The team is then this one's threads, and only its rank 0 may call the cluster. */
  readonly cluster: Cluster | null;
  /** This thread as a team of its own, for work that rank 0 does while the others wait. */
  readonly alone: Team;
  /** Returns once all have arrived; what each wrote before is then visible to all. */
  barrier(): void;
  /**
   * Replaces each value by its sum or maximum over the members, those of the whole cluster. `roundOff` is what each sum
   * has lost so far. Includes a barrier.
   */
  reduce(values: Float64Array, totals: readonly Pick<Total, 'combine'>[], roundOff?: Float64Array): void;
  /** Replaces the first `count` values by those of rank 0. Includes a barrier. */
  broadcast(values: Float64Array, count?: number): void;
}

/** Sums over the cluster an array that the members share, once each has written its part. */
export function sumShared(team: Team, values: Float64Array): void {
  if (!team.cluster) return;
  team.barrier();
  if (team.rank === 0) team.cluster.sum(values);
  team.barrier();
}

/** Runs a kernel with each member on its slab, and waits for all. Its totals are then those of the whole box. */
export function runTogether(team: Team, kernel: Kernel): void {
  kernel.runShare(team);
  if (kernel.totals.length > 0) team.reduce(kernel.totals, kernel.spec.totals, kernel.roundOff);
  else team.barrier();
}

/** Runs kernels that do not depend on each other, and waits for all. */
export function runAllTogether(team: Team, kernels: readonly Kernel[], within?: Slab): void {
  if (kernels.length === 0) return;
  for (let index = 0; index < kernels.length; index++) kernels[index].runShare(team, within);
  team.barrier();
}
