import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const ROOT = resolve(import.meta.dirname, '..');

/** What each bundle is made from; `build/<name>.config.ts` makes `dist/<name>`. */
const SOURCES = {
  preload: ['electron', 'build'],
  node: ['solver', 'electron', 'build'],
  renderer: ['solver', 'electron', 'build', 'renderer', 'assets'],
};
type Bundle = keyof typeof SOURCES;

const LOCK = join(ROOT, 'dist', 'building');
const LONGEST_BUILD_MILLISECONDS = 300_000;

function stampOfSources(bundle: Bundle): string {
  const folders = SOURCES[bundle].filter((folder) => existsSync(join(ROOT, folder)));
  const paths = folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, String(path))),
  );
  const facts = [...paths, 'package.json'].sort().map((path) => {
    const found = statSync(join(ROOT, path), { throwIfNoEntry: false });
    return found?.isFile() ? [path, found.size, found.mtimeMs] : path;
  });
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex');
}

const stampFile = (bundle: Bundle): string => join(ROOT, 'dist', `${bundle}.stamp`);

const isFresh = (bundle: Bundle): boolean =>
  existsSync(join(ROOT, 'dist', bundle)) &&
  existsSync(stampFile(bundle)) &&
  readFileSync(stampFile(bundle), 'utf8') === stampOfSources(bundle);

/** A build that was interrupted leaves its lock behind. */
function isLockAbandoned(): boolean {
  try {
    return (
      !process.kill(Number(readFileSync(LOCK, 'utf8')), 0) ||
      Date.now() - statSync(LOCK).mtimeMs > LONGEST_BUILD_MILLISECONDS
    );
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Commands that are started together must not empty each other's output. */
async function takeLock(): Promise<void> {
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  for (;;) {
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      if (isLockAbandoned()) rmSync(LOCK, { force: true });
      await setTimeout(200);
    }
  }
}

/** Builds those of the bundles whose sources have changed. */
export async function ensureBuilt(bundles: Bundle[] = ['node', 'preload', 'renderer']): Promise<void> {
  if (bundles.every(isFresh)) return;
  await takeLock();
  try {
    for (const bundle of bundles.filter((name) => !isFresh(name))) {
      const stamp = stampOfSources(bundle);
      rmSync(stampFile(bundle), { force: true });
      const vite = join(ROOT, 'node_modules', 'vite', 'bin', 'vite.js');
      const options = [vite, 'build', '--config', join(ROOT, 'build', `${bundle}.config.ts`)];
      // Standard output belongs to the command that was asked for; and a test runner's NODE_ENV would get a slow React.
      execFileSync(process.execPath, options, {
        stdio: ['ignore', 2, 2],
        env: { ...process.env, NODE_ENV: 'production' },
      });
      writeFileSync(stampFile(bundle), stamp);
    }
  } finally {
    rmSync(LOCK, { force: true });
  }
}
