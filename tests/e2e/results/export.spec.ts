import { readFileSync } from 'node:fs';
import { cylinder } from '../../support/wake-cases.ts';
import { expect, test } from '../support/fixture.ts';
import { button, readout, select } from '../support/window.ts';
import { legend, runCase, tableOf } from './steps.ts';

const NAME = '=<img src=x onerror=alert(1)>';

async function exported(page, item) {
  await button(page, 'Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: item }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Runs in a page: how many pixels are clearly blue in a picture, or at the start and the end of a video. */
async function bluePixels({ address, video }) {
  const count = (source, width, height) => {
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(source, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    return data.filter((value, at) => at % 4 === 2 && value > data[at - 2] + 60).length;
  };
  const element = Object.assign(document.createElement(video ? 'video' : 'img'), { src: address });
  await new Promise((resolve) => element.addEventListener(video ? 'loadeddata' : 'load', resolve));
  if (!video) return { counts: [count(element, element.width, element.height)] };
  const counts = [];
  for (const time of [0.01, element.duration - 0.01]) {
    element.currentTime = time;
    await new Promise((resolve) => element.addEventListener('seeked', resolve));
    counts.push(count(element, element.videoWidth, element.videoHeight));
  }
  return { counts, duration: element.duration };
}

test('a picture, a video, tables and a report, in which names stay text', async ({ page, workstation, context }) => {
  const bodies = [{ ...cylinder().bodies[0], name: NAME }];
  const run = await runCase(
    page,
    workstation,
    cylinder({ name: `../${NAME}`, bodies, time: { end: 10 }, output: { fieldsEvery: 2 } }),
  );
  const viewer = await context.newPage();
  await page.bringToFront();
  const inspect = ({ name, bytes }, kind) => {
    const address = `data:${kind}/${name.split('.').at(-1)};base64,${bytes.toString('base64')}`;
    return viewer.evaluate(bluePixels, { address, video: kind === 'video' });
  };

  const picture = await exported(page, 'picture');
  expect(picture.name).toMatch(/^[\w-]+-Run-1\.png$/);
  const [wake] = (await inspect(picture, 'image')).counts;
  expect(wake).toBeGreaterThan(2000);

  const { counts, duration } = await inspect(await exported(page, 'video'), 'video');
  expect(duration).toBeCloseTo(6 / 12, 1);
  expect(counts[0]).toBeLessThan(wake / 2);
  expect(counts[1] / wake).toBeGreaterThan(0.8);
  await expect(readout(page, 'Time shown')).toHaveText('10 s');

  const [columns, ...vertices] = tableOf(`${(await exported(page, 'surface')).bytes}`);
  expect(new Set(vertices.map(([body]) => body))).toEqual(new Set([`'${NAME}`]));
  const highest = vertices.toSorted((one, other) => other[columns.indexOf('Cp')] - one[columns.indexOf('Cp')])[0];
  expect(Number(highest[1])).toBeCloseTo(-0.5, 1);

  await select(page, page, 'Field', 'Speed');
  await expect(legend(page, 'Speed (m/s)')).toBeVisible();
  const [heading, ...cells] = tableOf(`${(await exported(page, 'field')).bytes}`);
  expect(heading).toEqual(['x (m)', 'y (m)', 'z (m)', 'Speed (m/s)']);
  expect(Number(cells[0][3])).toBeCloseTo(1, 2);
  expect((run.summary.cells - cells.length) / (Math.PI * 5 ** 2)).toBeCloseTo(1, 1);

  const requests = [];
  viewer.on('request', (request) => request.url().startsWith('data:') || requests.push(request.url()));
  await viewer.setContent(`${(await exported(page, 'report')).bytes}`);
  await expect(viewer.getByRole('heading', { level: 1 })).toHaveText(`../${NAME}`);
  await expect(viewer.getByRole('cell').first()).toHaveText(NAME);
  await expect(viewer.getByRole('cell').nth(1)).toHaveText(run.summary.bodies[0].meanCd.toFixed(3));
  const images = await viewer.locator('img').evaluateAll((all) => all.map(({ alt, src }) => ({ alt, address: src })));
  expect(images.map(({ alt }) => alt)).toEqual([
    'Flow',
    'Force history',
    'Spectrum',
    'Surface pressure',
    'Skin friction',
    'Probes',
    'Solver health',
  ]);
  for (const image of images)
    expect((await viewer.evaluate(bluePixels, image)).counts[0], image.alt).toBeGreaterThan(300);
  expect(requests).toEqual([]);
});
