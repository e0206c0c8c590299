import { cylinder } from '../../support/wake-cases.ts';
import { expect, test } from '../support/fixture.ts';
import {
  button,
  centreOf,
  downloadOf,
  drag,
  enter,
  field,
  fileOf,
  node,
  numberIn,
  openCase,
  pickFile,
  readout,
  select,
} from '../support/window.ts';
import { choose, columnOf, curves, figure, runCase, status, tab, tableOf } from './steps.ts';

const plotTable = async (page) => tableOf(await downloadOf(page, button(page, 'Export this plot as CSV')));

/** How many pixels of the chart have about the colour of its curve number `series`. */
const inkOf = (page, series) =>
  expect.poll(() =>
    page.locator('.chart canvas').evaluate((canvas: HTMLCanvasElement, token) => {
      const wanted = Uint8Array.fromHex(getComputedStyle(canvas).getPropertyValue(token).trim().slice(1));
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const matches = (at) =>
        data[at] > 150 && wanted.every((byte, channel) => Math.abs(data[at - 3 + channel] - byte) < 20);
      return data.filter((_, at) => at % 4 === 3 && matches(at)).length;
    }, `--series-${series}`),
  );

test('the plots of a shedding cylinder, and what is laid over them', async ({ page, workstation }) => {
  const run = await runCase(page, workstation, cylinder());
  const [body] = run.summary.bodies;

  await test.step('forces, over the window of the summary and over a chosen one', async () => {
    await figure(page, 'Mean Cd').toBeCloseTo(body.meanCd, 2);
    await figure(page, 'Rms Cl').toBeCloseTo(body.rmsCl, 2);
    await inkOf(page, 2).toBeGreaterThan(500);
    await drag(page, await centreOf(page.locator('.u-over')), -180, 0);
    await expect.poll(async () => Number(await field(page, 'Window to').inputValue())).toBeCloseTo(45, 0);
    await enter(field(page, 'Window from'), 5);
    await enter(field(page, 'Window to'), 15);
    const times = columnOf(run, 'forces.csv', 'time');
    const drags = columnOf(run, 'forces.csv', 'cd').filter((_, row) => times[row] >= 5 && times[row] <= 15);
    const mean = drags.reduce((sum, value) => sum + value) / drags.length;
    await figure(page, 'Mean Cd').toBeCloseTo(mean, 2);
    await figure(page, 'Drag coefficient').toBeCloseTo(mean, 2);
    await button(page, 'Automatic window').click();
    await figure(page, 'Mean Cd').toBeCloseTo(body.meanCd, 2);
  });

  await test.step('the spectrum: drag swings twice in each period of the lift', async () => {
    await tab(page, 'Spectrum');
    // Williamson's 0.164, raised by this narrow domain.
    await figure(page, 'Strouhal number').toBeGreaterThan(0.155);
    await figure(page, 'Strouhal number').toBeLessThan(0.18);
    await select(page, page, 'Signal', 'Drag Cd');
    await figure(page, 'Strouhal number').toBeCloseTo(2 * body.strouhal, 2);
    await select(page, page, 'Signal', 'Velocity y at wake');
    await figure(page, 'Strouhal number').toBeCloseTo(body.strouhal, 2);
  });

  await test.step('probes, health and a line sample', async () => {
    await tab(page, 'Probes');
    await select(page, page, 'Probe value plotted', 'Velocity y');
    await figure(page, 'Mean wake').toBeCloseTo(0, 1);
    await figure(page, 'Rms wake').toBeGreaterThan(0.2);
    await tab(page, 'Health');
    await figure(page, 'Largest').toBeCloseTo(Math.max(...columnOf(run, 'health.csv', 'courant')), 1);
    await select(page, page, 'Measure of health', 'Divergence');
    await figure(page, 'Largest').toBeLessThan(1e-9);
    await inkOf(page, 1).toBeGreaterThan(200);

    await tab(page, 'Line');
    await select(page, page, 'Field', 'Velocity x');
    await enter(field(page, 'Line start y'), -8);
    await enter(field(page, 'Line end y'), 8);
    // All that enters the domain crosses the line.
    await figure(page, 'Mean').toBeCloseTo(1, 2);
    await enter(field(page, 'Line end y'), 1);
    await drag(page, await centreOf(button(page, 'End of the line')), 60, 0);
    await expect(page.getByRole('figure', { name: /against Distance along the line/ })).toBeVisible();
  });

  await test.step('the surface, under a published table', async () => {
    await tab(page, 'Surface');
    await select(page, page, 'Plotted against', 'Angle');
    await expect(readout(page, 'Separation')).toHaveText(/^1[0-2]\d\.\d°, 2[3-5]\d\.\d°$/);
    const [pressure, friction] = await Promise.all(
      ['Pressure drag', 'Friction drag'].map((name) => numberIn(readout(page, name))),
    );
    expect((pressure + friction) / body.meanCd).toBeCloseTo(1, 1);
    expect(pressure).toBeGreaterThan(friction);

    const overlay = async (file) => {
      await button(page, 'Overlay').click();
      await pickFile(page, page.getByRole('menuitem', { name: 'Reference table…' }), file);
    };
    await overlay(fileOf('notes.csv', 'no numbers here'));
    await expect(page.getByText(/Cannot overlay notes.csv: it has no row/).first()).toBeVisible();
    await overlay(fileOf('=measured.csv', Buffer.from('\ufeffAngle;Cf;Cp\r\n0;0;1,05\r\n90;0,2;-1,2\r\n', 'utf16le')));
    await expect(curves(page)).toHaveText(['Cp, +y side', 'Cp, −y side', '=measured.csv']);
    await inkOf(page, 3).toBeGreaterThan(20);
    const [header, first, second] = await plotTable(page);
    expect([header, first, second].map((row) => row.at(-1))).toEqual(["'=measured.csv", '1.05', '-1.2']);
    await button(page, 'Remove =measured.csv').click();
    await choose(page, 'Cf');
    await expect(curves(page)).toHaveText(['Cf, +y side', 'Cf, −y side']);
  });
});

