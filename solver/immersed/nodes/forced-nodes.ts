// What the methods share that force velocity nodes directly, not through markers: lists of those nodes, and the sum of
// their forces on each body. Forces are over density; an impulse is a force times the stage's duration.

import type { Stage } from '../../flow/stage.ts';
import type { Team } from '../../team/team.ts';
import type { MarkerLayer } from '../markers/marker-layer.ts';
import type { MarkerReport, WallContext } from '../method.ts';
import { ThreadSums } from './thread-sums.ts';

/** Nodes of one velocity component in this thread's slab. */
export class ForcedNodes {
  count = 0;
  readonly elements: Int32Array;
  readonly bodies: Int32Array;
  readonly volumes: Float64Array;
  /** x, y, z of each from its body's origin. */
  readonly arms: Float64Array;
  /** What each has been given since the last `NodeLoads.add`. */
  readonly impulses: Float64Array;

  constructor(capacity: number) {
    this.elements = new Int32Array(capacity);
    this.bodies = new Int32Array(capacity);
    this.volumes = new Float64Array(capacity);
    this.arms = new Float64Array(3 * capacity);
    this.impulses = new Float64Array(capacity);
  }
}

export class NodeLoads {
  readonly report: MarkerReport;
  /** For checkpoints. */
  readonly state: Record<string, Float64Array[]>;
  private readonly team: Team;
  private readonly resultants: Float64Array;
  /** The resultants over the stages so far. */
  private readonly sums: ThreadSums;

  /** The layer's markers only tell the slip. */
  constructor({ setup, flow, shared }: WallContext, layer: MarkerLayer) {
    this.team = flow.team;
    this.resultants = shared.doubles(6 * setup.bodies.length);
    this.sums = new ThreadSums({ flow, shared }, this.resultants.length);
    this.state = { resultants: [this.resultants] };
    this.report = {
      points: layer.points,
      forces: layer.vector(),
      forcesBefore: layer.vector(),
      slips: layer.vector(),
      delta: layer.delta,
      resultant: this.resultants,
    };
  }

  /** This thread's part of the resultants. */
  get part(): Float64Array {
    return this.sums.part;
  }

  begin(stage: Pick<Stage, 'first'>): void {
    if (stage.first) this.part.fill(0);
  }

  /** Counts the impulses on every component's nodes, and waits until all threads have. */
  add(
    stage: Pick<Stage, 'step' | 'last'>,
    lists: readonly Pick<ForcedNodes, 'count' | 'bodies' | 'arms' | 'impulses'>[],
  ): void {
    const { team, part, resultants } = this;
    for (let axis = 0; axis < lists.length; axis++) {
      const { count, bodies, arms, impulses } = lists[axis];
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      for (let node = 0; node < count; node++) {
        const force = impulses[node] / stage.step;
        part[6 * bodies[node] + axis] += force;
        part[6 * bodies[node] + 3 + next] += force * arms[3 * node + last];
        part[6 * bodies[node] + 3 + last] -= force * arms[3 * node + next];
      }
    }
    team.barrier();
    if (!stage.last || team.rank > 0) return;
    this.sums.addTo(resultants.fill(0));
    team.cluster?.sum(resultants);
  }
}
