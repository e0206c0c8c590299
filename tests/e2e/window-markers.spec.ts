import { expect, test } from './support/fixture.ts';
import { boxCase, circleCase } from './support/shapes.ts';
import {
  button,
  centreOf,
  downloadOf,
  drag,
  enter,
  field,
  fileOf,
  menu,
  node,
  numberIn,
  openCase,
  pickFile,
  pixelsOfToken,
  readout,
  saveAs,
  scene,
  section,
  settled,
  zoomOf,
} from './support/window.ts';

/** Rows of x, y, z, nx, ny, nz, area. */
async function exported(page) {
  const lines = (await downloadOf(page, button(page, 'Export CSV'))).trim().split('\n');
  return lines.slice(1).map((line) => line.split(',').map(Number));
}

async function pageAt(page) {
  const [middle, zoom] = [await centreOf(scene(page)), await zoomOf(page)];
  return ([x, y]: number[]) => ({ x: middle.x + x * zoom, y: middle.y - y * zoom });
}

test('markers follow the cell size, keep corners, and show their normals and weights', async ({
  page,
  workstation,
}) => {
  await openCase(page, workstation, circleCase({ bodies: [{ shape: { type: 'rectangle', size: [1, 0.6] } }] }));
  await node(page, 'Markers').click();
  await expect(readout(page, 'Count'), 'a perimeter of 3.2 m in cells of 0.1 m').toHaveText('32');
  await expect(
    page.getByRole('figure', { name: 'Spacing histogram' }).getByTitle('1 to 1.1 cells: 32 markers'),
  ).toBeVisible();
  await enter(field(page, 'Spacing'), 2);
  await expect(readout(page, 'Count')).toHaveText('16');
  const corners = (await exported(page)).filter(([x, y]) => Math.hypot(Math.abs(x) - 0.5, Math.abs(y) - 0.3) < 1e-9);
  expect(corners).toHaveLength(4);

  const dots = await pixelsOfToken(page, '--marker');
  expect(dots.width / (await zoomOf(page))).toBeCloseTo(1, 1);
  await page.getByRole('switch', { name: 'Normals' }).click();
  await page.getByRole('radio', { name: 'Weight' }).click();
  await expect(page.getByRole('figure', { name: 'Colour scale' })).toHaveText(/^0\.198 m\s*0\.202 m$/);
  await settled(page);
  expect((await pixelsOfToken(page, '--marker')).count).toBe(0);
  expect((await pixelsOfToken(page, '--accent')).width).toBeGreaterThan(dots.width + 20);
});

test('markers edited by mouse stay on the surface, are saved, and are what the solver uses', async ({
  page,
  workstation,
}) => {
  await openCase(page, workstation, circleCase());
  await node(page, 'Markers').click();
  await expect(readout(page, 'Gaps')).toHaveText('0');
  const [original, at] = [await exported(page), await pageAt(page)];
  const turned = ([x, y]: number[], angle: number, radius: number) =>
    at([Math.cos, Math.sin].map((part) => radius * part(Math.atan2(y, x) + angle)));
  const click = ({ x, y }) => page.mouse.click(x, y);

  await button(section(page, 'Edit'), 'Delete').click();
  for (const [done, index] of [0, 1].entries()) {
    await click(at(original[index]));
    await expect(readout(page, 'Count')).toHaveText(String(original.length - done - 1));
    await settled(page);
  }
  await expect(readout(page, 'Gaps')).not.toHaveText('0');
  await expect(section(page, 'Checks')).toContainText('fluid will leak');
  await settled(page);
  expect((await pixelsOfToken(page, '--danger')).count).toBeGreaterThan(20);

  await button(page, 'Add').click();
  await click(turned(original[10], 0.05, 0.51));
  await expect(readout(page, 'Crowded')).toHaveText('2');
  await button(section(page, 'Edit'), 'Move').click();
  const [from, to] = [at(original[2]), turned(original[1], 0, 0.62)];
  await drag(page, from, to.x - from.x, to.y - from.y);
  await expect(button(page, 'Undo marker edit')).toBeEnabled();
  const nearest = (rows, [x, y]) => Math.min(...rows.map((row) => Math.hypot(row[0] - x, row[1] - y)));
  const edited = await exported(page);
  expect(nearest(edited, original[1])).toBeLessThan(0.01);
  expect(nearest(edited, original[2])).toBeGreaterThan(0.08);
  for (const [x, y] of edited) expect(Math.hypot(x, y)).toBeCloseTo(0.5, 3);

  await saveAs(page, 'edited');
  await menu(page, 'File', 'Close project');
  await section(page, 'Recent projects').getByRole('button', { name: 'edited' }).click();
  expect(await exported(page)).toEqual(edited);
  await button(page, 'Run').click();
  await expect.poll(async () => (await workstation.state()).runs[0]?.summary?.markers).toBe(original.length - 1);
});

test('markers are added to a 3D surface, imported from a file, and regenerated', async ({ page, workstation }) => {
  await openCase(page, workstation, boxCase());
  await node(page, 'Markers').click();
  await page.keyboard.press('z');
  await page.keyboard.press('p');
  const count = await numberIn(readout(page, 'Count'));
  await button(page, 'Add').click();
  const { x, y } = (await pageAt(page))([0.25, 0.15]);
  await page.mouse.click(x, y);
  await expect(readout(page, 'Count')).toHaveText(String(count + 1));
  expect((await exported(page)).at(-1).slice(0, 6)).toEqual(
    [0.25, 0.15, 0.3, 0, 0, 1].map((value) => expect.closeTo(value, 2)),
  );

  await pickFile(page, button(page, 'Import CSV…'), fileOf('bad.csv', 'x,y,z\n0,0,0.3\n0.1,oops,0.3\n'));
  await expect(page.locator('.toast')).toContainText('line 3');
  await pickFile(page, button(page, 'Import CSV…'), fileOf('mine.csv', 'x,y,z\n0,0,0.3\n0.1,0,0.3\n0,0.1,0.3\n'));
  await expect(readout(page, 'Count')).toHaveText('3');
  await button(page, 'Regenerate').click();
  await expect(readout(page, 'Count')).toHaveText(String(count));
});
