import { expect, test } from './support/fixture.ts';
import { boxCase, circleCase } from './support/shapes.ts';
import {
  button,
  caseOf,
  centreOf,
  enter,
  field,
  fileOf,
  node,
  openCase,
  pickFile,
  pixelsOfToken,
  readout,
  scene,
  section,
  select,
  settled,
  zoomOf,
} from './support/window.ts';

/** A bar of 1 by 0.2 m, with a run of 1 s. */
const barCase = () =>
  circleCase({ bodies: [{ name: 'bar', shape: { type: 'rectangle', size: [1, 0.2] } }], time: { end: 1 } });

/** Compares the drawn body with its expected left, right, bottom and top, in metres from `origin` on the page. */
async function expectBodyAt(page, origin, expected: number[]) {
  const zoom = await zoomOf(page);
  const drawn = async () => {
    const { left, right, bottom, top } = await pixelsOfToken(page, '--body-selected');
    return [left - origin.x, right - origin.x, origin.y - bottom, origin.y - top].map((pixels) => pixels / zoom);
  };
  await expect.poll(drawn).toEqual(expected.map((value) => expect.closeTo(value, 1.2)));
}

async function scrubToEnd(page) {
  await settled(page);
  await page.getByRole('slider', { name: 'Preview time' }).press('End');
  await expect(readout(page, 'Time previewed')).toHaveText('1 s');
}

test('presets write the motion, which is previewed with its pivot and what it sweeps', async ({
  page,
  workstation,
}) => {
  await openCase(page, workstation, barCase());
  await node(page, 'bar').click();
  const motion = section(page, 'Motion');
  const choose = async (kind: string, values: Record<string, number>) => {
    await select(page, motion, 'Kind of motion', kind);
    for (const [name, value] of Object.entries(values)) await enter(field(motion, name), value);
    await settled(page);
    return centreOf(button(page, 'Move freely'));
  };

  let origin = await choose('Oscillate', { Amplitude: 0.4, Frequency: 0.25 });
  await expect(field(motion, 'Displacement y')).toHaveValue('0.4*sin(2*pi*0.25*t + 0*pi/180)');
  await scrubToEnd(page);
  await expectBodyAt(page, origin, [-0.5, 0.5, 0.3, 0.5]);
  await expect(page.getByText('Swept region')).toBeVisible();
  await enter(field(motion, 'Amplitude'), 2);
  await expect(page.getByText('Sweeps beyond the fine region')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(field(motion, 'Amplitude')).toHaveValue('0.4');
  await button(page, 'Back to rest').click();

  origin = await choose('Spin', { Frequency: 0.25, 'Pivot x': -0.5 });
  expect((origin.x - (await centreOf(page.getByRole('img', { name: 'Pivot' }))).x) / (await zoomOf(page))).toBeCloseTo(
    0.5,
    1.5,
  );
  await scrubToEnd(page);
  await expectBodyAt(page, origin, [-0.6, -0.4, 0, 1]);
  await button(page, 'Back to rest').click();

  // A wave this long is flat along the body: at t = 1 the tail is at its lowest.
  origin = await choose('Swim', { Amplitude: 0.3, Frequency: 0.25, Wavelength: 1000 });
  await scrubToEnd(page);
  await expectBodyAt(page, origin, [-0.5, 0.5, -0.4, 0.1]);
  await button(page, 'Preview the motion').click();
  await expect(readout(page, 'Time previewed')).toHaveText(/^0\.\d+ s$/);

  await select(page, motion, 'Kind of motion', 'Heave and pitch');
  await button(page, 'Run').click();
  await expect(readout(page, 'Run status')).toContainText('Finished');
});

test('a table moves a body, and a bad one says where it is wrong', async ({ page, workstation }) => {
  await openCase(page, workstation, barCase());
  await node(page, 'bar').click();
  await select(page, page, 'Kind of motion', 'Expressions or table');
  await pickFile(page, button(page, 'Choose CSV…'), fileOf('back.csv', 't,x,y,angle\n0,0,0,0\n1,0,0,0\n0.5,0,0,0\n'));
  await expect(section(page, 'Motion').getByRole('alert')).toContainText('line 4');
  await button(page, 'Remove the table').click();
  await pickFile(
    page,
    button(page, 'Choose CSV…'),
    fileOf('rise.csv', 't,x,y,angle\n0,0,0,0\n0.5,0.05,0.1,0\n1,0.1,0.2,0\n'),
  );
  await expect
    .poll(async () => (await caseOf(workstation)).bodies[0].motion)
    .toEqual({ type: 'prescribed', path: 'rise.csv' });
  await settled(page);
  const origin = await centreOf(button(page, 'Move freely'));
  await scrubToEnd(page);
  await expectBodyAt(page, origin, [-0.4, 0.6, 0.1, 0.3]);
});

test('a container shows what is inside it, and the method that was chosen is named', async ({ page, workstation }) => {
  const spec = boxCase();
  await openCase(page, workstation, {
    ...spec,
    bodies: [...spec.bodies, { name: 'tank', shape: { type: 'box', size: [2, 2, 2] } }],
  });
  const { x, y } = await centreOf(scene(page));
  await page.mouse.click(x + 20, y + 20);
  await expect(node(page, 'tank')).toHaveAttribute('aria-selected', 'true');
  await page.getByRole('radio', { name: 'Inside' }).click();
  await page.mouse.click(x + 20, y + 20);
  await expect(node(page, 'brick')).toHaveAttribute('aria-selected', 'true');
  await settled(page);
  expect((await pixelsOfToken(page, '--accent')).count, 'the edges of the selected brick').toBeGreaterThan(20);

  await openCase(page, workstation, barCase());
  await node(page, 'Method').click();
  const automatic = await readout(page, 'Immersed method').innerText();
  expect(automatic).not.toMatch(/Automatic|^$/);
  await select(page, section(page, 'Method'), 'Type', 'Feedback');
  await expect(readout(page, 'Immersed method')).toHaveText('Feedback');
  await expect(field(page, 'Integral gain')).toBeVisible();
});
