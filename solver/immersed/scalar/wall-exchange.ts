// A wall with a value conducts to a fluid cell over the distance d to it along the grid line, which is second order. It does
// so implicitly, as d may be tiny:
//
//   c = (c* + dt sum(g c_wall)) / (1 + dt sum(g))        g = k / (d width)

import { withRoom } from '../../kernels/growing.ts';
import type { Member, RealArray } from '../../kernels/kernel.ts';
import type { SharedArrays } from '../../team/shared-arrays.ts';

/** Of each face between fluid and wall, as the cell on one side has it. The conductance is g times the cell's volume. */
export const [CELL, BODY, VOLUME, CONDUCTANCE, WALL_VALUE, NEIGHBOUR, ENTRY] = [0, 1, 2, 3, 4, 5, 6];
/** Of each body: the flux into it, and the integrals of its value and of one over its wall. */
export const [FLUX, VALUE_INTEGRAL, AREA, TOTALS] = [0, 1, 2, 3];

/** A list that is used again. Entries of one cell follow each other. */
class Entries {
  values = new Float64Array(0);
  length = 0;

  /** Returns where the new one begins. */
  add(cell: number, body: number): number {
    const first = this.length;
    this.length += ENTRY;
    this.values = withRoom(this.values, this.length);
    this.values[first + CELL] = cell;
    this.values[first + BODY] = body;
    return first;
  }
}

/** One thread's cells beside walls, and what passes between them and the bodies. */
export class WallExchange {
  /** As the fluid has them at walls with a value; as the solid has those; and as an insulated solid has its own. */
  readonly links = new Entries();
  readonly receivers = new Entries();
  readonly linings = new Entries();
  /** This thread's part of the totals, by body. */
  readonly own: Float64Array;
  private readonly totals: Float64Array;

  constructor(bodies: number, { rank, size }: Member, shared: SharedArrays) {
    this.totals = shared.doubles(TOTALS * bodies * size);
    this.own = this.totals.subarray(TOTALS * bodies * rank, TOTALS * bodies * (rank + 1));
  }

  /** Over all threads, between steps. */
  total(body: number, entry: number): number {
    let total = 0;
    for (let first = TOTALS * body; first < this.totals.length; first += this.own.length)
      total += this.totals[first + entry];
    return total;
  }

  forgetFluxes(): void {
    for (let first = 0; first < this.own.length; first += TOTALS) this.own[first + FLUX] = 0;
  }

  forgetWalls(): void {
    this.links.length = 0;
    this.receivers.length = 0;
    this.linings.length = 0;
    for (let first = 0; first < this.own.length; first += TOTALS)
      this.own.fill(0, first + VALUE_INTEGRAL, first + TOTALS);
  }

  /** Gives the outermost cells of an insulated body the mean of the fluid beside them: it is theirs once they are uncovered. */
  extendInwards(values: RealArray): void {
    const { values: linings, length } = this.linings;
    for (let first = 0, end = 0; first < length; first = end) {
      let total = 0;
      for (; end < length && linings[end + CELL] === linings[first + CELL]; end += ENTRY)
        total += values[linings[end + NEIGHBOUR]];
      values[linings[first + CELL]] = (ENTRY * total) / (end - first);
    }
  }

  /** What the flow carried into a solid is the body's, whose value stays as it is. */
  receive(values: RealArray, next: RealArray, duration: number, share: number): void {
    const { values: receivers, length } = this.receivers;
    for (let first = 0; first < length; first += ENTRY) {
      const cell = receivers[first + CELL];
      const gained = (next[cell] - values[cell]) * receivers[first + VOLUME];
      this.own[TOTALS * receivers[first + BODY] + FLUX] += (share * gained) / duration;
      next[cell] = values[cell];
    }
  }

  conduct(values: RealArray, duration: number, share: number): void {
    const { values: links, length } = this.links;
    for (let first = 0, end = 0; first < length; first = end) {
      const cell = links[first + CELL];
      let weight = links[first + VOLUME] / duration;
      let weighted = weight * values[cell];
      for (; end < length && links[end + CELL] === cell; end += ENTRY) {
        weight += links[end + CONDUCTANCE];
        weighted += links[end + CONDUCTANCE] * links[end + WALL_VALUE];
      }
      values[cell] = weighted / weight;
      for (let link = first; link < end; link += ENTRY) {
        const flux = links[link + CONDUCTANCE] * (weighted / weight - links[link + WALL_VALUE]);
        this.own[TOTALS * links[link + BODY] + FLUX] += share * flux;
      }
    }
  }
}
