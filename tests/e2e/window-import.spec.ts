import { expect, test } from './support/fixture.ts';
import { binaryStl, box, boxCase, circleCase } from './support/shapes.ts';
import {
  button,
  caseOf,
  centreOf,
  drag,
  enter,
  field,
  fileOf,
  numberIn,
  openCase,
  pickFile,
  pixelsOfToken,
  readout,
  scene,
  section,
  settled,
  zoomOf,
} from './support/window.ts';

const importButton = (page) => page.getByRole('button', { name: 'Import geometry' });

async function drop(page, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], fileName));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.locator('.app').dispatchEvent('dragover', { dataTransfer });
  await expect(page.getByText('Drop to import')).toBeVisible();
  await page.locator('.app').dispatchEvent('drop', { dataTransfer });
}

test('a dropped STL has its unit confirmed and its repairs reported', async ({ page, workstation }) => {
  const [first, ...others] = box([40, 20, 10]);
  await drop(page, 'bracket ü.stl', binaryStl([first.toReversed(), others[0], ...others]));
  const dialog = page.getByRole('dialog');
  await expect(readout(page, 'True size')).toHaveText('40 mm × 20 mm × 10 mm');
  await expect(dialog.getByRole('note')).toContainText(/Repaired:.*1 /s);
  await dialog.getByRole('radio', { name: 'in', exact: true }).click();
  await expect(readout(page, 'True size')).toHaveText('1.02 m × 508 mm × 254 mm');
  await button(page, 'Import').click();
  await expect(dialog).toContainText('Virtual wind tunnel');
  await button(page, 'Cancel').click();

  expect(await numberIn(readout(page, 'Volume'))).toBeCloseTo(8000 * 0.0254 ** 3, 4);
  await expect(readout(page, 'Triangles')).toHaveText('12');
  await expect
    .poll(async () => (await caseOf(workstation)).bodies)
    .toMatchObject([{ name: 'bracket ü', shape: { unit: 'in' } }]);
});

test('a file that cannot be read says why, and changes nothing', async ({ page, workstation }) => {
  await pickFile(page, importButton(page), fileOf('empty.stl', ''));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/empty\.stl.*empty/);
  await button(page, 'Close').click();
  await expect(section(page, 'Examples')).toBeVisible();

  await openCase(page, workstation, boxCase());
  await pickFile(page, importButton(page), fileOf('short.stl', binaryStl(box([1, 1, 1])).subarray(0, 400)));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('cut off');
  await button(page, 'Close').click();
  await pickFile(page, importButton(page), fileOf('flat.csv', '0,0\n1,0\n1,1\n0,1\n0,0\n'));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('2D outline');
  await expect(button(page, 'Import')).toBeDisabled();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('a thin shell has its open edges drawn, parts become bodies, and STEP brings its unit', async ({
  page,
  workstation,
}) => {
  await openCase(page, workstation, boxCase());
  expect((await pixelsOfToken(page, '--open-edge')).count).toBe(0);
  await pickFile(page, importButton(page), fileOf('corner.stl', binaryStl(box([1, 1, 1], [0, 1.2, 0]).slice(0, 6))));
  await expect(readout(page, 'Surface')).toContainText('thin shell');
  await button(page, 'Import').click();
  await settled(page);
  expect((await pixelsOfToken(page, '--open-edge')).count).toBeGreaterThan(300);

  await page.keyboard.press('Escape');
  await pickFile(
    page,
    importButton(page),
    fileOf('pair.stl', binaryStl([2, 4].flatMap((x) => box([1, 1, 1], [x, 0, 0])))),
  );
  await page.getByRole('switch', { name: 'One body per part' }).click();
  await button(page, 'Import').click();
  await expect(page.getByRole('treeitem', { level: 2 })).toHaveText(['brick', 'corner', 'pair', 'pair 2']);

  await page.keyboard.press('Escape');
  await pickFile(page, importButton(page), 'node_modules/occt-import-js/test/testfiles/cube-10x10mm/Cube 10x10.stp');
  await expect(readout(page, 'True size')).toHaveText('10 mm × 10 mm × 10 mm');
});

test('a plane section of an STL becomes a 2D body, holes and all', async ({ page }) => {
  const cavity = box([0.4, 0.2, 0.2]).map((triangle) => triangle.toReversed());
  await pickFile(page, importButton(page), fileOf('hollow.stl', binaryStl([...box([1, 0.8, 0.6]), ...cavity])));
  await page.getByRole('radio', { name: '2D section' }).click();
  await page.getByRole('radio', { name: 'y', exact: true }).click();
  await enter(field(page, 'At'), 3);
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('misses the body');
  await enter(field(page, 'At'), 0.05);
  await expect(page.getByRole('img', { name: 'The section' })).toBeVisible();
  await button(page, 'Import').click();
  await expect(page.getByRole('dialog')).toContainText('Virtual wind tunnel');
  await button(page, 'Cancel').click();
  await settled(page);

  const area = 1 * 0.6 - 0.4 * 0.2;
  expect(await numberIn(readout(page, 'Area'))).toBeCloseTo(area, 4);
  expect((await pixelsOfToken(page, '--body-selected')).count / (await zoomOf(page)) ** 2).toBeCloseTo(area, 1.4);
});

test('primitives are added from tiles, and a polygon is drawn and reshaped by hand', async ({ page, workstation }) => {
  const addEach = async (sizes: Record<string, [string, number]>) => {
    for (const [shape, [name, size]] of Object.entries(sizes)) {
      await button(page, shape).click();
      await expect.poll(async () => (await numberIn(readout(page, name))) / size, shape).toBeCloseTo(1, 1.5);
      await button(page, 'Delete').click();
    }
  };
  // New primitives are 2 m wide in this mesh. A NACA section's area is 0.685 of its chord times its thickness.
  await openCase(page, workstation, { ...boxCase(), bodies: [] });
  await addEach({
    Sphere: ['Volume', (4 * Math.PI) / 3],
    Box: ['Volume', 8],
    Cylinder: ['Volume', 2 * Math.PI],
    Plate: ['Area', 4],
  });
  await page.getByRole('radio', { name: '2D' }).click();
  await addEach({
    Circle: ['Area', Math.PI],
    Rectangle: ['Area', 4],
    Ellipse: ['Area', Math.PI / 2],
    'NACA aerofoil': ['Area', 0.685 * 2 * 0.24],
  });

  await openCase(page, workstation, circleCase({ bodies: [] }));
  const [{ x, y }, zoom] = [await centreOf(scene(page)), await zoomOf(page)];
  await button(page, 'Draw polygon').click();
  for (const [right, up] of [
    [-1, -1],
    [1, -1],
    [1.3, 0.2],
  ])
    await page.mouse.click(x + right * zoom, y - up * zoom);
  await page.keyboard.press('Backspace');
  for (const [right, up] of [
    [0, 1],
    [-1, -1],
  ])
    await page.mouse.click(x + right * zoom, y - up * zoom);
  await expect.poll(() => numberIn(readout(page, 'Area'))).toBeCloseTo(2, 1);
  await drag(page, await centreOf(button(page, 'Corner 3')), 0, (await zoomOf(page)) / 2);
  await expect.poll(() => numberIn(readout(page, 'Area'))).toBeCloseTo(1.5, 1);
});
