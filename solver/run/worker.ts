// The entry of every solver thread but the first.

import { type MessagePort, parentPort } from 'node:worker_threads';
import { bindProgram } from '../kernels/compile.ts';
import type { Cluster } from '../team/cluster.ts';
import { SharedArrays } from '../team/shared-arrays.ts';
import { ThreadTeam } from '../team/thread-team.ts';
import { createSolver } from './create-solver.ts';
import type { Assignment } from './crew.ts';

const port = parentPort as MessagePort;

port.once('message', ({ setup, buffers, compiled, place, rank, size, cluster }: Assignment) => {
  // Only the first thread calls the cluster, so its place there is all that this one needs.
  const team = new ThreadTeam(place, rank, size, cluster as Cluster | null);
  try {
    const simulation = createSolver(setup, new SharedArrays(buffers), team);
    bindProgram(simulation.fields.program, compiled, rank);
    port.postMessage('ready');
    simulation.follow();
  } catch (error) {
    team.abandon();
    throw error;
  }
});
