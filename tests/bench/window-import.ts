import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binaryStl, sphere } from '../e2e/support/shapes.ts';
import { button, menu, node, pickFile, section, settled } from '../e2e/support/window.ts';
import { below, noted } from '../support/report.ts';
import { heldBy, inWindow, longestTask } from './page-probes.ts';

/** The compiler adds about a megabyte of machine code over the first twenty changes, which is no leak. */
const SWITCHES = { warming: 24, measured: 20 };

export const largeImport = {
  name: 'import',
  title: 'The window while a large STL imports',
  method:
    'A sphere of 1,002,000 triangles goes from the file dialog through the wind tunnel to its markers. ' +
    'The longest task on the page’s thread is from a Chromium trace.',
  run: () =>
    inWindow(async ({ workstation, browser, page }) => {
      const path = join(workstation.folder, 'scan.stl');
      writeFileSync(path, binaryStl(sphere(50, 501)));
      const start = performance.now();
      const { processor, clock } = await longestTask(browser, page, async () => {
        await pickFile(page, page.getByRole('button', { name: 'Import geometry' }), path);
        await button(page, 'Import').click();
        await button(page, 'Create wind tunnel').click();
        await node(page, 'Markers').click();
        await settled(page);
        await page.getByRole('figure', { name: 'Spacing histogram' }).waitFor();
      });
      return {
        checks: [
          below('Longest task, ms of processor time', processor, 100),
          noted('The same by the clock, ms', clock),
          noted('From the file to its markers, s', (performance.now() - start) / 1000),
        ],
      };
    }),
};

async function switchProjects(page, count: number) {
  for (let done = 0; done < count; done++) {
    const name = done % 2 ? /^Cylinder, Re 100/ : 'Model house';
    await section(page, 'Examples').getByRole('button', { name }).click();
    for (const step of ['Markers', 'Mesh', 'Boundaries', 'Results']) {
      await node(page, step).click();
      await settled(page);
    }
    await menu(page, 'File', 'Close project');
    await section(page, 'Examples').waitFor();
  }
  return heldBy(page);
}

export const projectSwitches = {
  name: 'switches',
  title: 'The window over 20 changes of project',
  method:
    'A 2D and a 3D example are opened in turn, and their markers, mesh and boundaries drawn. ' +
    `What is still held is counted after ${SWITCHES.warming} changes, and again after ${SWITCHES.measured} more.`,
  run: () =>
    inWindow(async ({ page }) => {
      const before = await switchProjects(page, SWITCHES.warming);
      const after = await switchProjects(page, SWITCHES.measured);
      const growth = (key) => after[key] - before[key];
      return {
        table: [['Held', 'Before', 'After'], ...Object.keys(before).map((key) => [key, before[key], after[key]])],
        checks: [
          below('Growth of memory, %', (100 * (growth('Page, MB') + growth('Workers, MB'))) / before['Page, MB'], 10),
          below('vtk.js objects gained', growth('vtk.js objects'), 1),
          below('WebGL objects gained', growth('WebGL objects'), 1),
        ],
      };
    }),
};
