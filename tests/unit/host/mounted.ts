import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { host as client } from '../../../electron/host/client.ts';
import { createHost, type HostOptions } from '../../../electron/host/host.ts';
import { SQUARE, smallCase } from '../../support/small-case.ts';

export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'wakeline проект ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** A host that the renderer's client reaches with no port, as it does in Electron. */
export function mountHost(folder = scratchFolder(), options: Partial<HostOptions> = {}) {
  const home = join(folder, 'home');
  const host = createHost({
    startFolder: folder,
    home,
    threads: 1,
    executable: resolve('dist/node/wakeline.js'),
    ...options,
  });
  vi.stubGlobal('fetch', async (route: string, init?: RequestInit) => host.app.request(route, init));
  onTestFinished(() => host.close());
  return { host, folder, home };
}

export async function openSquare(changes = {}) {
  const project = await client.openProject({ type: 'new', spec: smallCase(changes) });
  await client.addFile('square.csv', SQUARE);
  return project;
}

/** Edits the case, and waits until the host has the edit. */
export async function edit(changes = {}, view = {}) {
  client.update({ spec: smallCase(changes), view });
  return client.currentProject();
}
