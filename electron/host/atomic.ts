import { rename, writeFile } from 'node:fs/promises';

export async function writeAtomically(path: string, data: Uint8Array | string): Promise<void> {
  await writeFile(`${path}.partial`, data, { flush: true });
  await rename(`${path}.partial`, path);
}
