import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page } from '@playwright/test';
import type { CaseInput } from '../../../solver/case/schema.ts';
import type { Workstation } from './workstation.ts';

// What a user does in the window, for specs and for the scripts that take its pictures.

export type Point = { x: number; y: number };
export type PickedFile = string | { name: string; mimeType: string; buffer: Buffer };

export const fileOf = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

export const button = (scope: Page | Locator, name: string) => scope.getByRole('button', { name, exact: true });
export const field = (scope: Page | Locator, name: string) => scope.getByRole('textbox', { name, exact: true });
export const readout = (scope: Page | Locator, name: string) => scope.getByRole('status', { name, exact: true });
export const section = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const node = (page: Page, name: string) => page.getByRole('treeitem', { name, exact: true });
export const scene = (page: Page) => page.getByRole('application', { name: 'Scene' });
export const numberIn = async (output: Locator) => Number.parseFloat((await output.innerText()).replaceAll(',', ''));

/** Waits until the markers and figures have caught up with the case, and the scene has been drawn. */
export async function settled(page: Page) {
  await section(page, 'Checks').and(page.locator('[aria-busy=false]')).waitFor();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

export async function openCase(page: Page, workstation: Workstation, spec: CaseInput) {
  await workstation.call('openProject', { source: { type: 'new', spec }, discard: true });
  await page.reload();
  await settled(page);
}

/** The case as the host holds it: what would be saved and run. */
export const caseOf = async (workstation: Workstation) => (await workstation.call('currentProject', {})).spec;

export async function enter(input: Locator, text: string | number) {
  await input.fill(String(text));
  await input.press('Enter');
}

export async function select(page: Page, scope: Page | Locator, name: string, option: string) {
  await scope.getByRole('combobox', { name, exact: true }).click();
  await page.getByRole('option', { name: option, exact: true }).click();
}

export async function menu(page: Page, title: string, item: string | RegExp) {
  await page.getByRole('menubar').getByRole('menuitem', { name: title }).click();
  await page.getByRole('menu').getByRole('menuitem', { name: item }).click();
}

export async function pickFile(page: Page, opener: Locator, file: PickedFile) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opener.click()]);
  await chooser.setFiles(file);
}

export async function downloadOf(page: Page, opener: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), opener.click()]);
  return readFileSync(await download.path(), 'utf8');
}

export async function saveAs(page: Page, name: string) {
  await page.keyboard.press('Control+s');
  await expect(field(page, 'Folder')).not.toHaveValue('');
  await enter(field(page, 'File name'), name);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
}

export async function centreOf(target: Locator): Promise<Point> {
  const { x, y, width, height } = await target.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function drag(
  page: Page,
  from: Point,
  right: number,
  down: number,
  mouseButton: 'left' | 'right' = 'left',
) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down({ button: mouseButton });
  await page.mouse.move(from.x + right, from.y + down, { steps: 3 });
  await page.mouse.up({ button: mouseButton });
}

/** Pixels per metre, as read off the scale bar. */
export async function zoomOf(page: Page) {
  const bar = readout(page, 'Scale bar');
  const [length, unit] = (await bar.innerText()).split(' ');
  return (await bar.boundingBox()).width / (Number(length) * { µm: 1e-6, mm: 1e-3, m: 1, km: 1e3 }[unit]);
}

type Colour = [red: number, green: number, blue: number];

/** The count and bounding box, on the page, of the scene's pixels that pass `accept`. Overlays are left out. */
export async function pixelsOf(page: Page, accept: (colour: Colour) => boolean) {
  const image = await scene(page).screenshot({ style: '.viewport > :not(.scene), .toasts { visibility: hidden }' });
  const { width, base64 } = await page.evaluate(async (bytes) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.fromBase64(bytes)]));
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    context.drawImage(bitmap, 0, 0);
    const { buffer } = context.getImageData(0, 0, bitmap.width, bitmap.height).data;
    return { width: bitmap.width, base64: new Uint8Array(buffer).toBase64() };
  }, image.toString('base64'));
  const data = Buffer.from(base64, 'base64');
  const corner = await scene(page).boundingBox();
  const found = { count: 0, left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (let pixel = 0; 4 * pixel < data.length; pixel++) {
    if (!accept([data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]])) continue;
    const [x, y] = [corner.x + (pixel % width), corner.y + Math.floor(pixel / width)];
    found.count++;
    [found.left, found.right] = [Math.min(found.left, x), Math.max(found.right, x + 1)];
    [found.top, found.bottom] = [Math.min(found.top, y), Math.max(found.bottom, y + 1)];
  }
  return { ...found, width: found.right - found.left, height: found.bottom - found.top };
}

/** `pixelsOf` for the colour of a design token. */
export async function pixelsOfToken(page: Page, token: string) {
  const hex = await page.evaluate((name) => getComputedStyle(document.body).getPropertyValue(name).trim(), token);
  const wanted = [...Buffer.from(hex.slice(1), 'hex')];
  return pixelsOf(page, (colour) => colour.every((channel, index) => Math.abs(channel - wanted[index]) <= 2));
}
