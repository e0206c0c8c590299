import type { KernelName } from '../../case/method-schema.ts';
import { CENTRED } from '../../flow/nodes.ts';
import { DELTAS, type Delta } from '../../geometry/delta.ts';
import type { Motion } from '../../geometry/motion.ts';
import { shareStart } from '../../kernels/kernel.ts';
import type { Field } from '../../kernels/layout.ts';
import type { SharedArrays } from '../../team/shared-arrays.ts';
import { sumShared, type Team } from '../../team/team.ts';
import type { WallContext } from '../method.ts';
import { forcingPoints, markerStarts } from './forcing-points.ts';
import { Transfer } from './transfer.ts';

/** A value per marker for each velocity component. */
export type MarkerVector = Float64Array[];

export interface KernelOptions {
  kernel: KernelName;
  compensate: boolean;
}

/**
 * The markers of all bodies, where they are now, and the transfer between them and the velocity. Each thread owns the
 * markers from `first` up to `end`, and writes only their values. Every rank of a cluster has all the markers, and
 * adds to each what its own nodes give, so they straddle and cross its borders without being handed over.
 */
export class MarkerLayer {
  readonly flow: WallContext['flow'];
  readonly team: Team;
  readonly delta: Delta;
  readonly count: number;
  readonly first: number;
  readonly end: number;
  /** Where each body's markers begin, and then their count. */
  readonly starts: number[];
  readonly motions: (Motion | null)[];
  readonly moves: boolean;
  /** x, y, z of the points at which the markers act. */
  readonly points: Float64Array;
  readonly atRest: Float64Array;
  readonly velocities: MarkerVector;
  readonly transfers: Transfer[];
  private readonly shared: SharedArrays;
  private readonly held = new Float64Array(3);

  constructor({ setup, flow, shared, motions }: WallContext, { kernel, compensate }: KernelOptions) {
    const { grid, bodies } = setup;
    this.flow = flow;
    this.team = flow.team;
    this.shared = shared;
    this.delta = DELTAS[kernel];
    this.starts = markerStarts(bodies);
    this.count = this.starts[bodies.length];
    this.first = shareStart(this.count, flow.team.rank, flow.team.size);
    this.end = shareStart(this.count, flow.team.rank + 1, flow.team.size);
    this.motions = motions;
    this.moves = this.motions.some(Boolean);
    this.atRest = forcingPoints(setup, compensate ? this.delta : null);
    this.points = shared.doubles(3 * this.count);
    this.velocities = this.vector();
    this.transfers = grid.axes.map(
      (_, component) =>
        new Transfer(
          grid,
          flow.fields.layout,
          flow.fields.staggered ? component : CENTRED,
          this.delta,
          this.count,
          shared,
        ),
    );
  }

  /** A new one, that all threads see. Only while the method is being built. */
  vector(): MarkerVector {
    return this.flow.fields.grid.axes.map(() => this.shared.doubles(this.count));
  }

  /** Takes the markers to where they are at `time`; those of fixed bodies only if `all`. */
  moveTo(time: number, all: boolean): void {
    const { points, atRest, velocities, transfers, motions, starts } = this;
    for (let body = 0; body < motions.length; body++) {
      const motion = motions[body];
      if (!motion && !all) continue;
      const first = Math.max(this.first, starts[body]);
      const end = Math.min(this.end, starts[body + 1]);
      motion?.setTime(time);
      for (let marker = first; marker < end; marker++) {
        for (let axis = 0; axis < velocities.length; axis++) {
          points[3 * marker + axis] = motion ? motion.position(atRest, marker, axis) : atRest[3 * marker + axis];
          velocities[axis][marker] = motion ? motion.velocity(atRest, marker, axis) : 0;
        }
      }
      for (let axis = 0; axis < transfers.length; axis++) transfers[axis].place(points, first, end);
    }
    this.team.barrier();
  }

  /** Takes up a change in a body's velocity, at this thread's markers. */
  followVelocity(body: number): void {
    const { atRest, velocities, starts } = this;
    const motion = this.motions[body];
    const end = Math.min(this.end, starts[body + 1]);
    for (let marker = Math.max(this.first, starts[body]); motion && marker < end; marker++) {
      for (let axis = 0; axis < velocities.length; axis++)
        velocities[axis][marker] = motion.velocity(atRest, marker, axis);
    }
  }

  /** Turns a list of each marker's components with its body: back to rest, or from rest to now. */
  turn(values: Float64Array, turned: Float64Array, back: boolean): void {
    const { motions, starts, held } = this;
    const dimension = this.velocities.length;
    if (turned !== values) turned.set(values);
    for (let body = 0; body < motions.length; body++) {
      const motion = motions[body];
      if (!motion?.turns) continue;
      for (let entry = dimension * starts[body]; entry < dimension * starts[body + 1]; entry += dimension) {
        for (let axis = 0; axis < dimension; axis++) held[axis] = turned[entry + axis];
        for (let axis = 0; axis < dimension; axis++) {
          let total = 0;
          for (let other = 0; other < dimension; other++)
            total += motion.rotation[back ? 3 * other + axis : 3 * axis + other] * held[other];
          turned[entry + axis] = total;
        }
      }
    }
  }

  /** E u, at this thread's markers. */
  interpolate(vector: readonly Field[], atMarkers: MarkerVector): void {
    for (let axis = 0; axis < vector.length; axis++) {
      this.transfers[axis].interpolate(vector[axis].block.values, atMarkers[axis], this.first, this.end);
      sumShared(this.team, atMarkers[axis]);
    }
  }

  /** E u less the body's velocity, at this thread's markers. */
  measureSlip(velocity: readonly Field[], slips: MarkerVector): void {
    this.interpolate(velocity, slips);
    for (let axis = 0; axis < slips.length; axis++) {
      for (let marker = this.first; marker < this.end; marker++) slips[axis][marker] -= this.velocities[axis][marker];
    }
  }

  /** Waits for every thread's values, adds S of them to the field, and waits until that is done. */
  spread(atMarkers: MarkerVector, vector: readonly Field[]): void {
    this.team.barrier();
    for (let axis = 0; axis < vector.length; axis++)
      this.transfers[axis].spread(atMarkers[axis], vector[axis].block.values, this.team);
    this.team.barrier();
  }

  /** E S of one component's values, at this thread's markers. It uses the field that is free between projections. */
  echo(axis: number, atMarkers: Float64Array, returned: Float64Array): void {
    const transfer = this.transfers[axis];
    const { values } = this.flow.fields.spare[0].block;
    this.team.barrier();
    transfer.clear(values, this.team);
    transfer.spread(atMarkers, values, this.team);
    this.team.barrier();
    transfer.interpolate(values, returned, this.first, this.end);
    sumShared(this.team, returned);
  }
}
