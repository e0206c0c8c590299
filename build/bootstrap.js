// The first step of every npm script. It is plain JavaScript because a fresh clone has only the machine's own Node:
// it installs the dependencies, Node 24 among them, and hands over to tasks.ts.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const pinnedNode = join(root, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');

/**
 * @param {string} path
 * @returns {{ version?: string, packages?: Record<string, { version: string, optional?: boolean, peer?: boolean }> }}
 */
const readJson = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), 'utf8')) : {});

/** @returns {boolean} Whether every package that the lock file requires is there, in its version. */
function isInstalled() {
  const locked = readJson('package-lock.json').packages ?? {};
  const required = Object.entries(locked).filter(([path, { optional, peer }]) => path && !optional && !peer);
  return (
    existsSync(pinnedNode) &&
    required.every(([path, { version }]) => readJson(`${path}/package.json`).version === version)
  );
}

/** @returns {void} */
function install() {
  console.error('Installing dependencies.');
  // Both follow the lock file and leave it alone; the second keeps what is already there.
  const command = existsSync(pinnedNode) ? 'install --no-save' : 'ci';
  // The options undo settings inherited from an outer `npm install --global` or `npm pack --dry-run`.
  const options =
    '--include=dev --global=false --location=project --dry-run=false --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(`npm ${command} --prefix . ${options}`, {
    cwd: root,
    shell: true,
    // Standard output belongs to the command that was asked for.
    stdio: ['ignore', 2, 2],
    env: { ...process.env, WAKELINE_INSTALLING: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {void} */
function restartOnPinnedNode() {
  const child = spawn(pinnedNode, process.argv.slice(1), { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}

/**
 * `npm install --global <git URL>` prepares a temporary clone with an inner install that is global too. That one links
 * the clone where the package is about to be unpacked, and the package then vanishes with the clone.
 * @returns {void}
 */
function undoLinkToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !/[\\/]tmp[\\/]git-clone/.test(root)) return;
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'wakeline');
  if (!existsSync(target) || !lstatSync(target).isSymbolicLink() || realpathSync(target) !== realpathSync(root)) return;
  unlinkSync(target);
  mkdirSync(target);
}

/**
 * npm passes a signal on only to the shell that it started, and that shell ends without passing it on to us.
 * @returns {void}
 */
function endWithParent() {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 250).unref();
}

// Our own install comes back here through the `prepare` script; the outer call builds what it needs.
if (!process.env.WAKELINE_INSTALLING) {
  if (process.env.npm_lifecycle_event) endWithParent();
  undoLinkToTemporaryClone();
  if (!isInstalled()) install();
  const isPinned = process.versions.node === readJson('node_modules/node/package.json').version;
  if (isPinned || !existsSync(pinnedNode)) await import('./tasks.ts');
  else restartOnPinnedNode();
}
