import { existsSync, readFileSync } from 'node:fs';
import { totalmem } from 'node:os';

/** Bytes that this process could have: the machine's, or its container's limit. */
export const machineMemory = (): number => Math.min(totalmem(), process.constrainedMemory?.() || Infinity);

export function isRunning(processId: number): boolean {
  try {
    process.kill(processId, 0);
    // A killed process answers until its parent has collected it.
    return !(existsSync(`/proc/${processId}/stat`) && /\) Z /.test(readFileSync(`/proc/${processId}/stat`, 'utf8')));
  } catch {
    return false;
  }
}
