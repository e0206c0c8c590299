import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { ensureBuilt } from '../../build/bundle.ts';
import { latestRun, startCase, toggle } from '../e2e/results/steps.ts';
import { button, node, readout } from '../e2e/support/window.ts';
import { launchChromium, startWorkstation } from '../e2e/support/workstation.ts';
import { cylinder, sphere } from '../support/wake-cases.ts';
import { countWebGlObjects, heldBy, longestTask } from './page-probes.ts';

/**
 * What watching a run costs: the longest task on the page's thread, the solver's extra processor time, and what is
 * still held after many frames. Name `blocking`, `solver` or `memory` to measure only those.
 */

const FRAMES = 500;
const ROUNDS = 3;
const SPELL_SECONDS = 8;
const LAYERS = {
  2: ['Contour lines', 'Streamlines', 'Vectors'],
  3: ['Streamlines', 'Vortex surfaces', 'Volume rendering'],
};

const wanted = (part) => process.argv.length === 2 || process.argv.includes(part);

/** A case that does not end, with fine cells of the given size. */
function endless(caseOf, size) {
  const spec = caseOf({ time: { end: 1e6 }, output: {} });
  for (const axis of Object.values(spec.mesh)) axis.fine.size = size;
  return spec;
}

await ensureBuilt();
const workstation = await startWorkstation();
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
page.setDefaultTimeout(300_000);
await page.addInitScript(countWebGlObjects);
await page.goto(workstation.address);

/** Resolves once so many new frames have been shown. */
const framesShown = (count) =>
  readout(page, 'Time shown').evaluate(
    (output, left) =>
      new Promise((resolve) => {
        const watcher = new MutationObserver(() => --left === 0 && resolve(watcher.disconnect()));
        watcher.observe(output, { characterData: true, subtree: true });
      }),
    count,
  );

async function watch(spec) {
  await startCase(page, workstation, spec);
  await readout(page, 'Time shown').waitFor();
  const { folder } = await latestRun(workstation);
  return JSON.parse(readFileSync(`${folder}/summary.json`, 'utf8')).cells;
}

async function measureBlocking(name, spec) {
  const cells = await watch(spec);
  for (const layers of [[], LAYERS[spec.mesh.z ? 3 : 2]]) {
    const { processor, clock } = await longestTask(browser, page, async () => {
      for (const layer of layers) await toggle(page, layer);
      await framesShown(3);
    });
    const view = ['Slice', ...layers].join(', ');
    console.log(`${name}, ${cells} cells. ${view}: longest task ${processor} ms of processor, ${clock} ms of clock`);
  }
}

/** The solver's steps and its processor time in ticks, just as it reports progress. */
async function solverMeter() {
  const before = (await latestRun(workstation)).progress.steps;
  for (; ; await delay(10)) {
    const { progress, processId } = await latestRun(workstation);
    if (progress.steps === before) continue;
    const [user, system] = readFileSync(`/proc/${processId}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
    return { steps: progress.steps, ticks: Number(user) + Number(system) };
  }
}

/** Alternates between watching the run and looking at the set-up, so that a drift of the machine falls on both. */
async function measureSolver(name, spec) {
  const cells = await watch(spec);
  const totals = { Results: { steps: 0, ticks: 0 }, Physics: { steps: 0, ticks: 0 } };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [view, total] of Object.entries(totals)) {
      await node(page, view).click();
      await delay(2000);
      const start = await solverMeter();
      await delay(1000 * SPELL_SECONDS);
      const end = await solverMeter();
      total.steps += end.steps - start.steps;
      total.ticks += end.ticks - start.ticks;
    }
  }
  const [watched, alone] = Object.values(totals).map(({ ticks, steps }) => ticks / steps);
  return { case: name, cells, 'extra processor time per step, %': Number((100 * (watched / alone - 1)).toFixed(1)) };
}

async function measureMemory() {
  await watch(endless(sphere, 0.2));
  for (const layer of LAYERS[3]) await toggle(page, layer);
  const rows = [];
  for (const frames of [20, FRAMES / 2, FRAMES / 2]) {
    await framesShown(frames);
    await button(page, 'Pause').click();
    await button(page, 'Continue').waitFor();
    await delay(3000);
    rows.push({ frames: (rows.at(-1)?.frames ?? 0) + frames, ...(await heldBy(page)) });
    await button(page, 'Continue').click();
  }
  return rows;
}

try {
  const large = { '3D': endless(sphere, 1 / 39), '2D': endless(cylinder, 1 / 320) };
  if (wanted('blocking')) for (const [name, spec] of Object.entries(large)) await measureBlocking(name, spec);
  if (wanted('solver') && !existsSync('/proc/self/stat'))
    console.log('The solver’s time is read from /proc: Linux only.');
  else if (wanted('solver')) {
    console.table([await measureSolver('3D', large['3D']), await measureSolver('2D', endless(cylinder, 1 / 40))]);
  }
  if (wanted('memory')) console.table(await measureMemory());
} finally {
  await browser.close();
  await workstation.stop();
}
