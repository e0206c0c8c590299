import { cylinder } from '../../support/wake-cases.ts';
import { expect, test } from '../support/fixture.ts';
import { button, downloadOf, node, openCase } from '../support/window.ts';
import { choose, tableOf } from './steps.ts';

test('a sweep names a bad value, fills its table and plot, and then runs only new values', async ({
  page,
  workstation,
}) => {
  const mesh = { x: { from: -2, to: 4, cells: 36 }, y: { from: -2, to: 2, cells: 24 } };
  await openCase(page, workstation, cylinder({ mesh, time: { end: 1 }, output: {} }));
  const start = async (values) => {
    await page.getByLabel('Values 1').fill(values);
    await button(page, 'Start sweep').click();
  };
  await node(page, 'Run').click();
  await button(page, 'Set up a sweep…').click();
  await start('0.1, -1');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('fluid.kinematicViscosity=-1:');
  await start('0.1');
  const rows = page.getByRole('table', { name: 'Sweep' }).locator('tbody tr');
  await expect(rows).toHaveText([/^0\.110\d\.\d{4}/]);
  await page.getByRole('menuitem', { name: 'Run', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Sweep…' }).click();
  await start('0.1, 0.05');
  await expect(rows).toHaveText([/^0\.110\d\.\d{4}/, /^0\.0520\d\.\d{4}/]);

  const { runs } = await workstation.state();
  const [header, ...stored] = tableOf(await downloadOf(page, button(page, 'Export this plot as CSV')));
  expect(stored.map((row) => Number(row[header.indexOf('meanCd')]))).toEqual(
    runs.map(({ summary }) => summary.bodies[0].meanCd),
  );
  await choose(page, 'Mean Cd');
  const chart = page.getByRole('figure', { name: 'Mean Cd against Reynolds number' }).locator('canvas');
  await expect.poll(async () => (await chart.boundingBox())?.height).toBeGreaterThan(100);
});
