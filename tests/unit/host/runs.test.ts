import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { ensureBuilt } from '../../../build/bundle.ts';
import { host as client } from '../../../electron/host/client.ts';
import { smallCase } from '../../support/small-case.ts';
import { edit, mountHost, openSquare } from './mounted.ts';

const ENDLESS = { time: { end: 1e6 } };

beforeAll(() => ensureBuilt(['node']), 120_000);

function watchRuns() {
  const mounted = mountHost();
  const runs = () => mounted.host.workspace.state.runs;
  const until = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 20 });
  const reach = async (state: string, index = 0) => {
    await until(() => expect(runs()[index]).toMatchObject({ state }));
    return runs()[index];
  };
  return { ...mounted, runs, until, reach };
}

/** The times in a run's force history must rise from row to row: none doubled, none out of order. */
function forceTimes(folder: string) {
  const times = readFileSync(join(folder, 'forces.csv'), 'utf8').trim().split('\n').slice(1).map(Number.parseFloat);
  expect(times).toEqual([...new Set(times)].sort((first, second) => first - second));
  return times;
}

test('runs wait their turn, follow the project when it is saved, and go stale when the flow changes', async () => {
  const { folder, home, runs, reach } = watchRuns();
  await openSquare();
  const other = { name: 'Short', spec: smallCase({ time: { end: 0.2 } }), study: { id: 'a', level: 1 } };
  const started = await client.startRuns([{}, other, {}]);
  expect(started.map(({ name, state }) => [name, state === 'queued'])).toEqual([
    ['Run 1', false],
    ['Short', true],
    ['Run 3', true],
  ]);
  await client.deleteRun(started[2].id);
  await reach('finished', 1);
  expect(await client.currentProject()).toMatchObject({ dirty: true });

  await client.saveProject('a');
  await client.saveProject('b');
  expect(readdirSync(join(home, 'drafts'))).toEqual([]);
  expect(readdirSync(join(folder, 'b.runs'))).toHaveLength(2);
  await client.openProject({ type: 'file', path: 'a.wakeline' });
  expect(runs()).toMatchObject([
    { state: 'finished', stale: false, summary: { time: 0.5 } },
    { state: 'finished', stale: false, summary: { time: 0.2 }, study: other.study },
  ]);

  await edit({ name: 'Renamed', time: { end: 9 } });
  expect(runs()[0].stale).toBe(false);
  await edit({ fluid: { kinematicViscosity: 0.06 } });
  expect(runs()[0].stale).toBe(true);
});

test('a finished run is extended, and its files are read by range and from nowhere else', async () => {
  const { reach } = watchRuns();
  await openSquare();
  const [{ id }] = await client.startRuns();
  const { folder } = await reach('finished');
  const first = await client.readRunFile(id, 'forces.csv');
  await expect(client.resumeRun(id)).rejects.toThrow('give a later end');
  await client.resumeRun(id, 1);
  await reach('finished');
  expect(forceTimes(folder)).toEqual(expect.arrayContaining([0.5, 1]));

  const rest = await client.readRunFile(id, 'forces.csv', { from: first.length });
  expect(Buffer.concat([first, rest])).toEqual(readFileSync(join(folder, 'forces.csv')));
  expect(new TextDecoder().decode(await client.readRunFile(id, 'forces.csv', { from: 5, to: 9 }))).toBe('body');
  expect(await client.readRunFile(id, 'forces.csv', { from: 1e9 })).toBeNull();

  symlinkSync(import.meta.filename, join(folder, 'link.csv'));
  for (const file of ['absent.csv', 'fields', '../run.json', 'link.csv', import.meta.filename]) {
    expect(await client.readRunFile(id, file), file).toBeNull();
  }
  await client.resumeRun(id, 2);
  expect((await reach('failed')).message).toContain('"link.csv" in its folder is a link');
});

test('a run is watched, paused, saved while under way, continued and stopped', async () => {
  const { folder, runs, until, reach } = watchRuns();
  await openSquare(ENDLESS);
  const [{ id }] = await client.startRuns();
  await reach('running');
  expect((await client.liveFrame(id)).fields.arrays.pressure.values).toHaveLength(48 * 32);

  await client.pauseRun(id);
  const { time } = (await reach('paused')).progress;
  await client.saveProject('a');
  expect((await reach('paused')).folder).toBe(join(folder, 'a.runs', id, 'results'));
  expect(runs()[0].progress.time).toBeGreaterThanOrEqual(time);
  await client.continueRun(id);
  await until(() => expect(runs()[0].progress.time).toBeGreaterThan(time + 1));

  await client.stopRun(id);
  const stopped = await reach('stopped');
  expect(forceTimes(stopped.folder)).toHaveLength(stopped.summary.steps);
  expect(await client.liveFrame(id)).toBeNull();
});

test('a killed solver becomes a message, the queue goes on, and the run can be resumed', async () => {
  const { reach } = watchRuns();
  await openSquare(ENDLESS);
  const [{ id }] = await client.startRuns([{}, { spec: smallCase() }]);
  process.kill((await reach('running')).processId, 'SIGKILL');
  expect(await reach('failed')).toMatchObject({ message: expect.stringContaining('killed'), resumable: true });
  await reach('finished', 1);
  await client.resumeRun(id);
  expect(await reach('running')).toMatchObject({ message: null });
});

test('a case with a fault starts no run, and the solver’s own refusal is passed on', async () => {
  const { runs, reach } = watchRuns();
  await client.openProject({ type: 'new', spec: smallCase() });
  await expect(client.startRuns([{}, { spec: smallCase({ time: { end: 0 } }) }])).rejects.toThrow('time.end');
  expect(runs()).toEqual([]);
  await client.startRuns();
  expect((await reach('failed')).message).toContain('holds no file "square.csv"');
});

test('closing a project stops its solver, and its unsaved runs are recovered with it', async () => {
  const { runs, reach } = watchRuns();
  const { id } = await openSquare(ENDLESS);
  await client.startRuns([{}, {}]);
  const { processId } = await reach('running');
  await client.closeProject();
  expect(() => process.kill(processId, 0)).toThrow('ESRCH');

  await client.openProject({ type: 'recovery', id });
  expect(runs()).toMatchObject([
    { state: 'stopped', summary: { status: 'stopped' } },
    { state: 'stopped', summary: null },
  ]);
  await client.resumeRun(runs()[1].id, 0.1);
  const { folder } = await reach('finished', 1);
  await client.closeProject(true);
  expect(existsSync(folder)).toBe(false);
});
