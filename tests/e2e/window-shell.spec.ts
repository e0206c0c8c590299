import { existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixture.ts';
import { circleCase } from './support/shapes.ts';
import {
  button,
  caseOf,
  centreOf,
  drag,
  enter,
  field,
  menu,
  node,
  openCase,
  pixelsOfToken,
  readout,
  saveAs,
  section,
  select,
  settled,
} from './support/window.ts';

test('the start page leads to an example, and back to it once it is saved', async ({ page }) => {
  const cards = section(page, 'Examples').getByRole('button');
  await cards.filter({ hasText: /^Cylinder, Re 100/ }).waitFor();
  const loaded = () => cards.evaluateAll((all) => all.every((card) => card.querySelector('img')?.naturalWidth > 0));
  await expect.poll(loaded, 'every example has its picture').toBe(true);
  await cards.filter({ hasText: /^Cylinder, Re 100/ }).click();
  await expect(readout(page, 'Re')).toHaveText('100');
  const steps = ['Geometry', 'Markers', 'Mesh', 'Physics', 'Boundaries', 'Method', 'Monitors', 'Run', 'Results'];
  await expect(page.getByRole('treeitem', { level: 1 })).toContainText(steps);

  await node(page, 'Geometry').click();
  for (const name of ['cylinder', 'Markers', 'Mesh']) {
    await page.keyboard.press('ArrowDown');
    await expect(node(page, name)).toHaveAttribute('aria-selected', 'true');
  }
  await expect(section(page, 'X axis')).toBeVisible();

  await saveAs(page, 'mine');
  await menu(page, 'File', 'Close project');
  await section(page, 'Recent projects').getByRole('button', { name: 'mine' }).click();
  await expect(node(page, 'Mesh')).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Ctrl+Shift+Z');
});

test('forms take their units, help and errors from the schema, and every edit can be undone', async ({
  page,
  workstation,
}) => {
  await openCase(page, workstation, circleCase());
  await node(page, 'Physics').click();
  const viscosity = field(page, 'Kinematic viscosity');
  await expect(section(page, 'Fluid')).toContainText('m²/s');
  await page.getByText('Kinematic viscosity').hover();
  await expect(page.getByRole('tooltip')).toContainText('fluid.kinematicViscosity');

  await enter(viscosity, '1/40');
  await expect(readout(page, 'Re')).toHaveText('40');
  await enter(viscosity, 'thick');
  await expect(viscosity).toHaveAttribute('aria-invalid', 'true');
  await viscosity.press('Escape');
  await expect(viscosity).toHaveValue('0.025');

  await enter(field(page, 'Density'), -3);
  await expect(section(page, 'Fluid').getByRole('alert')).toContainText('greater than 0');
  await expect(node(page, 'Physics')).toHaveAttribute('data-state', 'error');
  await node(page, 'Method').click();
  await select(page, section(page, 'Method'), 'Type', 'Direct forcing');
  await section(page, 'Checks').getByRole('button', { name: 'fluid.density' }).click();
  await expect(field(page, 'Density')).toHaveValue('-3');
  await expect.poll(async () => (await caseOf(workstation)).method).toEqual({ type: 'direct-forcing' });

  await menu(page, 'Edit', 'Undo change of method');
  await page.keyboard.press('Control+z');
  await expect(node(page, 'Physics')).toHaveAttribute('data-state', 'ready');
  await page.keyboard.press('Control+z');
  await expect.poll(() => caseOf(workstation)).toEqual(circleCase());
  await expect(button(page, 'Undo')).toBeDisabled();
  await page.keyboard.press('Control+Shift+z');
  await expect(readout(page, 'Re')).toHaveText('40');

  await node(page, 'Monitors').click();
  await button(page, 'Add probe').click();
  await drag(page, await centreOf(button(page, 'Move probe')), 0, -40);
  await expect.poll(async () => (await caseOf(workstation)).probes?.[0].at[1]).toBeGreaterThan(0.3);
});

test('the case text and the forms follow each other', async ({ page, workstation }) => {
  await openCase(page, workstation, circleCase());
  await node(page, 'Physics').click();
  await page.keyboard.press('Control+e');
  const text = field(page, 'Case as JSON');
  await enter(field(page, 'Kinematic viscosity'), 0.02);
  await expect(text).toHaveValue(/"kinematicViscosity": 0.02/);

  const written = await text.inputValue();
  await text.fill(written.replace('0.02', '0.04'));
  await expect(field(page, 'Kinematic viscosity')).toHaveValue('0.04');

  const line = written.split('\n').findIndex((each) => each.includes('"time"')) + 1;
  await text.fill(written.replace('"time"', '"tme"'));
  await expect(section(page, 'Case text').getByRole('alert')).toContainText(new RegExp(`line ${line}, tme.*"time"`));
  await expect(field(page, 'Kinematic viscosity')).toHaveValue('0.04');
  await button(page, 'Revert').click();
  await page.keyboard.press('Control+z');
  await expect(text).toHaveValue(written);
});

test('a project whose case is beyond the forms opens as text, to be mended', async ({ page, workstation }) => {
  await workstation.call('openProject', { source: { type: 'new', spec: { format: 1, bodies: 7 } }, discard: true });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText(/mesh: .*missing/);
  await field(page, 'Case as JSON').fill(JSON.stringify(circleCase()));
  await expect(readout(page, 'Re')).toHaveText('20');
});

test('the theme and the sizes of the panels outlast the program', async ({ page, workstation }) => {
  await openCase(page, workstation, circleCase());
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  const { width } = await inspector.boundingBox();
  await drag(page, await centreOf(page.getByRole('separator', { name: 'Resize the inspector' })), -80, 0);
  await button(page, 'Dark theme').click();
  await expect
    .poll(async () => Object.keys((await workstation.call('info', {})).preferences))
    .toEqual(expect.arrayContaining(['theme', 'panel.inspector']));

  await workstation.restart();
  await openCase(page, workstation, circleCase());
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect((await inspector.boundingBox()).width).toBeCloseTo(width + 80, -1);
  expect((await pixelsOfToken(page, '--viewport')).count).toBeGreaterThan(100_000);
});

test('unsaved work is asked about, and offered again after a crash', async ({ page, workstation }) => {
  await openCase(page, workstation, circleCase());
  await enter(field(page, 'Name'), '<b>Precious</b>');
  await expect(page.getByRole('banner')).toContainText('Unsaved');
  await menu(page, 'File', 'Close project');
  await expect(page.getByRole('dialog')).toContainText('Save “<b>Precious</b>”?');
  await button(page, 'Cancel').click();

  page.on('dialog', (leaving) => leaving.accept());
  const autosaved = () =>
    globSync(join(workstation.home, '**/*.json'))
      .map((path) => readFileSync(path, 'utf8'))
      .join();
  await expect.poll(autosaved).toContain('Precious');
  await workstation.restart({ signal: 'SIGKILL' });
  await expect(page.getByRole('note')).toContainText('<b>Precious</b> was left with unsaved work');
  await button(page, 'Recover').click();
  await expect(field(page, 'Name')).toHaveValue('<b>Precious</b>');

  writeFileSync(join(workstation.folder, 'broken.wakeline'), 'not a project');
  await page.keyboard.press('Control+o');
  await page.getByRole('button', { name: 'broken.wakeline' }).dblclick();
  await button(page, 'Don’t save').click();
  await expect(page.locator('.toast')).toContainText('broken.wakeline');
  await expect(field(page, 'Name')).toHaveValue('<b>Precious</b>');

  await menu(page, 'File', 'New 2D case');
  await button(page, 'Save').click();
  await expect(field(page, 'Folder')).not.toHaveValue('');
  await enter(field(page, 'File name'), 'kept');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Untitled case');
  await settled(page);
  expect(existsSync(join(workstation.folder, 'kept.wakeline'))).toBe(true);
});
