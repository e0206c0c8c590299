import { open, rename, rm } from 'node:fs/promises';

let writes = 0;

/** Ends the name of a file that is still being written. One that a killed process left behind can be deleted. */
export const PARTIAL_SUFFIX = '.partial';

/**
 * Replaces a file in one move: after a crash or a full disk it holds the old content or the new, never a part.
 * Waiting for the disk, which only a power cut makes necessary, can be left to a later `secureFile`.
 */
export async function writeAtomically(
  path: string,
  data: string | Uint8Array | Iterable<Uint8Array>,
  { secure = true } = {},
): Promise<void> {
  const partial = `${path}.${process.pid}-${writes++}${PARTIAL_SUFFIX}`;
  try {
    const file = await open(partial, 'w');
    try {
      // Unlike `write`, `writeFile` carries on from the current position until all of a chunk is written.
      for (const chunk of typeof data === 'string' || data instanceof Uint8Array ? [data] : data)
        await file.writeFile(chunk);
      if (secure) await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, path);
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
