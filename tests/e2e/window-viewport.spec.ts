import { expect, test } from './support/fixture.ts';
import { boxCase, circleCase } from './support/shapes.ts';
import {
  button,
  caseOf,
  centreOf,
  drag,
  enter,
  field,
  menu,
  node,
  numberIn,
  openCase,
  pixelsOf,
  pixelsOfToken,
  readout,
  scene,
  section,
  settled,
  zoomOf,
} from './support/window.ts';

/** A lit body is grey, and darker than the background. */
const isBody = ([red, green, blue]) => red < 225 && blue - red < 35 && Math.abs(green - red) < 14;

test('the camera orbits, pans, zooms and fits, to the scale that it shows', async ({ page, workstation }) => {
  await openCase(page, workstation, boxCase());
  const middle = await centreOf(scene(page));
  const sizeInMetres = async () => {
    const [{ width, height }, zoom] = [await pixelsOf(page, isBody), await zoomOf(page)];
    return [width, height].map((pixels) => Number((pixels / zoom).toFixed(1)));
  };

  await button(page, 'Look from +Z').click();
  expect((await sizeInMetres())[0], 'in perspective the near face is larger').toBeGreaterThan(1);
  await button(page, 'Parallel projection').click();
  expect(await sizeInMetres()).toEqual([1, 0.8]);
  await page.keyboard.press('y');
  expect(await sizeInMetres()).toEqual([1, 0.6]);
  await menu(page, 'View', 'Look along x');
  expect(await sizeInMetres()).toEqual([0.6, 0.8]);

  const [fitted, fittedZoom] = [await pixelsOf(page, isBody), await zoomOf(page)];
  await drag(page, middle, 60, 30, 'right');
  const panned = await pixelsOf(page, isBody);
  expect([panned.left - fitted.left, panned.top - fitted.top]).toEqual([
    expect.closeTo(60, -0.6),
    expect.closeTo(30, -0.6),
  ]);
  await page.mouse.wheel(0, 400);
  await expect.poll(() => zoomOf(page)).toBeLessThan(0.7 * fittedZoom);
  await page.keyboard.press('f');
  expect(await pixelsOf(page, isBody)).toEqual(fitted);

  await expect(button(page, 'Look from +Y')).toBeHidden();
  await drag(page, middle, 0, 80);
  await expect(button(page, 'Look from +Y')).toBeVisible();
});

test('the ruler snaps to corners, and a click picks a body', async ({ page, workstation }) => {
  await openCase(page, workstation, boxCase());
  await page.keyboard.press('z');
  await page.keyboard.press('p');
  await settled(page);
  const [{ x, y }, zoom] = [await centreOf(scene(page)), await zoomOf(page)];
  await button(page, 'Ruler').click();
  await page.mouse.click(x - 0.5 * zoom + 4, y - 0.4 * zoom + 3);
  await page.mouse.click(x + 0.5 * zoom - 3, y + 0.4 * zoom - 4);
  expect(await numberIn(readout(page, 'Distance'))).toBeCloseTo(Math.hypot(1, 0.8), 3);
  await page.keyboard.press('Escape');

  await page.mouse.click(x + 0.3 * zoom, y + 0.3 * zoom);
  await expect(node(page, 'brick')).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('r');
  await drag(page, { x: x + 78, y }, -78, -78);
  await expect.poll(async () => (await caseOf(workstation)).bodies[0].rotation).toEqual([0, 0, 90]);
  await page.mouse.click(x + 0.7 * zoom, y);
  await expect(node(page, 'brick')).toHaveAttribute('aria-selected', 'false');
});

test('gizmos and numbers move, turn and scale a body, which can be copied, hidden and deleted', async ({
  page,
  workstation,
}) => {
  await openCase(
    page,
    workstation,
    circleCase({ bodies: [{ name: 'bar', shape: { type: 'rectangle', size: [1, 0.4] } }] }),
  );
  const [middle, zoom] = [await centreOf(scene(page)), await zoomOf(page)];
  const entered = async (name: string) => Number(await field(page, name).inputValue());
  await page.mouse.click(middle.x - 20, middle.y + 10);

  await drag(page, await centreOf(button(page, 'Move along x')), 0.2 * zoom, 35);
  expect(await entered('Position x')).toBeCloseTo(0.2, 2);
  expect(await entered('Position y')).toBe(0);
  await page.keyboard.press('Control+z');
  await expect(button(page, 'Undo'), 'a drag is one edit').toBeDisabled();

  await button(page, 'Rotate').click();
  await drag(page, { x: middle.x + 78, y: middle.y }, -23, -55);
  expect(await entered('Rotation')).toBe(45);
  await enter(field(page, 'Rotation'), 90);
  await button(page, 'Scale').click();
  await drag(page, await centreOf(button(page, 'Scale evenly')), -27.6, 27.6);
  expect(await entered('Scale')).toBeCloseTo(0.5, 1);
  await enter(field(page, 'Scale'), 0.5);
  await settled(page);
  const drawn = await pixelsOfToken(page, '--body-selected');
  expect([drawn.width / zoom, drawn.height / zoom]).toEqual([expect.closeTo(0.2, 1.6), expect.closeTo(0.5, 1.6)]);

  await button(page, 'Duplicate').click();
  await expect(node(page, 'bar 2')).toHaveAttribute('aria-selected', 'true');
  await settled(page);
  expect((await pixelsOfToken(page, '--body-selected')).left).toBeGreaterThan(
    (await pixelsOfToken(page, '--body')).right,
  );
  await button(page, 'Hide bar').click();
  await settled(page);
  expect((await pixelsOfToken(page, '--body')).count).toBeLessThan(drawn.count / 50);
  await page.keyboard.press('Delete');
  await expect.poll(async () => (await caseOf(workstation)).bodies.map(({ name }) => name)).toEqual(['bar']);
});

test('faces of the domain are coloured by type, and a click edits them', async ({ page, workstation }) => {
  await openCase(page, workstation, circleCase());
  await page.keyboard.press('Shift+F');
  await settled(page);
  const [inlet, outlet] = [await pixelsOfToken(page, '--inlet'), await pixelsOfToken(page, '--outlet')];
  expect((outlet.left - inlet.left) / (await zoomOf(page))).toBeCloseTo(33, 0);

  await page.mouse.click(inlet.left + 1, inlet.top + 60);
  await expect(page.getByRole('button', { name: 'X min Inlet' })).toHaveAttribute('aria-current', 'true');
  await enter(field(section(page, 'X min'), 'Velocity x'), '1 + y/100');
  await page.getByRole('button', { name: 'Y max Slip' }).click();
  await page.getByRole('menuitem', { name: 'Periodic' }).click();
  await expect
    .poll(async () => (await caseOf(workstation)).boundaries)
    .toMatchObject({
      xMin: { velocity: ['1 + y/100', 0] },
      yMin: { type: 'periodic' },
      yMax: { type: 'periodic' },
    });
  expect((await pixelsOfToken(page, '--periodic')).height).toBeGreaterThan(0.9 * inlet.height);

  await openCase(page, workstation, boxCase());
  await node(page, 'Boundaries').click();
  const label = page.getByRole('button', { name: 'X max Outlet' });
  const { x, y } = await centreOf(label);
  await page.mouse.click(x + 20, y - 30);
  await expect(label).toHaveAttribute('aria-current', 'true');
});
