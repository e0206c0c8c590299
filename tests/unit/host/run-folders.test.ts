import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { ensureBuilt } from '../../../build/bundle.ts';
import { host as client } from '../../../electron/host/client.ts';
import { loadCase } from '../../../solver/cli/load.ts';
import { writeProject } from '../../../solver/project/project.ts';
import { KEPT_FOLDER, keepCaseFiles } from '../../../solver/run/kept-files.ts';
import { runCase } from '../../../solver/run/run.ts';
import { prepareCase } from '../../../solver/setup/prepare.ts';
import { start, writeCase } from '../../support/command.ts';
import { SQUARE, smallCase } from '../../support/small-case.ts';
import { mountHost, scratchFolder } from './mounted.ts';

beforeAll(() => ensureBuilt(['node']), 120_000);

const naming = (...paths: string[]) =>
  smallCase({ time: { end: 0.1 }, bodies: paths.map((path) => ({ shape: { type: 'file', path } })) });

/** A host beside the folder of a run whose own case and geometry are gone. */
async function withRun() {
  const mounted = mountHost();
  const [source, out] = [scratchFolder(), join(mounted.folder, 'out.1')];
  mkdirSync(join(source, 'shapes'));
  writeFileSync(join(source, 'shapes', 'square.csv'), SQUARE);
  const { spec, readFile } = await loadCase(writeCase(source, naming('shapes/square.csv')));
  await runCase(await prepareCase(spec, readFile), { folder: out, threads: 1, keep: readFile });
  rmSync(source, { recursive: true });
  const runs = () => mounted.host.workspace.state.runs;
  const open = (path = 'out.1') => client.openProject({ type: 'file', path });
  return { ...mounted, out, runs, open };
}

const listingOf = (folder: string) =>
  ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })].map((name) => [
    name,
    statSync(join(folder, name)).mtimeMs,
  ]);

const change = (path: string, changes: object) =>
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), ...changes }));

test('files of one name are kept apart, and an earlier run’s copies go unless the case reads them', async () => {
  const folder = scratchFolder();
  const kept = join(folder, KEPT_FOLDER);
  await keepCaseFiles(folder, naming('a/hull.stl', '..\\hull.stl'), async (path) => Buffer.from(path));
  expect(readdirSync(kept).map((name) => readFileSync(join(kept, name), 'utf8'))).toEqual([
    'a/hull.stl',
    '..\\hull.stl',
  ]);
  writeFileSync(join(kept, 'notes.txt'), '');
  await keepCaseFiles(folder, naming(join(kept, '2-hull.stl')), async (path) => readFileSync(path));
  expect(readdirSync(kept)).toEqual(['1-2-hull.stl', '2-hull.stl', 'notes.txt']);
});

test('a run opens by its folder, its summary or its case, with its geometry, and is listed as recent', async () => {
  const { out, runs, open } = await withRun();
  for (const path of ['out.1', 'out.1/summary.json', 'out.1/resolved-case.json']) {
    expect(await open(path)).toMatchObject({ name: 'Square', path: null, dirty: false, view: { node: 'results' } });
    expect(runs()).toMatchObject([
      { name: 'out.1', folder: out, state: 'finished', stale: false, link: { missing: [] } },
    ]);
  }
  expect(await client.readFile('square.csv')).toEqual(SQUARE);
  expect((await client.startPage()).recent).toMatchObject([{ name: 'out.1', path: out }]);
  expect([(await client.listFolder('open')).isRun, (await client.listFolder('open', out)).isRun]).toEqual([
    false,
    true,
  ]);
});

