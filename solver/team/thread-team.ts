import type { Total } from '../kernels/kernel.ts';
import type { Cluster } from './cluster.ts';
import { addFinely } from './fine-sums.ts';
import type { Team } from './team.ts';

// Words of the control block, on separate cache lines where members would otherwise contend.
const [ARRIVED, GENERATION, SLEEPERS, FAILED] = [0, 16, 32, 33];
const CONTROL_BYTES = 256;
/** Doubles that each member can put into one exchange. */
const SLOT_LENGTH = 32;
/** Spinning saves a trip through the kernel when all have a core, and wastes a core when they do not. */
const SPINS = { least: 200, most: 100_000 };

/** The memory through which `size` threads meet. */
export const createMeetingPlace = (size: number): SharedArrayBuffer =>
  new SharedArrayBuffer(CONTROL_BYTES + 2 * size * SLOT_LENGTH * Float64Array.BYTES_PER_ELEMENT);

type Totals = readonly Pick<Total, 'combine'>[];

/** Sets each pair of a value and its round-off to the total of `count` parts, which lie `stride` apart from `first` on. */
function combine(
  pairs: Float64Array,
  totals: Totals,
  parts: Float64Array,
  first: number,
  stride: number,
  count: number,
): void {
  for (let index = 0; index < 2 * totals.length; index += 2) {
    pairs[index] = parts[first + index];
    pairs[index + 1] = parts[first + index + 1];
    for (let entry = first + stride + index; entry < first + count * stride; entry += stride) {
      if (totals[index >> 1].combine === 'sum') addFinely(pairs, index, parts, entry);
      else pairs[index] = Math.max(pairs[index], parts[entry]);
      pairs[index + 1] += parts[entry + 1];
    }
  }
}

/** A team of threads that share one memory. */
export class ThreadTeam implements Team {
  readonly rank: number;
  readonly size: number;
  readonly cluster: Cluster | null;
  readonly alone: Team;
  /** A reduction's values, each with its round-off; and those of every rank of the cluster. */
  private readonly pairs = new Float64Array(SLOT_LENGTH);
  private readonly gathered: Float64Array;
  private readonly control: Int32Array;
  private readonly slots: Float64Array;
  /** Exchanges alternate between two sets of slots, so that a fast member cannot overwrite what a slow one reads. */
  private turn = 0;
  private spins = SPINS.most;

  constructor(place: SharedArrayBuffer, rank: number, size: number, cluster: Cluster | null = null) {
    this.rank = rank;
    this.size = size;
    this.cluster = cluster;
    this.alone = size === 1 ? this : new ThreadTeam(createMeetingPlace(1), 0, 1, cluster);
    this.gathered = new Float64Array(SLOT_LENGTH * (cluster?.size ?? 0));
    this.control = new Int32Array(place, 0, CONTROL_BYTES / 4);
    this.slots = new Float64Array(place, CONTROL_BYTES);
  }

  barrier(): void {
    if (this.size === 1) return;
    const { control } = this;
    const generation = Atomics.load(control, GENERATION);
    this.throwIfFailed();
    if (Atomics.add(control, ARRIVED, 1) === this.size - 1) {
      Atomics.store(control, ARRIVED, 0);
      this.release();
    } else {
      this.awaitRelease(generation);
      this.throwIfFailed();
    }
  }

  private throwIfFailed(): void {
    if (Atomics.load(this.control, FAILED)) throw new Error('Another solver thread failed');
  }

  private release(): void {
    Atomics.add(this.control, GENERATION, 1);
    if (Atomics.load(this.control, SLEEPERS) > 0) Atomics.notify(this.control, GENERATION);
  }

  private awaitRelease(generation: number): void {
    const { control } = this;
    for (let spin = 0; spin < this.spins; spin++) {
      if (Atomics.load(control, GENERATION) === generation) continue;
      this.spins = Math.min(SPINS.most, 2 * this.spins);
      return;
    }
    this.spins = Math.max(SPINS.least, this.spins >> 1);
    Atomics.add(control, SLEEPERS, 1);
    while (Atomics.load(control, GENERATION) === generation) Atomics.wait(control, GENERATION, generation);
    Atomics.sub(control, SLEEPERS, 1);
  }

  /** Makes every other member throw at its barrier, so that none waits for this one for ever. */
  abandon(): void {
    Atomics.store(this.control, FAILED, 1);
    this.release();
  }

  /** Posts this member's values from `from` up to `to`, waits for the others', and returns where rank 0's begin. */
  private post(values: Float64Array, from: number, to: number): number {
    this.turn ^= 1;
    const first = this.turn * this.size * SLOT_LENGTH;
    for (let index = from; index < to; index++)
      this.slots[first + this.rank * SLOT_LENGTH + index - from] = values[index];
    this.barrier();
    return first;
  }

  reduce(values: Float64Array, totals: Totals, roundOff?: Float64Array): void {
    const { cluster, pairs, gathered } = this;
    const length = 2 * values.length;
    for (let index = 0; index < values.length; index++) {
      pairs[2 * index] = values[index];
      pairs[2 * index + 1] = roundOff ? roundOff[index] : 0;
    }
    combine(pairs, totals, this.slots, this.post(pairs, 0, length), SLOT_LENGTH, this.size);
    if (cluster && this.rank === 0) {
      // Each rank combines them itself, and alike: MPI's own maximum may differ from rank to rank where one is a NaN.
      cluster.gather(pairs, gathered, length);
      combine(pairs, totals, gathered, 0, length, cluster.size);
    }
    if (cluster) this.broadcast(pairs, length);
    for (let index = 0; index < values.length; index++) values[index] = pairs[2 * index] + pairs[2 * index + 1];
  }

  broadcast(values: Float64Array, count = values.length): void {
    for (let from = 0; from < count; from += SLOT_LENGTH) {
      const to = Math.min(count, from + SLOT_LENGTH);
      const first = this.post(values, from, to);
      for (let index = from; index < to; index++) values[index] = this.slots[first + index - from];
    }
  }
}
