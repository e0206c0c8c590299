import { cylinder, sphere } from '../../support/wake-cases.ts';
import { expect, test } from '../support/fixture.ts';
import {
  button,
  centreOf,
  drag,
  enter,
  field,
  pixelsOf,
  pixelsOfToken,
  readout,
  scene,
  select,
  zoomOf,
} from '../support/window.ts';
import { blue, choose, dark, figure, legend, pixels, red, runCase, tab, toggle } from './steps.ts';

const coloured = (colour) => Math.max(...colour) - Math.min(...colour) > 50;

async function valueAt(page, x, y, label) {
  await page.mouse.move(0, 0);
  const value = readout(page, 'Value under the cursor');
  await expect(value).toBeHidden();
  await page.mouse.move(x, y);
  await expect(value).toContainText(label);
  return Number(await value.locator('strong').innerText());
}

test('a 2D wake: fields, ranges, layers, the cursor and time', async ({ page, workstation }) => {
  await runCase(page, workstation, cylinder());
  await select(page, page, 'Surface colour', 'Plain');
  await expect(legend(page, 'Pressure coefficient Cp')).toBeHidden();
  const metre = await zoomOf(page);
  const body = await pixelsOfToken(page, '--body');
  const [x, y] = [(body.left + body.right) / 2, (body.top + body.bottom) / 2];

  await test.step('the body hides the fluid in it, and the wake lies behind it', async () => {
    expect(body.count / ((Math.PI / 4) * metre ** 2)).toBeCloseTo(1, 0);
    expect((await pixelsOf(page, blue)).right).toBeGreaterThan(x + 4 * metre);
    expect(await valueAt(page, x, y - 0.65 * metre, 'Vorticity z')).toBeLessThan(-2);
    expect(await valueAt(page, x, y + 0.65 * metre, 'Vorticity z')).toBeGreaterThan(2);
    expect(await valueAt(page, x - 0.5 * metre, y, 'Cp')).toBeCloseTo(1, 0);
  });

  await test.step('the range is set by hand, and back', async () => {
    const wake = (await pixelsOf(page, red)).count;
    await enter(field(page, 'Highest Vorticity z (1/s)'), 300);
    await enter(field(page, 'Lowest Vorticity z (1/s)'), -300);
    await expect(legend(page, 'Vorticity z (1/s)')).toContainText('-3000300');
    await pixels(page, red).toBe(0);
    await button(page, 'Automatic range of Vorticity z (1/s)').click();
    await pixels(page, red).toBe(wake);
  });

  await test.step('contour lines, streamlines and vectors', async () => {
    for (const layer of ['Contour lines', 'Streamlines', 'Vectors']) {
      await pixels(page, dark).toBeLessThan(100);
      await toggle(page, layer);
      await pixels(page, dark).toBeGreaterThan(300);
      await toggle(page, layer);
    }
  });

  await test.step('playback loads each frame as it is reached', async () => {
    const asked = [];
    page.context().on('request', (request) => asked.push(...(request.url().match(/\d+(?=\.vtr)/) ?? [])));
    await page.getByRole('slider', { name: 'Frame' }).press('Home');
    await expect(readout(page, 'Time shown')).toHaveText('0 s');
    await button(page, 'Next frame').click();
    await expect(readout(page, 'Time shown')).toHaveText('10 s');
    expect(asked.map(Number)).toEqual([0, 1]);
    await button(page, 'Play').click();
    await expect(readout(page, 'Time shown')).toHaveText('90 s');
    await expect(button(page, 'Play')).toBeVisible();
    expect([...new Set(asked.map(Number))]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  await test.step('mean and rms fields', async () => {
    await select(page, page, 'Field', 'Mean velocity x');
    await expect(legend(page, 'Mean velocity x (m/s)')).toBeVisible();
    expect(await valueAt(page, x + metre, y, 'Mean velocity x')).toBeLessThan(0);
    await select(page, page, 'Field', 'Rms velocity y');
    await expect(legend(page, 'Rms velocity y (m/s)')).toBeVisible();
    expect(await valueAt(page, x + 3 * metre, y, 'Rms velocity y')).toBeGreaterThan(0.2);
    expect(await valueAt(page, x - 1.5 * metre, y, 'Rms velocity y')).toBeLessThan(0.03);
  });
});

test('a 3D wake: slices, vortex surfaces, volume and the surface', async ({ page, workstation }) => {
  await runCase(page, workstation, sphere());
  await select(page, page, 'Surface colour', 'Plain');
  await expect(legend(page, 'Pressure coefficient Cp')).toBeHidden();
  await pixels(page, blue).toBeGreaterThan(1000);

  await test.step('slices move by number and by their handle, and turn', async () => {
    await enter(field(page, 'Slice 1 position'), 2);
    await pixels(page, coloured).toBe(0);
    await enter(field(page, 'Slice 1 position'), 0);
    await drag(page, await centreOf(button(page, 'Move slice 1')), 12, 6);
    await expect.poll(async () => Number(await field(page, 'Slice 1 position').inputValue())).toBeGreaterThan(0.1);
    await choose(page, 'y');
    await expect(legend(page, 'Vorticity y (1/s)')).toBeVisible();
    await button(page, 'Add a slice').click();
    await expect(button(page, 'Move slice 2')).toBeVisible();
    await button(page, 'Remove slice 1').click();
    await expect(button(page, 'Move slice 2')).toBeHidden();
  });

  await test.step('a mean field that was not gathered says how to get it', async () => {
    await select(page, page, 'Field', 'Mean speed');
    await expect(page.getByText('This run gathered no averages')).toBeVisible();
    await select(page, page, 'Field', 'Vorticity z');
  });

  await test.step('each layer of space draws, and leaves', async () => {
    await toggle(page, 'Field colours');
    for (const layer of ['Vortex surfaces', 'Volume rendering', 'Streamlines']) {
      await pixels(page, coloured).toBe(0);
      await toggle(page, layer);
      await pixels(page, coloured).toBeGreaterThan(1000);
      if (layer === 'Vortex surfaces') {
        await enter(field(page, 'Q level'), 1000);
        await expect(page.getByText('No vortex is as strong')).toBeVisible();
      }
      if (layer !== 'Streamlines') await toggle(page, layer);
    }
    await choose(page, 'On a line');
    await expect(button(page, 'Start of the line')).toBeVisible();
    await pixels(page, coloured).toBeGreaterThan(1000);
    await toggle(page, 'Streamlines');
  });

  await test.step('the body carries its stresses', async () => {
    await button(page, 'Zoom to the bodies').click();
    const shaded = (await pixelsOf(page, dark)).count;
    await toggle(page, 'Shear vectors');
    await pixels(page, dark).toBeGreaterThan(shaded + 200);
    await select(page, page, 'Surface colour', 'Wall shear stress');
    await expect(legend(page, 'Wall shear stress (Pa)')).toBeVisible();
    await pixels(page, coloured).toBeGreaterThan(3000);
    const { x, y } = await centreOf(scene(page));
    const shear = await valueAt(page, x, y, 'Wall shear stress');
    await select(page, page, 'Surface colour', 'Skin friction Cf');
    await expect(legend(page, 'Skin friction Cf')).toBeVisible();
    expect(shear).toBeGreaterThan(0.05);
    expect(await valueAt(page, x, y, 'Skin friction Cf')).toBeCloseTo(2 * shear, 3);
  });

  await test.step('a section gives the separation angle', async () => {
    await tab(page, 'Surface');
    await select(page, page, 'Plotted against', 'Angle');
    // Taneda and others find 127° at Re 100; this mesh has only eight cells across the sphere.
    await figure(page, 'Separation').toBeGreaterThan(112);
    await figure(page, 'Separation').toBeLessThan(142);
    await enter(field(page, 'Section position'), 1);
    await expect(page.getByText('The section plane misses this body')).toBeVisible();
  });
});
