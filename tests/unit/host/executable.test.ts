import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ensureBuilt } from '../../../build/bundle.ts';
import { startWorkstation } from '../../e2e/support/workstation.ts';
import { smallCase } from '../../support/small-case.ts';
import { scratchFolder } from './mounted.ts';

beforeAll(() => ensureBuilt(), 300_000);

test.each([
  [['rnu', 'a.json'], /unknown command 'rnu'\s+\(Did you mean run\?\)/],
  [['absent.wakeline', '--browser'], /^error: cannot read .*absent.wakeline: there is no such file\n$/],
  [['open', '--port', 'x'], /whole number/],
])('wakeline %j is refused with exit code 2', (options, message) => {
  const { status, stderr } = spawnSync(process.execPath, ['dist/node/wakeline.js', ...options], { encoding: 'utf8' });
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test('`npm run wakeline` takes paths from where it was typed, and prints only the result', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.json'), JSON.stringify(smallCase({ bodies: [] })));
  const { stdout } = spawnSync(`npm run -s --prefix "${resolve()}" wakeline -- check a.json --json`, {
    cwd,
    shell: true,
  });
  expect(JSON.parse(stdout).cells).toBe(48 * 32);
});

test('a host that is killed takes its solver with it, and the next host recovers and resumes the run', async () => {
  const workstation = await startWorkstation();
  onTestFinished(workstation.stop);
  const run = async () => (await workstation.state()).runs[0];
  const until = (check: () => unknown) => vi.waitFor(check, 60_000);
  const spec = smallCase({ bodies: [], time: { end: 1e6 } });
  const { id } = await workstation.call('openProject', { source: { type: 'new', spec }, discard: false });
  const [{ folder }] = await workstation.call('startRuns', { requests: [{}] });
  await until(async () => expect((await run()).progress.steps).toBeGreaterThan(0));

  await workstation.restart({ signal: 'SIGKILL' });
  await until(() => expect(existsSync(join(folder, 'running.lock'))).toBe(false));
  const { status, time } = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));
  expect(status).toBe('stopped');

  await workstation.call('openProject', { source: { type: 'recovery', id }, discard: false });
  await workstation.call('resumeRun', { id: (await run()).id, end: time + 1 });
  await until(async () => expect(await run()).toMatchObject({ state: 'finished', summary: { time: time + 1 } }));
});

test.skipIf(process.platform === 'win32')('a save that runs out of room leaves the earlier save whole', async () => {
  const limited = ['sh', '-c', 'ulimit -f 64; exec "$0" "$@"', process.execPath, resolve('dist/node/wakeline.js')];
  const workstation = await startWorkstation({ command: limited });
  onTestFinished(workstation.stop);
  await workstation.call('openProject', { source: { type: 'new', spec: smallCase() }, discard: false });
  const { path } = await workstation.call('saveProject', { path: 'a', overwrite: false });
  const saved = readFileSync(path);

  writeFileSync(join(workstation.folder, 'square.csv'), randomBytes(2 ** 20));
  await workstation.call('importFile', { path: 'square.csv' });
  await expect(workstation.call('saveProject', { overwrite: false })).rejects.toThrow(/Cannot save .*too large/);
  expect(readFileSync(path)).toEqual(saved);
  expect(readdirSync(workstation.folder).sort()).toEqual(['a.wakeline', 'square.csv']);
});
