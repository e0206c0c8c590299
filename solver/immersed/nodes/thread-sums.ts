import type { WallContext } from '../method.ts';

/** Numbers that every thread adds to, each in a part of its own. */
export class ThreadSums {
  /** This thread's. */
  readonly part: Float64Array;
  private readonly parts: Float64Array[];

  constructor({ flow: { team }, shared }: Pick<WallContext, 'flow' | 'shared'>, length: number) {
    this.parts = Array.from({ length: team.size }, () => shared.doubles(length));
    this.part = this.parts[team.rank];
  }

  /** After a barrier. The parts go in the order of the ranks, so every thread gets the same bits. */
  addTo(totals: Float64Array, count = totals.length): void {
    const { parts } = this;
    for (let rank = 0; rank < parts.length; rank++) {
      for (let entry = 0; entry < count; entry++) totals[entry] += parts[rank][entry];
    }
  }
}
