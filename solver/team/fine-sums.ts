// Sums over the grid carry their round-off beside them (Knuth's two-sum), and are rounded once, at the end. So they do not
// depend on how the grid is shared out. That matters: the iterative pressure solver works in single precision, and would
// raise a difference in the last bit to one in the ninth digit.

import { withRoom } from '../kernels/growing.ts';
import type { Team } from './team.ts';

/** Adds `terms[entry]` to the sum at `pairs[first]`, whose round-off follows it. */
export function addFinely(pairs: Float64Array, first: number, terms: Float64Array, entry: number): void {
  const sum = pairs[first] + terms[entry];
  const taken = sum - pairs[first];
  pairs[first + 1] += pairs[first] - (sum - taken) + (terms[entry] - taken);
  pairs[first] = sum;
}

/** Sums that every thread of a rank makes in full, over that rank's cells. */
export class FineSums {
  private pairs = new Float64Array(0);
  private gathered = new Float64Array(0);
  private count = 0;
  /** What `add` adds. A number that was passed to it might be boxed. */
  readonly term = new Float64Array(1);

  begin(count: number): void {
    this.count = count;
    this.pairs = withRoom(this.pairs, 2 * count).fill(0);
  }

  add(index: number): void {
    addFinely(this.pairs, 2 * index, this.term, 0);
  }

  private addOtherRanks(team: Team): void {
    const { cluster } = team;
    const { pairs } = this;
    const length = 2 * this.count;
    if (!cluster) return;
    if (team.rank === 0) {
      this.gathered = withRoom(this.gathered, length * cluster.size);
      cluster.gather(pairs, this.gathered, length);
      pairs.fill(0);
      for (let entry = 0; entry < length * cluster.size; entry++)
        addFinely(pairs, (entry % length) & ~1, this.gathered, entry);
    }
    team.broadcast(pairs, length);
  }

  /** Sets the totals to the sums over the whole grid. Every thread of every rank calls it. */
  end(team: Team, totals: Float64Array): void {
    this.addOtherRanks(team);
    for (let index = 0; index < this.count; index++) totals[index] = this.pairs[2 * index] + this.pairs[2 * index + 1];
  }
}