test('nothing that the window does changes the folder', async () => {
  const { folder, home, out, runs, open } = await withRun();
  const before = listingOf(out);
  const { spec } = await open();
  await client.closeProject();
  expect((await client.startPage()).recoveries).toEqual([]);

  await open();
  await client.renameRun(runs()[0].id, 'Cluster');
  await expect(client.resumeRun(runs()[0].id, 5)).rejects.toThrow('carry it on there');
  client.update({ spec: { ...spec, fluid: { kinematicViscosity: 1 } }, view: {} });
  await client.closeProject();
  await client.openProject({ type: 'recovery', id: (await client.startPage()).recoveries[0].id });
  expect(runs()).toMatchObject([{ name: 'Cluster', folder: out, stale: true, resumable: false }]);

  symlinkSync(out, join(folder, 'alias'), 'junction');
  for (const path of ['out.1/a', 'alias/fields/a'])
    await expect(client.saveProject(path)).rejects.toThrow('only reads');
  await open();
  await client.saveProject('a');
  await client.saveProject('b');
  await client.deleteRun(runs()[0].id);
  expect(readdirSync(join(folder, 'b.runs'))).toEqual([]);
  await open('a.wakeline');
  expect(runs()).toMatchObject([{ folder: out, state: 'finished', stale: false }]);
  expect(readdirSync(join(home, 'drafts'))).toHaveLength(1);
  expect(listingOf(out)).toEqual(before);

  renameSync(out, `${out} moved`);
  await open('a.wakeline');
  expect(runs()).toMatchObject([{ state: 'failed', message: expect.stringContaining('out of reach') }]);
});

test('nothing outside the folder is read, and a file that it lacks is named', async () => {
  const { folder, out, runs, open } = await withRun();
  const outside = join(folder, 'outside');
  renameSync(join(out, KEPT_FOLDER), outside);
  symlinkSync(outside, join(out, KEPT_FOLDER), 'junction');
  await open();
  expect(runs()[0].link?.missing).toEqual(['shapes/square.csv']);
  const read = (file: string) => client.readRunFile(runs()[0].id, file);
  expect(await read('forces.csv')).toEqual(new Uint8Array(readFileSync(join(out, 'forces.csv'))));
  for (const file of ['../outside/1-square.csv', `${KEPT_FOLDER}/1-square.csv`]) expect(await read(file)).toBeNull();

  const files = new Map([['shapes/square.csv', SQUARE]]);
  writeFileSync(join(out, 'input.wakeline'), writeProject({ spec: naming('shapes/square.csv'), files, view: {} }));
  await open();
  expect(await client.readFile('square.csv')).toEqual(SQUARE);
});

test('a run of the first release is followed while it is under way, and goes stale when it is replaced', async () => {
  const { host, folder } = mountHost();
  const out = join(folder, 'out');
  cpSync('tests/fixtures/format-1-run', out, { recursive: true });
  change(join(out, 'summary.json'), { status: 'running', time: 0 });
  await client.openProject({ type: 'file', path: 'out' });
  const run = () => host.workspace.state.runs[0];
  const { link } = run();
  expect(run()).toMatchObject({
    state: 'unfinished',
    message: expect.stringContaining('elsewhere'),
    summary: { time: 3 },
  });

  appendFileSync(join(out, 'health.csv'), '3.5,0.5,1,0,1,0\n4.');
  await vi.waitFor(() => expect(run().summary?.time).toBe(3.5), 10_000);
  expect([run().link?.frames === link?.frames, run().link?.rows === link?.rows]).toEqual([true, false]);

  change(join(out, 'resolved-case.json'), { fluid: { kinematicViscosity: 1 }, time: { end: 9 } });
  change(join(out, 'summary.json'), { status: 'finished', time: 9 });
  await host.workspace.queue?.follow();
  expect(run()).toMatchObject({ state: 'finished', end: 9, stale: true });
});

test('a folder that is no run is refused with exit code 2', async () => {
  const folder = scratchFolder();
  const env = { ...process.env, WAKELINE_HOME: folder };
  const { code, stderr } = await start(process.execPath, ['dist/node/wakeline.js', 'open', folder, '--browser'], {
    env,
  }).ended;
  expect([code, stderr]).toEqual([2, expect.stringContaining(`Cannot open ${folder}: it holds no summary.json`)]);
});
