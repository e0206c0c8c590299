import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { bindProgram, type CompiledProgram, compileProgram } from '../kernels/compile.ts';
import type { Member } from '../kernels/kernel.ts';
import type { Setup } from '../setup/types.ts';
import type { Cluster } from '../team/cluster.ts';
import { SharedArrays } from '../team/shared-arrays.ts';
import { createMeetingPlace, ThreadTeam } from '../team/thread-team.ts';
import { createSolver } from './create-solver.ts';
import type { AnySolver } from './solver.ts';

/** Below this, meeting the others costs a thread more than its share of the work saves. */
const CELLS_PER_THREAD = 4000;

export interface Assignment {
  setup: Setup;
  buffers: SharedArrayBuffer[];
  compiled: CompiledProgram;
  place: SharedArrayBuffer;
  rank: number;
  size: number;
  /** This process's place in its cluster. */
  cluster: Member | null;
}

export const defaultThreads = (cells: number): number =>
  Math.max(1, Math.min(availableParallelism(), Math.floor(cells / CELLS_PER_THREAD)));

/** A large surface would be copied to every thread, and none of them reads it. */
const withoutSurfaces = (setup: Setup): Setup => ({
  ...setup,
  bodies: setup.bodies.map((body) => ({
    ...body,
    surface: { ...body.surface, points: new Float64Array(0), facets: new Uint32Array(0) },
  })),
});

/** Starts a simulation on `size` threads, with this one as rank 0, and ends them when `use` is done. */
export async function withSimulation<Result>(
  setup: Setup,
  size: number,
  use: (simulation: AnySolver) => Result | Promise<Result>,
  cluster: Cluster | null = null,
): Promise<Result> {
  // They load their modules while this thread generates the code.
  const workers = Array.from({ length: size - 1 }, () => new Worker(new URL('./worker.ts', import.meta.url)));
  const ready = Promise.all(workers.map((worker) => once(worker, 'message')));
  ready.catch(() => {});
  try {
    const place = createMeetingPlace(size);
    const shared = new SharedArrays();
    const simulation = createSolver(setup, shared, new ThreadTeam(place, 0, size, cluster));
    const { program } = simulation.fields;
    const compiled = await compileProgram(program, size);
    for (const [index, worker] of workers.entries()) {
      worker.postMessage({
        setup: withoutSurfaces(setup),
        buffers: shared.buffers,
        compiled,
        place,
        rank: index + 1,
        size,
        cluster: cluster && { rank: cluster.rank, size: cluster.size },
      } satisfies Assignment);
    }
    bindProgram(program, compiled, 0);
    program.fillTables();
    await ready;
    return await use(simulation);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
