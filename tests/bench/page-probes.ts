import { on } from 'node:events';
import type { Browser, Page } from '@playwright/test';
import { launchChromium, startWorkstation } from '../e2e/support/workstation.ts';

// Measurements of a page in Chromium, for the benchmarks of the window.

/** Gives `measure` a window on its start page, with its WebGL objects counted. */
export async function inWindow(measure) {
  const [workstation, browser] = [await startWorkstation(), await launchChromium()];
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(300_000);
    await page.addInitScript(countWebGlObjects);
    await page.goto(workstation.address);
    return await measure({ workstation, browser, page });
  } finally {
    await browser.close();
    await workstation.stop();
  }
}

/** The longest task on the page's thread while `work` goes on, in ms: of the processor, and of the clock. */
export async function longestTask(browser: Browser, page: Page, work: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse(`${await browser.stopTracing()}`);
  const pageThreads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = traceEvents.filter(({ name, tid }) => name === 'RunTask' && pageThreads.includes(tid));
  if (tasks.length === 0) throw new Error('The trace holds no task of the page.');
  const longest = (key) => Math.round(tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000);
  return { processor: longest('tdur'), clock: longest('dur') };
}

/** For `addInitScript`: keeps a count of the WebGL objects that have been made and not deleted. */
export function countWebGlObjects() {
  const live = new Set();
  Object.assign(globalThis, { liveWebGlObjects: live });
  const methods = WebGL2RenderingContext.prototype;
  for (const kind of ['Buffer', 'Texture', 'VertexArray', 'Framebuffer', 'Program']) {
    const [create, remove] = [methods[`create${kind}`], methods[`delete${kind}`]];
    methods[`create${kind}`] = function () {
      const made = create.call(this);
      live.add(made);
      return made;
    };
    methods[`delete${kind}`] = function (object) {
      live.delete(object);
      remove.call(this, object);
    };
  }
}

/** What the page and its workers hold after a garbage collection. It needs `countWebGlObjects`. */
export async function heldBy(page: Page) {
  const session = await page.context().newCDPSession(page);
  const megabytes = async (send) => {
    await send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await send('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 1e6;
  };

  let [workers, calls] = [0, 0];
  for (const { type, targetId } of (await session.send('Target.getTargets')).targetInfos) {
    if (type !== 'worker') continue;
    const { sessionId } = await session.send('Target.attachToTarget', { targetId });
    workers += await megabytes(async (method) => {
      const id = ++calls;
      const replies = on(session, 'Target.receivedMessageFromTarget');
      await session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
      for await (const [{ message }] of replies) if (JSON.parse(message).id === id) return JSON.parse(message).result;
    });
  }
  const pageMegabytes = await megabytes((method) => session.send(method));

  const prototype = await session.send('Runtime.evaluate', { expression: 'Object.prototype' });
  const { objects } = await session.send('Runtime.queryObjects', { prototypeObjectId: prototype.result.objectId });
  const { result } = await session.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration:
      "function () { return this.filter((object) => Object.hasOwn(object, 'getClassName')).length; }",
  });
  await session.detach();
  return {
    'Page, MB': Number(pageMegabytes.toFixed(1)),
    'Workers, MB': Number(workers.toFixed(1)),
    'vtk.js objects': result.value,
    'WebGL objects': await page.evaluate('liveWebGlObjects.size'),
  };
}
