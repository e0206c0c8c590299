import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { button, numberIn, openCase, pixelsOf, readout } from '../support/window.ts';

export const status = (page: Page) => readout(page, 'Run status');
export const toggle = (page: Page, name: string) => page.getByRole('switch', { name, exact: true }).click();
export const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).click();
export const tab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).click();
export const legend = (page: Page, title: string) => page.getByRole('figure', { name: `Legend of ${title}` });
export const curves = (page: Page) => page.getByRole('list', { name: 'Curves' }).getByRole('listitem');
export const figure = (page: Page, name: string) => expect.poll(() => numberIn(readout(page, name)), { message: name });

export const blue = ([red, , blue]) => blue > red + 60;
export const red = ([red, , blue]) => red > blue + 60;
export const dark = (colour) => Math.max(...colour) < 70;
export const pixels = (page: Page, accept) => expect.poll(async () => (await pixelsOf(page, accept)).count);

export async function startCase(page: Page, workstation, spec) {
  await openCase(page, workstation, spec);
  await button(page, 'Run').click();
}

/** Runs a case to its end, and gives the run as the host knows it. */
export async function runCase(page: Page, workstation, spec) {
  await startCase(page, workstation, spec);
  await expect(status(page)).toContainText('Finished', { timeout: 120_000 });
  await expect(readout(page, 'Time shown')).toHaveText(`${spec.time.end} s`);
  return latestRun(workstation);
}

export const latestRun = async (workstation) => (await workstation.state()).runs.at(-1);

export const tableOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((row) => row.split(','));

/** The numbers of one column of a run's CSV file. */
export function columnOf(run, file, name) {
  const [header, ...rows] = tableOf(readFileSync(join(run.folder, file), 'utf8'));
  return rows.map((row) => Number(row[header.indexOf(name)]));
}
