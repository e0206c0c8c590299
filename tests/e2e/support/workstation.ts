import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from '@playwright/test';
import { ROOT } from '../../../build/bundle.ts';
import { CHROMIUM_OPTIONS, findChromium } from '../../../build/test-tools.ts';
import type { Calls, HostState } from '../../../electron/host/api.ts';

export type Workstation = Awaited<ReturnType<typeof startWorkstation>>;

/** For scripts. Specs get their browser from Playwright. */
export const launchChromium = () => chromium.launch({ executablePath: findChromium(), args: CHROMIUM_OPTIONS });

/** Runs `wakeline open --browser` from the build, with a temporary home and working folder. */
export async function startWorkstation({
  threads = 1,
  command = [process.execPath, join(ROOT, 'dist/node/wakeline.js')],
} = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'wakeline-')));
  const [home, folder] = [join(scratch, 'home'), join(scratch, 'work')];
  mkdirSync(folder);

  async function launch(options: string[]) {
    const child = spawn(command[0], [...command.slice(1), 'open', '--browser', '--threads', `${threads}`, ...options], {
      cwd: folder,
      env: { ...process.env, WAKELINE_HOME: home, BROWSER: 'none' },
    });
    let errors = '';
    child.stderr.on('data', (chunk) => {
      errors += chunk;
    });
    const exited = once(child, 'exit');
    const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
    if (typeof address !== 'string') throw new Error(`The host did not start: ${errors}`);
    return { child, exited, address };
  }

  let host = await launch([]);

  async function halt(signal: NodeJS.Signals) {
    host.child.kill(signal);
    await host.exited;
  }

  async function ask(route: string, options?: RequestInit) {
    const reply = await (await fetch(host.address.replace('/?', `/api/${route}?`), options)).json();
    if (reply.refused) throw new Error(JSON.stringify(reply.refused));
    return reply.value;
  }

  return {
    home,
    /** The host's working folder: where the file picker starts. */
    folder,
    get address() {
      return host.address;
    },
    /** Calls the API from outside the page, to arrange a test. Reload the page after opening a project this way. */
    call: <Name extends keyof Calls>(name: Name, input: Calls[Name]['input']): Promise<Calls[Name]['output']> =>
      ask(name, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(input) }),
    state: (): Promise<HostState> => ask('state'),
    /** A new host with the same home and folder. `SIGKILL` is a crash. */
    async restart({ signal = 'SIGTERM', project }: { signal?: NodeJS.Signals; project?: string } = {}) {
      await halt(signal);
      host = await launch(project ? [project] : []);
    },
    async stop() {
      await halt('SIGTERM');
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
