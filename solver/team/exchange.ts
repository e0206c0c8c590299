import type { Cluster, Parcel } from './cluster.ts';
import type { Team } from './team.ts';

/** Parcels that ranks swap again and again. */
export class Exchange {
  private readonly sent: Parcel[];
  private readonly received: Parcel[];
  /** Planned at the first use, when the arrays have their memory. */
  private deliver: (() => void) | undefined;

  constructor(sent: Parcel[], received: Parcel[]) {
    this.sent = sent;
    this.received = received;
  }

  /** Every thread of every rank calls it. */
  run(team: Team): void {
    team.barrier();
    if (team.rank === 0) {
      this.deliver ??= (team.cluster as Cluster).plan(this.sent, this.received);
      this.deliver();
    }
    team.barrier();
  }
}
