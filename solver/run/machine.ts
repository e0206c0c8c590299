import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { hostname, totalmem } from 'node:os';
import { type Cluster, fromEveryRank } from '../team/cluster.ts';

/** Bytes that this process could have: the machine's, or its container's limit. */
export const machineMemory = (): number => Math.min(totalmem(), process.constrainedMemory?.() || Infinity);

/** The part of that for each rank on this machine. Every rank calls it. */
export function memoryOfRank(cluster: Cluster): number {
  const machine = createHash('sha256').update(hostname()).digest().readUIntLE(0, 6);
  const neighbours = fromEveryRank(cluster, [machine]).filter(([other]) => other === machine).length;
  // A scheduler may confine each rank, or all of a job together.
  return Math.min(totalmem() / neighbours, machineMemory());
}

export function isRunning(processId: number): boolean {
  try {
    process.kill(processId, 0);
    // A killed process answers until its parent has collected it.
    return !(existsSync(`/proc/${processId}/stat`) && /\) Z /.test(readFileSync(`/proc/${processId}/stat`, 'utf8')));
  } catch {
    return false;
  }
}
