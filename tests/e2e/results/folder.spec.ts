import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { start, writeCase } from '../../support/command.ts';
import { SQUARE, smallCase } from '../../support/small-case.ts';
import { expect, test } from '../support/fixture.ts';
import { button, downloadOf, readout } from '../support/window.ts';
import { legend, status, tableOf } from './steps.ts';

test('a run’s folder opens with its results, is followed, and shows its surface when its frames are too large', async ({
  page,
  workstation,
}) => {
  const { folder } = workstation;
  const geometry = join(folder, 'square.csv');
  writeFileSync(geometry, SQUARE);
  const words = ['dist/node/wakeline.js', 'run', writeCase(folder, smallCase()), '--out', join(folder, 'out')];
  const run = async (...more) => expect((await start(process.execPath, [...words, ...more]).ended).code).toBe(0);
  const exportedCp = async () => {
    await button(page, 'Export').click();
    const [header, ...rows] = tableOf(
      await downloadOf(page, page.getByRole('menuitem', { name: 'Export surface (CSV)' })),
    );
    return rows.map((row) => Number(row[header.indexOf('Cp')]));
  };
  await run();

  await button(page, 'Open a project or a run').click();
  await button(page, 'out').click();
  await button(page, 'Open this run').click();
  await expect(readout(page, 'Time shown')).toHaveText('0.5 s');
  await expect(status(page)).toContainText('Finished');
  await expect(legend(page, 'Vorticity')).toBeVisible();
  await expect(button(page, 'Extend…')).toHaveCount(0);

  await run('--resume', '--set', 'time.end=1');
  await expect(readout(page, 'Time shown')).toHaveText('1 s');
  const whole = await exportedCp();

  rmSync(geometry);
  const path = join(folder, 'out', 'summary.json');
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), status: 'running', cells: 2e9 }));
  await workstation.restart({ project: 'out' });
  await expect(page.getByText('the window shows fields of up to 40,000,000')).toContainText('ParaView');
  await expect(page.getByText('Started elsewhere, and may still be under way')).toBeVisible();
  await expect(page.getByText('folder lacks')).toHaveCount(0);
  // Here the samples of p∞ cover every cell of the inlet twice, so they give its exact mean.
  expect(await exportedCp()).toEqual(whole.map((cp) => expect.closeTo(cp, 5)));
});
