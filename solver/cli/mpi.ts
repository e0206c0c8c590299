// What `wakeline run --mpi` adds round a run: joining the other ranks, and ending them all when one fails.

import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { LOCK } from '../run/folder.ts';
import { type Cluster, leads, meet } from '../team/cluster.ts';
import { MpiCluster } from '../team/mpi-cluster.ts';
import { describeError, exitCodeOf } from './exit.ts';

/** Most errors strike every rank alike. The others wait so long for the first to tell it, and so it is told once. */
const PATIENCE_MILLISECONDS = { least: 3000, byRank: 5 };

/** Given one line and then no second, it removes the run's lock. The first of all ranks to do so prints that line. */
const WATCH = `read -r words && [ -n "$words" ] && ! read -r _ && rm -- "$1" 2>/dev/null && printf '%s\\n' "$words" >&2`;

/** A small process that tells of this one's death. The other ranks cannot: they are waiting inside MPI until they are killed. */
class DeathWatch {
  private readonly input: NodeJS.WritableStream;
  private isArmed = false;

  constructor(folder: string) {
    const words = ['-c', WATCH, 'wakeline', resolve(folder, LOCK)];
    const watcher = spawn('sh', words, { stdio: ['pipe', 'ignore', 'inherit'], detached: true }).on('error', () => {});
    this.input = watcher.stdin.on('error', () => {});
  }

  arm(words: string): void {
    if (!this.isArmed) this.input.write(`${words.replaceAll('\n', ' ')}\n`);
    this.isArmed = true;
  }

  callOff(): Promise<void> {
    return new Promise((done) => (this.input.writable ? this.input.end('\n', done) : done()));
  }
}

/** `work` calls `began` once `folder` holds a run that can be resumed. */
export async function onCluster<Result>(
  folder: string,
  work: (cluster: Cluster, began: () => void) => Promise<Result>,
): Promise<Result> {
  // Before MPI begins, as some of its network drivers do not survive a fork.
  const watch = new DeathWatch(folder);
  const cluster = await MpiCluster.join().catch(async (error: unknown) => {
    await watch.callOff();
    throw error;
  });
  const remedy = `add --resume to carry on from the last checkpoint in ${folder}`;
  try {
    const result = await work(cluster, () => watch.arm(`error: rank ${cluster.rank} died or was killed; ${remedy}`));
    meet(cluster);
    await watch.callOff();
    cluster.leave();
    return result;
  } catch (error) {
    if (!leads(cluster)) await setTimeout(PATIENCE_MILLISECONDS.least + PATIENCE_MILLISECONDS.byRank * cluster.rank);
    await watch.callOff();
    const text = `error: ${leads(cluster) ? '' : `rank ${cluster.rank}: `}${describeError(error)}\n`;
    await new Promise((written) => process.stderr.write(text, written));
    cluster.abort(exitCodeOf(error));
    throw error;
  }
}
