import { expect, test } from './support/fixture.ts';
import { boxCase, circleCase } from './support/shapes.ts';
import {
  button,
  caseOf,
  centreOf,
  drag,
  enter,
  field,
  node,
  numberIn,
  openCase,
  pixelsOf,
  readout,
  section,
  settled,
  zoomOf,
} from './support/window.ts';

test('one action builds a wind tunnel from a speed, a fluid and a grade of mesh', async ({ page, workstation }) => {
  await openCase(page, workstation, circleCase({ bodies: [{ shape: { type: 'circle', radius: 0.005 } }] }));
  await expect(node(page, 'Geometry')).not.toHaveAttribute('data-state', 'ready');
  await node(page, 'Mesh').click();
  const build = async (grade: string) => {
    await button(page, 'Wind tunnel…').click();
    for (const name of ['Water', grade]) await page.getByRole('radio', { name }).click();
    await enter(field(page, 'Speed'), 0.01);
    await button(page, 'Create wind tunnel').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await settled(page);
    return numberIn(readout(page, 'Cells per body'));
  };

  const coarse = await build('Coarse');
  expect(await numberIn(readout(page, 'Re')), '1 cm at 1 cm/s in water').toBeCloseTo(1e-4 / 1.004e-6, 1);
  await expect(section(page, 'Checks')).toContainText('Ready to run');
  expect(await build('Fine')).toBeGreaterThan(1.8 * coarse);
  await expect(readout(page, 'Memory')).toHaveText(/^[\d.]+ MB$/);
  await expect(readout(page, 'Estimated time')).toHaveText(/^[\d.]+ (s|min)$/);
});

test('the domain and the fine region are dragged, and the figures follow', async ({ page, workstation }) => {
  await openCase(page, workstation, circleCase());
  await node(page, 'Mesh').click();
  await settled(page);
  const zoom = await zoomOf(page);
  await expect(readout(page, 'Cells per body')).toHaveText('10');
  await expect(readout(page, 'Blockage')).toHaveText('4.5%');
  const cells = await numberIn(readout(page, 'Cells'));

  await drag(page, await centreOf(button(page, 'Fine region xMax')), 4 * zoom, 10);
  await expect.poll(() => numberIn(readout(page, 'Cells'))).toBeGreaterThan(1.4 * cells);
  await drag(page, await centreOf(button(page, 'Domain yMax')), 0, 9 * zoom);
  await drag(page, await centreOf(button(page, 'Domain yMin')), 0, -20 * zoom);
  await expect
    .poll(async () => (await caseOf(workstation)).mesh)
    .toMatchObject({
      x: { fine: { to: expect.closeTo(5.5, 0.5) } },
      y: { from: -1.5, to: expect.closeTo(2, 0.5) },
    });
  await expect(section(page, 'Checks')).toContainText('widen the domain');

  for (const [axis, count] of [
    ['X axis', 50],
    ['Y axis', 20],
  ]) {
    await section(page, axis).getByRole('radio', { name: 'Cell count' }).click();
    await enter(field(section(page, axis), 'Cells'), count);
  }
  await expect(readout(page, 'Cells')).toHaveText('1,000');
});

test('grid planes are shown and moved in 3D', async ({ page, workstation }) => {
  await openCase(page, workstation, boxCase());
  await node(page, 'Mesh').click();
  await page.getByRole('switch', { name: 'Across z' }).click();
  const gridPixels = async () => {
    await settled(page);
    return pixelsOf(page, ([red, green, blue]) => red > 165 && red < 205 && blue > green && blue - red < 26);
  };
  const bare = await gridPixels();
  await page.getByRole('switch', { name: 'Across x' }).click();
  const throughBody = await gridPixels();
  expect(throughBody.count).toBeGreaterThan(bare.count + 2000);
  await page.getByRole('slider', { name: 'Plane x' }).press('End');
  expect((await gridPixels()).right).toBeGreaterThan(throughBody.right + 50);
});

test('each warning comes before the run, with its remedy', async ({ page, workstation }) => {
  await openCase(
    page,
    workstation,
    circleCase({ bodies: [{ name: 'slab', shape: { type: 'rectangle', size: [1, 1] } }] }),
  );
  const checks = section(page, 'Checks');
  const faults = [
    ['slab', 'Body', 'Size x', 0.04, /cells thick.*fine\.size/],
    ['slab', 'Placement', 'Position y', 1.4, /uniform region.*make mesh\.y\.fine cover/],
    ['Physics', 'Fluid', 'Kinematic viscosity', 1e-5, /cell Reynolds number is.*(size|viscosity)/],
    ['Mesh', 'X axis', 'To', 2.5, /outlet xMax is only.*move it to/],
  ] as const;
  for (const [step, group, name, value, warning] of faults) {
    await expect(checks).toContainText('Ready to run');
    await node(page, step).click();
    await enter(field(section(page, group), name).first(), value);
    await expect(checks).toContainText(warning);
    await expect(page.locator('[role=treeitem][data-state=warning]').first()).toBeVisible();
    await page.keyboard.press('Control+z');
  }
});
