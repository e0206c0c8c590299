import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { ShellCommand } from '../../electron/host/api.ts';
import { expect, test } from './support/fixture.ts';
import { enter, field } from './support/window.ts';
import type { Workstation } from './support/workstation.ts';

test('the launch address opens the page, and leaves no token in the address bar', async ({ page }) => {
  await expect(page).toHaveTitle(/Wakeline/);
  await expect(page).not.toHaveURL(/token/);
  await page.reload();
  await expect(page).toHaveTitle(/Wakeline/);
});

const FIXTURE = 'tests/fixtures/format-1.wakeline';

async function openCopyAndRename(page: Page, workstation: Workstation) {
  copyFileSync(FIXTURE, join(workstation.folder, 'square.wakeline'));
  await workstation.restart({ project: 'square.wakeline' });
  await enter(field(page, 'Name'), 'Edited');
  await expect.poll(async () => (await workstation.state()).project.dirty).toBe(true);
}

test('an edit survives a crash of the host, and the project file is not touched', async ({ page, workstation }) => {
  await openCopyAndRename(page, workstation);
  // Calls are taken in turn, so this one returns after the autosave.
  await workstation.call('currentProject', {});
  await workstation.restart({ signal: 'SIGKILL' });
  expect(readFileSync(join(workstation.folder, 'square.wakeline'))).toEqual(readFileSync(FIXTURE));
  await page.getByRole('button', { name: 'Recover' }).click();
  await expect(field(page, 'Name')).toHaveValue('Edited');
});

test('a tab asks before it closes on unsaved work', async ({ page, workstation }) => {
  await openCopyAndRename(page, workstation);
  await expect
    .poll(() => page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true }))))
    .toBe(false);
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).accept();
});

test('the page obeys the commands of Electron’s shell', async ({ page, workstation }) => {
  await page.addInitScript(() => {
    globalThis.wakelineShell = {
      onCommand(listener) {
        globalThis.sendCommand = listener;
        return () => {};
      },
    };
  });
  const send = (command: ShellCommand) => page.evaluate((message) => globalThis.sendCommand(message), command);
  await openCopyAndRename(page, workstation);
  await send({ type: 'save' });
  await expect.poll(async () => (await workstation.state()).project.dirty).toBe(false);

  writeFileSync(join(workstation.folder, 'cut.wakeline'), readFileSync(FIXTURE).subarray(0, 300));
  await expect(page.locator('.toasts').getByText(/^Saved /)).toBeVisible();
  await send({ type: 'open-file', path: 'cut.wakeline' });
  await expect(page.locator('.toasts').getByText(/the project is damaged: it is cut off/)).toBeVisible();

  await send({ type: 'run' });
  await expect.poll(async () => (await workstation.state()).runs[0]?.state).toBe('finished');
});
