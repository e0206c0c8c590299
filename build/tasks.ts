import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureBuilt, ROOT } from './bundle.ts';

// What each npm script does, once bootstrap.js has installed the dependencies.

const [task, ...options] = process.argv.slice(2);

/** In this process, so that signals and exit codes pass through nothing. */
async function runScript(path: string, scriptOptions = options): Promise<void> {
  process.argv.splice(1, Infinity, join(ROOT, path), ...scriptOptions);
  await import(pathToFileURL(join(ROOT, path)).href);
}

async function runWakeline(wakelineOptions: string[]): Promise<void> {
  const needsNoWindow = ['run', 'sweep', 'gather', 'check', 'inspect'].includes(wakelineOptions[0]);
  await ensureBuilt(needsNoWindow ? ['node'] : undefined);
  // npm moves to the checkout, but paths are relative to where the user typed them.
  process.chdir(process.env.INIT_CWD ?? '.');
  await runScript('dist/node/wakeline.js', wakelineOptions);
}

const TASKS: Record<string, () => Promise<void>> = {
  build: () => ensureBuilt(),
  start: () => runWakeline(['open', ...options]),
  wakeline: () => runWakeline(options),
  async validate() {
    (await import('./test-tools.ts')).ensureMpi();
    await runScript('tests/validation/main.ts');
  },
  reference: () => runScript('build/write-reference.ts'),
  async bench() {
    const { ensureChromium, ensureMpi } = await import('./test-tools.ts');
    ensureChromium();
    ensureMpi();
    await ensureBuilt();
    await runScript('tests/bench/main.ts');
  },
  async screenshots() {
    (await import('./test-tools.ts')).ensureChromium();
    await ensureBuilt();
    await runScript('tests/screenshots/main.ts');
  },
  async test() {
    const { ensureChromium, ensureMpi, ensureVtk } = await import('./test-tools.ts');
    ensureChromium();
    ensureVtk();
    ensureMpi();
    await ensureBuilt();
    (await import('./run-tests.ts')).runTests(options);
  },
  async package() {
    await ensureBuilt();
    await runScript('node_modules/electron-builder/cli.js', [
      '--config',
      'build/electron-builder.yml',
      '--publish',
      'never',
      ...options,
    ]);
  },
};

process.env.PATH = [dirname(process.execPath), join(ROOT, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
await TASKS[task]();
