import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ensureBuilt } from '../../../build/bundle.ts';
import { startWorkstation } from '../../e2e/support/workstation.ts';
import { scratchFolder } from '../host/mounted.ts';

const PROJECT = resolve('tests/fixtures/format-1.wakeline');
const STEP_CUBE = resolve('node_modules/occt-import-js/test/testfiles/cube-10x10mm/Cube 10x10.stp');

/** The Node that started npm, which may be older than the pinned one. */
const machineNode = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'node'))
  .find((path) => !path.includes('node_modules') && existsSync(path));

beforeAll(() => ensureBuilt(), 300_000);

/** Runs a case on two threads, reads STEP, and opens every example and every file of the page. */
async function expectWorking(command: string[], folder: string) {
  const out = join(scratchFolder(), 'out');
  execFileSync(command[0], [...command.slice(1), 'run', PROJECT, '--out', out, '--threads', '2'], {
    cwd: folder,
    stdio: 'pipe',
  });
  expect(JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'))).toMatchObject({ status: 'finished', threads: 2 });

  const report = execFileSync(command[0], [...command.slice(1), 'inspect', STEP_CUBE, '--json'], { encoding: 'utf8' });
  expect(JSON.parse(report).volume).toBeCloseTo(10 ** 3);

  const workstation = await startWorkstation({ command });
  onTestFinished(workstation.stop);
  const { examples } = await workstation.call('startPage', {});
  expect(examples).toHaveLength(readdirSync('assets/examples').filter((name) => name.endsWith('.json')).length);
  for (const { id } of examples)
    await workstation.call('openProject', { source: { type: 'example', id }, discard: true });
  for (const path of ['index.html', ...readdirSync('dist/renderer/assets').map((name) => `assets/${name}`)]) {
    const reply = await fetch(workstation.address.replace('/?', `/${path}?`));
    expect(Buffer.from(await reply.arrayBuffer()).equals(readFileSync(join('dist/renderer', path))), path).toBe(true);
  }
}

test('the npm package works outside the checkout, on the pinned Node and on the machine’s', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  execSync(`npm pack --ignore-scripts --pack-destination "${folder}"`, { stdio: 'pipe' });
  const archive = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  execSync(`npm install --offline --no-audit --prefix . ./${archive}`, { cwd: folder, stdio: 'pipe' });
  for (const node of new Set([process.execPath, machineNode ?? process.execPath])) {
    await expectWorking([node, join(folder, 'node_modules', '.bin', 'wakeline')], folder);
  }
});

test.runIf(process.platform === 'linux')(
  'the desktop app’s file set is complete, and its solver runs from it',
  async () => {
    // Electron run as Node is Node, so Node stands in for it and electron-builder downloads nothing.
    const folder = scratchFolder();
    mkdirSync(join(folder, 'electron', 'resources'), { recursive: true });
    writeFileSync(join(folder, 'electron', 'electron'), `#!/bin/sh\nexec "${process.execPath}" "$@"\n`, {
      mode: 0o755,
    });
    const options = ['--linux', 'dir', `-c.electronDist=${folder}/electron`, `-c.directories.output=${folder}/release`];
    execFileSync(process.execPath, ['build/bootstrap.js', 'package', ...options], {
      stdio: 'pipe',
      env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    });

    const unpacked = join(
      folder,
      'release',
      readdirSync(join(folder, 'release')).find((name) => name.endsWith('unpacked')),
    );
    const app = join(unpacked, 'resources', 'app');
    const { main, bin } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
    const shellFiles = [main, 'dist/preload/preload.cjs', 'assets/icons/icon.png'];
    expect(shellFiles.filter((path) => !existsSync(join(app, path)))).toEqual([]);
    expect(readdirSync(join(app, 'dist', 'node'))).toEqual(readdirSync('dist/node'));
    await expectWorking([join(unpacked, 'wakeline-desktop'), join(app, bin.wakeline)], folder);
  },
);
