import type { Member, RealArray } from '../kernels/kernel.ts';

/** Elements of an array that go to another rank, or come from it: `counts[0]` in a row, and so many rows and planes. */
export interface Parcel {
  peer: number;
  /** Its values must stay where they are, once a parcel has been sent. */
  store: { readonly values: RealArray };
  start: number;
  counts: readonly number[];
  /** In elements; the first is 1. */
  strides: readonly number[];
}

/**
 * The processes, or ranks, of a run that is split. Each holds a slab of the fields, and all of everything else: markers
 * and bodies. Every rank must make the same calls in the same order, from its first thread.
 */
export interface Cluster extends Member {
  /** Replaces each of the first `count` values by its sum over the ranks. All get the same bits. */
  sum(values: Float64Array, count?: number): void;
  /** Fills `all` with the first `count` values of rank 0, then those of rank 1, and so on. */
  gather(own: Float64Array, all: Float64Array, count?: number): void;
  /** Returns what delivers the parcels, as often as it is called. Between two ranks, they pair off in their order. */
  plan(sent: readonly Parcel[], received: readonly Parcel[]): () => void;
}

/** Rank 0, or a run that is not split, speaks to the user and keeps the files that are not made in parts. */
export const leads = (cluster: Member | null | undefined): boolean => !cluster?.rank;

const votes = new Float64Array(1);

export function onAnyRank(cluster: Cluster | null | undefined, holds: boolean): boolean {
  if (!cluster) return holds;
  votes[0] = holds ? 1 : 0;
  cluster.sum(votes);
  return votes[0] > 0;
}

/** Returns once every rank has come this far. */
export const meet = (cluster: Cluster | null | undefined): void => void onAnyRank(cluster, false);

/** By rank: its values. Not for use within a step, as it allocates. */
export function fromEveryRank(cluster: Cluster | null | undefined, own: readonly number[]): number[][] {
  if (!cluster) return [[...own]];
  const all = new Float64Array(own.length * cluster.size);
  cluster.gather(Float64Array.from(own), all);
  return Array.from({ length: cluster.size }, (_, rank) => [
    ...all.subarray(own.length * rank, own.length * (rank + 1)),
  ]);
}
