import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { ROOT } from '../../build/bundle.ts';
import { refineMesh } from '../../solver/setup/refine-mesh.ts';
import { readout, settled } from '../e2e/support/window.ts';
import type { Workstation } from '../e2e/support/workstation.ts';

export const RUN_TIME = { timeout: 1_800_000 };

/** Finished runs are kept here, for `--reuse`. */
const RUNS = join(ROOT, 'node_modules/.cache/screenshots');

export interface Studio {
  page: Page;
  workstation: Workstation;
  reuse: boolean;
}

/** Opens an example with a finished run, on a mesh `fineness` times as fine as its own. */
export async function openRunExample({ page, workstation, reuse }: Studio, id: string, fineness: number) {
  await page.goto('about:blank');
  const path = join(RUNS, id, `${id}.wakeline`);
  if (reuse && existsSync(path))
    return workstation.call('openProject', { source: { type: 'file', path }, discard: true });

  rmSync(dirname(path), { recursive: true, force: true });
  mkdirSync(dirname(path), { recursive: true });
  const project = await workstation.call('openProject', { source: { type: 'example', id }, discard: true });
  const spec = fineness === 1 ? project.spec : refineMesh(project.spec, fineness);
  await workstation.call('updateProject', { id: project.id, document: { spec, view: {} } });
  await workstation.call('startRuns', { requests: [{}] });
  const state = async () => (await workstation.state()).runs[0].state;
  await expect.poll(state, RUN_TIME).toMatch(/finished|failed|diverged/);
  expect(await state(), id).toBe('finished');
  await workstation.call('saveProject', { path, overwrite: true });
  return { ...project, spec };
}

/** Shows the open project's results, with this saved view. */
export async function showResults({ page, workstation }: Studio, view: object) {
  const { id, spec } = await workstation.call('currentProject', {});
  await workstation.call('updateProject', { id, document: { spec, view: { node: 'results', ...view } } });
  await page.goto(workstation.address);
  await expect(readout(page, 'Time shown')).toBeVisible(RUN_TIME);
  await settled(page);
}

/** Writes a picture of `target` once it has stopped changing. */
export async function photograph(target: Pick<Page, 'screenshot'>, file: string, style = '') {
  const path = join(ROOT, file);
  const options = { path, animations: 'disabled', style: `${style} .toasts, .tooltip { visibility: hidden }` } as const;
  for (let last: Buffer | undefined, next = await target.screenshot(options); !last?.equals(next); ) {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    [last, next] = [next, await target.screenshot(options)];
  }
  console.log(`${file}: ${Math.round(statSync(path).size / 1000)} kB`);
}
