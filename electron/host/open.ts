import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { downloadElectron, electronBinary, hasDisplay } from './electron-binary.ts';
import { createHost } from './host.ts';
import { INSTALLED } from './installation.ts';
import { listen } from './loopback.ts';
import { readContent } from './sources.ts';

export interface OpenOptions {
  browser?: boolean;
  port?: number;
  threads?: number;
}

/** An Electron that fails within this time never showed a window: it lacks a library, or its sandbox. */
const START_MILLISECONDS = 10_000;

/** False when Electron cannot be had or cannot start. */
async function openInElectron(project: string | undefined, threads?: number): Promise<boolean> {
  // A file that cannot be opened is refused here, with an exit code, before any window appears.
  if (project) await readContent(project);
  const binary = electronBinary() ?? downloadElectron();
  if (!binary) return false;
  const started = Date.now();
  const options = [INSTALLED.root, ...(threads ? [`--threads=${threads}`] : []), ...(project ? [project] : [])];
  // Editors that are built on Electron leave this variable set in their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const [code] = await once(spawn(binary, options, { stdio: 'inherit', env }), 'exit').catch(() => [null]);
  if (code !== 0 && Date.now() - started < START_MILLISECONDS) return false;
  process.exitCode = code ?? 1;
  return true;
}

function showInBrowser(address: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [command, ...options] = openers[process.platform] ?? ['xdg-open'];
  // If no browser starts, the printed address still serves.
  spawn(command, [...options, address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

async function openInBrowser(project: string | undefined, { port = 0, threads }: OpenOptions): Promise<void> {
  const host = createHost({ startFolder: process.cwd(), threads });
  if (project) await host.workspace.open({ type: 'file', path: project }, false);
  const listener = await listen(host.app, port);
  const interrupted = new Promise((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  });
  console.error('Wakeline is at this address until you press Ctrl-C:');
  console.log(listener.address);
  if (hasDisplay() && process.env.BROWSER !== 'none') showInBrowser(listener.address);
  await interrupted;
  listener.close();
  await host.close();
}

/** The `open` command. */
export async function openWorkstation(given: string | undefined, options: OpenOptions): Promise<void> {
  const project = given && resolve(given);
  if (!options.browser && options.port === undefined && hasDisplay()) {
    if (await openInElectron(project, options.threads)) return;
    console.error('Electron is not available here, so Wakeline opens in your browser.');
  }
  await openInBrowser(project, options);
}
