import { type FileHandle, open, rename, rm, writeFile } from 'node:fs/promises';
import { type Cluster, leads, meet } from '../team/cluster.ts';

let writes = 0;

/** Ends the name of a file that is still being written. One that a killed process left behind can be deleted. */
export const PARTIAL_SUFFIX = '.partial';

/** Bytes to write, or a number of them to pass over, as another rank writes those. */
export type Stretch = Uint8Array | number;

async function writeStretches(file: FileHandle, stretches: Iterable<Stretch>): Promise<void> {
  let position = 0;
  for (const stretch of stretches) {
    const isOwn = typeof stretch !== 'number';
    for (let done = 0; isOwn && done < stretch.length; )
      done += (await file.write(stretch, done, Math.min(stretch.length - done, 2 ** 30), position + done)).bytesWritten;
    position += isOwn ? stretch.length : stretch;
  }
}

/**
 * Replaces a file in one move: after a crash or a full disk it holds the old content or the new, never a part.
 * Waiting for the disk, which only a power cut makes necessary, can be left to a later `secureFile`.
 * With a `cluster`, every rank calls it with its own stretches, and does nothing else until it is done.
 */
export async function writeAtomically(
  path: string,
  data: string | Uint8Array | Iterable<Stretch>,
  { secure = true, cluster }: { secure?: boolean; cluster?: Cluster | null } = {},
): Promise<void> {
  const partial = `${path}.${cluster ? 'shared' : `${process.pid}-${writes++}`}${PARTIAL_SUFFIX}`;
  try {
    if (cluster && leads(cluster)) await writeFile(partial, '');
    meet(cluster);
    const file = await open(partial, cluster ? 'r+' : 'w');
    try {
      await writeStretches(
        file,
        typeof data === 'string' ? [Buffer.from(data)] : data instanceof Uint8Array ? [data] : data,
      );
      if (secure) await file.sync();
    } finally {
      await file.close();
    }
    meet(cluster);
    if (leads(cluster)) await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw error;
  }
}

/** Resolves once the file's content would survive a power cut. */
export async function secureFile(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
}
