import type { Total } from '../kernels/kernel.ts';
import type { Team } from './team.ts';

// Words of the control block, on separate cache lines where members would otherwise contend.
const [ARRIVED, GENERATION, SLEEPERS, FAILED] = [0, 16, 32, 33];
const CONTROL_BYTES = 256;
/** Doubles that each member can put into one exchange. */
const SLOT_LENGTH = 16;
/** Spinning saves a trip through the kernel when all have a core, and wastes a core when they do not. */
const SPINS = { least: 200, most: 100_000 };

/** The memory through which `size` threads meet. */
export const createMeetingPlace = (size: number): SharedArrayBuffer =>
  new SharedArrayBuffer(CONTROL_BYTES + 2 * size * SLOT_LENGTH * Float64Array.BYTES_PER_ELEMENT);

/** A team of threads that share one memory. */
export class ThreadTeam implements Team {
  readonly rank: number;
  readonly size: number;
  private readonly control: Int32Array;
  private readonly slots: Float64Array;
  /** Exchanges alternate between two sets of slots, so that a fast member cannot overwrite what a slow one reads. */
  private turn = 0;
  private spins = SPINS.most;

  constructor(place: SharedArrayBuffer, rank: number, size: number) {
    this.rank = rank;
    this.size = size;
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

  /** Posts this member's values, waits for the others', and returns where rank 0's begin. */
  private exchange(values: Float64Array): number {
    this.turn ^= 1;
    const first = this.turn * this.size * SLOT_LENGTH;
    for (let index = 0; index < values.length; index++)
      this.slots[first + this.rank * SLOT_LENGTH + index] = values[index];
    this.barrier();
    return first;
  }

  reduce(values: Float64Array, totals: readonly Pick<Total, 'combine'>[]): void {
    const first = this.exchange(values);
    for (let index = 0; index < values.length; index++) {
      let result = this.slots[first + index];
      for (let rank = 1; rank < this.size; rank++) {
        const value = this.slots[first + rank * SLOT_LENGTH + index];
        result = totals[index].combine === 'sum' ? result + value : Math.max(result, value);
      }
      values[index] = result;
    }
  }

  broadcast(values: Float64Array): void {
    const first = this.exchange(values);
    for (let index = 0; index < values.length; index++) values[index] = this.slots[first + index];
  }
}
