import { InputError } from '../case/input-error.ts';
import type { Cluster, Parcel } from './cluster.ts';
import { launchedRanks } from './launcher.ts';
import { type Handle, loadMpi, type MpiLibrary } from './mpi-library.ts';

/** Other threads may run, but only the first calls MPI. */
const THREAD_FUNNELED = 1;

/** All the processes that a launcher such as `mpirun` started. MPI reads and writes their arrays in place. */
export class MpiCluster implements Cluster {
  readonly rank: number;
  readonly size: number;
  private readonly mpi: MpiLibrary;
  /** Frees each datatype and request, which MPICH would otherwise report as leaked. */
  private readonly releases: (() => void)[] = [];

  private constructor(mpi: MpiLibrary) {
    const answer = new Int32Array(1);
    mpi.Init_thread(null, null, THREAD_FUNNELED, answer);
    [this.rank, this.size] = [mpi.Comm_rank, mpi.Comm_size].map((ask) => {
      ask(mpi.world, answer);
      return answer[0];
    });
    this.mpi = mpi;
  }

  /** Once in a process. */
  static async join(): Promise<MpiCluster> {
    const cluster = new MpiCluster(await loadMpi());
    const launched = launchedRanks();
    if (cluster.size > 1 || launched === 1) return cluster;
    // Each would run the whole case, into the same folder.
    throw new InputError(
      `${launched} ranks were started, but the MPI library finds this one alone; use the launcher that belongs to the library, or name the launcher's in WAKELINE_MPI_LIBRARY`,
    );
  }

  sum(values: Float64Array, count = values.length): void {
    const { mpi } = this;
    if (count > 0) mpi.Allreduce(mpi.inPlace, values, count, mpi.double, mpi.sum, mpi.world);
  }

  gather(own: Float64Array, all: Float64Array, count = own.length): void {
    const { mpi } = this;
    if (count > 0) mpi.Allgather(own, count, mpi.double, all, count, mpi.double, mpi.world);
  }

  /** A datatype that picks a parcel's rows out of its array, so that nothing has to be packed. */
  private shapeOf({ store, counts, strides }: Parcel): Handle {
    const { mpi } = this;
    const bytes = store.values.BYTES_PER_ELEMENT;
    const [rows, planes] = [mpi.handles(1), mpi.handles(1)];
    mpi.Type_create_hvector(counts[1], counts[0] * bytes, strides[1] * bytes, mpi.byte, rows);
    mpi.Type_create_hvector(counts[2], 1, strides[2] * bytes, rows[0], planes);
    mpi.Type_commit(planes);
    mpi.Type_free(rows);
    this.releases.push(() => mpi.Type_free(planes));
    return planes[0];
  }

  plan(sent: readonly Parcel[], received: readonly Parcel[]): () => void {
    const { mpi } = this;
    const requests = mpi.handles(sent.length + received.length);
    let made = 0;
    for (const [parcels, prepare] of [
      [received, mpi.Recv_init],
      [sent, mpi.Send_init],
    ] as const) {
      const tags = new Int32Array(this.size);
      // Each rank begins with the next, so that they do not all call on rank 0 at once.
      const turnOf = ({ peer }: Parcel): number => (peer - this.rank - 1 + this.size) % this.size;
      for (const parcel of parcels.toSorted((one, other) => turnOf(one) - turnOf(other))) {
        const { peer, store, start } = parcel;
        const request = requests.subarray(made++);
        prepare(store.values.subarray(start), 1, this.shapeOf(parcel), peer, tags[peer]++, mpi.world, request);
        this.releases.push(() => mpi.Request_free(request));
      }
    }
    return () => {
      if (made === 0) return;
      mpi.Startall(made, requests);
      mpi.Waitall(made, requests, mpi.noStatuses);
    };
  }

  /** Every rank calls it, last of all. */
  leave(): void {
    for (const release of this.releases.toReversed()) release();
    this.mpi.Finalize();
  }

  /** Ends every rank at once, and the launcher with that exit code. */
  abort(code: number): void {
    this.mpi.Abort(this.mpi.world, code);
  }
}
