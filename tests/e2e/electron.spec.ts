import { copyFileSync, existsSync } from 'node:fs';
import { _electron, expect, test } from '@playwright/test';
import { ROOT } from '../../build/bundle.ts';
import { electronBinary, hasDisplay } from '../../electron/host/electron-binary.ts';

const executablePath = electronBinary();

test.skip(!executablePath || !hasDisplay(), 'needs a display and Electron’s binary, which `npm start` downloads');

test('Electron opens a project, and runs and saves it from its native menu', async () => {
  const scratch = (name: string) => test.info().outputPath(name);
  copyFileSync('tests/fixtures/format-1.wakeline', scratch('square.wakeline'));
  const application = await _electron.launch({
    executablePath,
    args: [ROOT, '--threads=1', `--user-data-dir=${scratch('profile')}`, scratch('square.wakeline')],
    env: { ...process.env, WAKELINE_HOME: scratch('home') },
  });
  const choose = (menu: string, item: string) =>
    application.evaluate(
      ({ Menu }, labels) => {
        const { submenu } = Menu.getApplicationMenu().items.find(({ label }) => label === labels[0]);
        submenu.items.find(({ label }) => label === labels[1]).click();
      },
      [menu, item],
    );
  try {
    const page = await application.firstWindow();
    const state = () => page.evaluate(async () => (await (await fetch('/api/state')).json()).value);
    await expect(page).toHaveTitle(/square/);
    expect(await page.evaluate(() => [location.protocol, typeof require, typeof wakelineShell])).toEqual([
      'wakeline:',
      'undefined',
      'object',
    ]);

    await choose('Case', 'Run');
    await expect.poll(async () => (await state()).runs[0]?.state).toBe('finished');

    await application.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, scratch('copy.wakeline'));
    await choose('File', 'Save As…');
    await expect(page).toHaveTitle(/copy/);
    await expect.poll(() => existsSync(scratch('copy.runs'))).toBe(true);
  } finally {
    await application.close();
  }
});
