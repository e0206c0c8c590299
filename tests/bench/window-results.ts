import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { latestRun, toggle } from '../e2e/results/steps.ts';
import { button, node, readout } from '../e2e/support/window.ts';
import { below, noted } from '../support/report.ts';
import { cylinder, sphere } from '../support/wake-cases.ts';
import { heldBy, inWindow, longestTask } from './page-probes.ts';

const FRAMES = { saved: 50, measured: 500, traced: 3 };
const SPELLS = { rounds: 3, seconds: 8 };
const LAYERS = {
  2: ['Contour lines', 'Streamlines', 'Vectors'],
  3: ['Streamlines', 'Vortex surfaces', 'Volume rendering'],
};

/** A case that does not end, with so many cells across its body. */
function endless(caseOf, across) {
  const spec = caseOf({ time: { end: 1e6 }, output: {} });
  for (const axis of Object.values(spec.mesh)) axis.fine.size = 1 / across;
  return spec;
}

const LARGE = { '3D': endless(sphere, 39), '2D': endless(cylinder, 320) };

/** Gives `measure` a window in which the case runs and is drawn. */
const watching = (spec, measure) =>
  inWindow(async ({ workstation, browser, page }) => {
    await workstation.call('openProject', { source: { type: 'new', spec }, discard: true });
    await page.reload();
    await button(page, 'Run').click();
    await readout(page, 'Time shown').waitFor();
    const { cells } = JSON.parse(readFileSync(`${(await latestRun(workstation)).folder}/summary.json`, 'utf8'));
    return measure({ workstation, browser, page, size: `${cells.toLocaleString('en')} cells` });
  });

/** Resolves once so many new frames have been shown. */
const framesShown = (page, count) =>
  readout(page, 'Time shown').evaluate(
    (output, wanted) =>
      new Promise((resolve, reject) => {
        let seen = 0;
        setTimeout(() => reject(new Error(`Only ${seen} of ${wanted} frames came in ten minutes.`)), 600_000);
        const watcher = new MutationObserver(() => ++seen === wanted && resolve(watcher.disconnect()));
        watcher.observe(output, { characterData: true, subtree: true });
      }),
    count,
  );

export const streaming = {
  name: 'streaming',
  title: 'The window while a large run streams',
  method:
    'The longest task on the page’s thread, from a Chromium trace, while live frames arrive and while layers are switched on. ' +
    'The target is on the thread’s processor time. Its clock time also holds waits for the graphics driver, which here draws in software.',
  async run() {
    const checks = [];
    for (const [name, spec] of Object.entries(LARGE)) {
      await watching(spec, async ({ browser, page, size }) => {
        for (const layers of [[], LAYERS[spec.mesh.z ? 3 : 2]]) {
          const { processor, clock } = await longestTask(browser, page, async () => {
            for (const layer of layers) await toggle(page, layer);
            await framesShown(page, FRAMES.traced);
          });
          const view = `${name}, ${size}: ${['slice', ...layers].join(', ').toLowerCase()}`;
          checks.push(below(`${view}, ms`, processor, 100), noted('The same by the clock, ms', clock));
        }
      });
    }
    return { checks };
  },
};

/** The solver's steps and its processor time in ticks, just as it reports progress. */
async function solverMeter(workstation) {
  const before = (await latestRun(workstation)).progress.steps;
  for (; ; await delay(10)) {
    const { progress, processId } = await latestRun(workstation);
    if (progress.steps === before) continue;
    const [user, system] = readFileSync(`/proc/${processId}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
    return { steps: progress.steps, ticks: Number(user) + Number(system) };
  }
}

async function extraSolverTime({ workstation, page, size }) {
  const totals = { Results: { steps: 0, ticks: 0 }, Physics: { steps: 0, ticks: 0 } };
  for (let round = 0; round < SPELLS.rounds; round++) {
    for (const [view, total] of Object.entries(totals)) {
      await node(page, view).click();
      await delay(2000);
      const start = await solverMeter(workstation);
      await delay(1000 * SPELLS.seconds);
      const end = await solverMeter(workstation);
      total.steps += end.steps - start.steps;
      total.ticks += end.ticks - start.ticks;
    }
  }
  const [watched, alone] = Object.values(totals).map(({ ticks, steps }) => ticks / steps);
  return below(`Watching ${size} adds, %`, 100 * (watched / alone - 1), 10);
}

export const watchedSolver = {
  name: 'watched-solver',
  title: 'What watching costs the solver',
  method:
    'Processor time per step of a solver on one thread: a sphere, then a cylinder. The window takes turns between showing ' +
    'the run live and showing the set-up, which asks for no frames.',
  async run() {
    if (!existsSync('/proc/self/stat'))
      return { skipped: 'the solver’s time is read from /proc, which only Linux has' };
    return {
      checks: [await watching(LARGE['3D'], extraSolverTime), await watching(endless(cylinder, 40), extraSolverTime)],
    };
  },
};

export const manyFrames = {
  name: 'many-frames',
  title: 'Memory over many frames',
  method:
    'What is held after a garbage collection, as the saved frames of a small sphere are played over and over with a slice, ' +
    'streamlines, vortex surfaces and volume rendering.',
  run: () =>
    watching(
      { ...endless(sphere, 5), time: { end: 5 }, output: { fieldsEvery: 5 / (FRAMES.saved - 1) } },
      async ({ page }) => {
        // Drawing in software costs by the pixel, and memory does not.
        await page.setViewportSize({ width: 1000, height: 500 });
        await readout(page, 'Run status').getByText('Finished').waitFor();
        for (const layer of LAYERS[3]) await toggle(page, layer);
        const rows = [];
        for (const frames of [FRAMES.saved, FRAMES.measured / 2, FRAMES.measured / 2]) {
          for (let played = 0; played < frames; played += FRAMES.saved) {
            await button(page, 'Play').click();
            await button(page, 'Pause playback').waitFor();
            await button(page, 'Play').waitFor();
          }
          await delay(2000);
          rows.push({ Frames: (rows.at(-1)?.Frames ?? 0) + frames, ...(await heldBy(page)) });
        }
        const growth = (key) => rows.at(-1)[key] - rows[0][key];
        return {
          table: [Object.keys(rows[0]), ...rows.map(Object.values)],
          checks: [
            ...['vtk.js objects', 'WebGL objects'].map((key) => below(`Growth of ${key}`, growth(key), 1)),
            ...['Page, MB', 'Workers, MB'].map((key) => below(`Growth of ${key}`, growth(key), 5)),
          ],
        };
      },
    ),
};