test('a grid study in one action, and its runs laid over each other', async ({ page, workstation }) => {
  const steady = cylinder({ fluid: { kinematicViscosity: 0.05 }, time: { end: 25 }, output: {} });
  for (const axis of [steady.mesh.x, steady.mesh.y]) Object.assign(axis.fine, { from: -1.2, to: 1.2, size: 1 / 18 });
  await openCase(page, workstation, steady);
  await node(page, 'Run').click();
  await button(page, 'Start study').click();
  await expect(readout(page, 'GCI')).toBeVisible({ timeout: 120_000 });
  await expect(status(page)).toContainText(/Study 1, fine\s*Finished/);

  const { runs } = await workstation.state();
  const [coarse, medium, fine] = runs.map(({ summary }) => summary.bodies[0].meanCd);
  expect(runs.map(({ summary }) => Math.round(summary.markers / Math.PI))).toEqual([8, 12, 18]);
  const order = Math.log((coarse - medium) / (medium - fine)) / Math.log(1.5);
  await figure(page, 'Observed order').toBeCloseTo(order, 1);
  await figure(page, 'Extrapolated').toBeCloseTo(fine + (fine - medium) / (1.5 ** order - 1), 2);
  await figure(page, 'Finest mesh').toBeCloseTo(fine, 2);
  await figure(page, 'GCI').toBeGreaterThan((100 * Math.abs(fine - medium)) / fine / 1.5);
  await expect(curves(page)).toHaveText(['Mean Cd', 'Error bar', 'Extrapolation']);

  await tab(page, 'Forces');
  await select(page, page, 'Force plotted', 'Drag Cd');
  await button(page, 'Overlay').click();
  await page.getByRole('menuitem', { name: 'Study 1, coarse' }).click();
  await expect(curves(page)).toHaveText(['Cd', 'Cd, Study 1, coarse']);
  await inkOf(page, 2).toBeGreaterThan(100);
  const table = await plotTable(page);
  expect(table.slice(1).flatMap((row) => (row.at(-1) ? Number(row.at(-1)) : []))).toEqual(
    columnOf(runs[0], 'forces.csv', 'cd'),
  );
  await tab(page, 'Surface');
  await expect(curves(page)).toHaveCount(4);
});
