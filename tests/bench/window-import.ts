import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ensureBuilt } from '../../build/bundle.ts';
import { binaryStl, sphere } from '../e2e/support/shapes.ts';
import { button, menu, node, pickFile, readout, section, settled } from '../e2e/support/window.ts';
import { launchChromium, startWorkstation } from '../e2e/support/workstation.ts';

// The page's longest task while a million-triangle STL imports, and what is left alive after switching projects.

const SWITCHES = 20;
const WARM_UP_SWITCHES = 4;
const PATIENCE = { timeout: 300_000 };

await ensureBuilt();
const workstation = await startWorkstation();
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
page.setDefaultTimeout(PATIENCE.timeout);
const devtools = await page.context().newCDPSession(page);

/** The longest task of the page's thread during `work`: on the clock, and in processor time of that thread. */
async function longestTask(work: () => Promise<void>) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString());
  const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = traceEvents.filter(
    ({ name, pid, tid }) => name === 'RunTask' && threads.some((thread) => thread.pid === pid && thread.tid === tid),
  );
  if (tasks.length === 0) throw new Error('The trace holds no task of the page.');
  const longest = (key: string) => (tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000).toFixed(0);
  return `${longest('tdur')} ms of processor time; ${longest('dur')} ms with waits for the graphics driver`;
}

/** After a full collection. Every vtk.js object has its own `isA` and `getClassName`. */
async function survivors() {
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  const objectGroup = 'count';
  const { result: prototype } = await devtools.send('Runtime.evaluate', {
    expression: 'Object.prototype',
    objectGroup,
  });
  const { objects } = await devtools.send('Runtime.queryObjects', {
    prototypeObjectId: prototype.objectId,
    objectGroup,
  });
  const { result } = await devtools.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: `function () {
      return this.filter((each) => Object.hasOwn(each, 'isA') && Object.hasOwn(each, 'getClassName')).length;
    }`,
  });
  await devtools.send('Runtime.releaseObjectGroup', { objectGroup });
  return { megabytes: (usedSize + backingStorageSize) / 1e6, objects: result.value, workers: page.workers().length };
}

async function switchProjects(count: number) {
  for (let done = 0; done < count; done++) {
    await section(page, 'Examples')
      .getByRole('button', { name: done % 2 ? 'Cylinder, Re 100' : 'Model house' })
      .click();
    for (const step of ['Markers', 'Mesh', 'Boundaries', 'Results']) {
      await node(page, step).click();
      await settled(page);
    }
    await menu(page, 'File', 'Close project');
    await section(page, 'Examples').waitFor();
  }
  return survivors();
}

try {
  const path = join(workstation.folder, 'scan.stl');
  writeFileSync(path, binaryStl(sphere(50, 501)));
  await page.goto(workstation.address);
  const started = performance.now();
  const longest = await longestTask(async () => {
    await pickFile(page, page.getByRole('button', { name: 'Import geometry' }), path);
    await button(page, 'Import').click();
    await button(page, 'Create wind tunnel').click();
    await expect(readout(page, 'Re')).toHaveText('200', PATIENCE);
    await node(page, 'Markers').click();
    await expect(readout(page, 'Gaps')).toHaveText(/\d/, PATIENCE);
    await settled(page);
  });
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`1,002,000 triangles, from the file to markers in a wind tunnel: ${seconds} s`);
  console.log(`  longest task of the page: ${longest} (target: under 100 ms of script)`);

  await menu(page, 'File', 'Close project');
  await button(page, 'Don’t save').click();
  const [before, after] = [await switchProjects(WARM_UP_SWITCHES), await switchProjects(SWITCHES)];
  console.log(`${SWITCHES} project switches, after ${WARM_UP_SWITCHES} to warm up (target: flat)`);
  console.log(`  memory of the page: ${before.megabytes.toFixed(1)} to ${after.megabytes.toFixed(1)} MB`);
  console.log(`  live vtk.js objects: ${before.objects} to ${after.objects}`);
  console.log(`  workers: ${before.workers} to ${after.workers}`);
} finally {
  await browser.close();
  await workstation.stop();
}
