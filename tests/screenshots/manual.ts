import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from '../../build/bundle.ts';
import { button, node, pickFile, readout, settled } from '../e2e/support/window.ts';
import { cameraOn, finenessOf } from './gallery.ts';
import { openRunExample, photograph, RUN_TIME, type Studio, showResults } from './studio.ts';

/** The picture at the top of the README. */
export async function photographWorkstation(studio: Studio) {
  const { page } = studio;
  await openRunExample(studio, 'cylinder', finenessOf('cylinder'));
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 1440, height: 810 });
  await showResults(studio, { camera: cameraOn([5.4, -0.4, 0], 4.3), 'results.display': { surface: 'plain' } });
  await photograph(page, 'docs/images/workstation.png');
}

/** The steps of docs/tutorial.md, and the panels of docs/window.md. */
export async function photographTutorial({ page, workstation }: Studio) {
  const shoot = async (name: string, target = page) => {
    await page.mouse.move(700, 20);
    await photograph(target, `docs/images/${name}.png`, ':focus-visible { outline: none !important }');
  };
  await page.goto('about:blank');
  await workstation.call('closeProject', { discard: true });
  for (const { path } of (await workstation.call('startPage', {})).recent)
    await workstation.call('forgetRecent', { path });
  await page.emulateMedia({ colorScheme: 'light' });
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(workstation.address);
  await shoot('start');

  const dialog = page.getByRole('dialog');
  await pickFile(page, page.getByRole('button', { name: 'Import geometry' }), join(ROOT, 'assets/examples/house.stl'));
  await readout(page, 'True size').waitFor();
  await shoot('import', dialog);
  await button(page, 'Import').click();
  await dialog.locator('[aria-busy=false]').waitFor();
  await shoot('wind-tunnel', dialog);
  await button(page, 'Create wind tunnel').click();
  await settled(page);
  await shoot('mesh');

  for (const [step, name] of [
    ['house', 'geometry'],
    ['Markers', 'markers'],
    ['Boundaries', 'boundaries'],
  ]) {
    await node(page, step).click();
    await shoot(name);
  }
  await button(page, 'Run').click();
  await expect(readout(page, 'Run status')).toContainText('Finished', RUN_TIME);
  await shoot('drag');

  page.on('dialog', (leaving) => leaving.accept());
  await page.goto('about:blank');
  await workstation.call('openProject', { source: { type: 'example', id: 'flapping-foil' }, discard: true });
  await page.goto(workstation.address);
  await page.getByRole('treeitem', { level: 2 }).click();
  for (const title of ['Body', 'Placement']) await button(page, title).click();
  await page.getByRole('slider', { name: 'Preview time' }).press('PageUp');
  await shoot('motion');
}
