import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { cylinder } from '../../support/wake-cases.ts';
import { expect, test } from '../support/fixture.ts';
import { button, enter, field, node, numberIn, readout, saveAs, select } from '../support/window.ts';
import {
  blue,
  columnOf,
  figure,
  latestRun,
  legend,
  pixels,
  red,
  runCase,
  startCase,
  status,
  tab,
  toggle,
} from './steps.ts';

test('a run is watched live, paused, stopped, resumed, killed and resumed again', async ({ page, workstation }) => {
  await startCase(page, workstation, cylinder({ time: { end: 1e5 }, output: { fieldsEvery: 1e4 } }));
  await figure(page, 'Time shown').toBeGreaterThan(20);
  await expect(page.getByText('Live', { exact: true })).toBeVisible();

  await button(page, 'Pause').click();
  await expect(status(page)).toContainText('Paused');
  const paused = (await latestRun(workstation)).progress;
  await pixels(page, blue).toBeGreaterThan(1500);
  await pixels(page, red).toBeGreaterThan(1500);
  await figure(page, 'Drag coefficient').toBeGreaterThan(1.1);
  await figure(page, 'Drag coefficient').toBeLessThan(1.6);
  await expect(page.getByRole('list', { name: 'Curves' })).toHaveText('CdCl');
  await page.reload();
  await expect(legend(page, 'Vorticity z (1/s)')).toBeVisible();
  expect((await latestRun(workstation)).progress.steps).toBe(paused.steps);

  await button(page, 'Continue').click();
  await figure(page, 'Time shown').toBeGreaterThan(paused.time + 1);
  await button(page, 'Stop').click();
  await expect(page.getByText(/Run 1 was stopped at/)).toBeVisible();
  const stopped = (await latestRun(workstation)).summary.time;

  await button(page, 'Resume').click();
  await figure(page, 'Time shown').toBeGreaterThan(stopped + 1);
  process.kill((await latestRun(workstation)).processId, 'SIGKILL');
  await expect(page.getByRole('alert')).toContainText(/Run 1: .*killed/);
  await select(page, page, 'Field', 'Speed');
  await expect(legend(page, 'Speed (m/s)')).toBeVisible();

  await button(page, 'Resume').click();
  await expect(status(page)).toContainText('Running');
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Stopped');
  const run = await latestRun(workstation);
  const times = columnOf(run, 'forces.csv', 'time');
  expect(times.every((time, row) => row === 0 || time > times[row - 1])).toBe(true);
  // The plot has let go of the rows that the killed solver wrote after its checkpoint.
  await tab(page, 'Health');
  await figure(page, 'Steps').toBe(run.summary.steps);
});

test('results come back with a project, go stale, are extended, renamed and deleted', async ({ page, workstation }) => {
  await runCase(page, workstation, cylinder({ time: { end: 4 }, output: { fieldsEvery: 2 } }));
  await expect(page.getByText(/The drag was still moving/)).toBeVisible();
  await button(page, 'Extend…').click();
  await enter(field(page, 'New end'), 3);
  await expect(button(page, 'Extend')).toBeDisabled();
  await enter(field(page, 'New end'), 6);
  await button(page, 'Extend').click();
  await expect(readout(page, 'Time shown')).toHaveText('6 s');
  await expect(status(page)).toContainText('Finished');
  await expect(page.getByRole('slider', { name: 'Frame' })).toHaveAttribute('aria-valuemax', '3');

  await select(page, page, 'Field', 'Velocity x');
  await toggle(page, 'Streamlines');
  await saveAs(page, 'wake');
  const { meanCd } = (await latestRun(workstation)).summary.bodies[0];
  await workstation.restart({ project: join(workstation.folder, 'wake.wakeline') });
  await expect(legend(page, 'Velocity x (m/s)')).toBeVisible();
  await expect(page.getByRole('switch', { name: 'Streamlines' })).toBeChecked();
  await expect(readout(page, 'Drag coefficient')).toHaveText(meanCd.toFixed(3));
  await expect(status(page)).not.toContainText('stale');

  await node(page, 'Physics').click();
  await enter(field(page, 'Kinematic viscosity'), 0.05);
  await expect(status(page)).toContainText('stale');
  await button(page, 'Run').click();
  await expect(status(page)).toContainText(/Run 2\s*Finished/);
  await figure(page, 'Drag coefficient').toBeGreaterThan(meanCd + 0.3);
  await select(page, page, 'Run shown', 'Run 1 (stale)');
  await expect(page.getByText('The case has changed since this run')).toBeVisible();
  await expect.poll(() => numberIn(readout(page, 'Drag coefficient'))).toBeCloseTo(meanCd, 2);

  await node(page, 'Run').click();
  await enter(field(page, 'Name of the run'), '<i>Re</i> 100');
  const runs = page.getByRole('list', { name: 'Runs' }).getByRole('listitem');
  await expect(runs).toHaveText(['<i>Re</i> 100StaleFinished', 'Run 2Finished']);
  await button(page, 'Delete <i>Re</i> 100').click();
  await button(page, 'Delete').click();
  await expect(runs).toHaveText(['Run 2Finished']);
  await expect(readout(page, 'Time shown')).toHaveText('4 s');
});

test('a refused case, a diverged run and a damaged file each say what is wrong', async ({ page, workstation }) => {
  const mesh = { x: { from: -8, to: 8, cells: 16_000 }, y: { from: -8, to: 8, cells: 16_000 } };
  await startCase(page, workstation, cylinder({ mesh, bodies: [] }));
  await expect(page.locator('.toast, .inspector [role=alert]')).toContainText(/memory|cells/);

  await startCase(page, workstation, cylinder({ time: { end: 30, step: 0.5 } }));
  await expect(status(page)).toContainText('Diverged');
  await expect(page.getByRole('alert')).toContainText(/diverged at t = .*near x = .*time\.step/);
  await expect(button(page, 'Resume')).toBeHidden();
  await expect(readout(page, 'Drag coefficient')).toBeHidden();

  await button(page, 'Previous frame').waitFor();
  truncateSync(join((await latestRun(workstation)).folder, 'fields/000000.vtr'), 9000);
  await button(page, 'Previous frame').click();
  await expect(page.getByText(/Cannot read fields\/000000.vtr of Run 1: .*cut off/)).toBeVisible();
  await button(page, 'Next frame').click();
  await expect(page.getByText(/Cannot read/)).toBeHidden();
});
