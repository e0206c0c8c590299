import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sphereSurface } from '../../solver/geometry/primitives.ts';
import { buildSkin } from '../../solver/geometry/skin.ts';
import { caseFiles } from '../../solver/setup/case-files.ts';
import { prepareWith } from '../../solver/setup/prepare.ts';
import { binaryStl, trianglesOf } from '../support/meshes.ts';
import { streamCase } from '../support/setups.ts';

/** How the cost of importing an STL, and of placing markers on it, grows with its triangles and with the markers. */

async function timed<Result>(work: () => Result): Promise<[number, Awaited<Result>]> {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

/** Runs in a process of its own, so that the peak of memory is that of one file. */
async function measureFile(path: string, scale: number) {
  const idle = process.memoryUsage.rss();
  const files = caseFiles(async () => readFileSync(path));
  const [importing, { report }] = await timed(() => files.geometry(path));
  const megabytes = (1024 * process.resourceUsage().maxRSS - idle) / 1e6;
  const axis = { from: -4, to: 4, cells: 160 };
  const spec = streamCase(3, [{ shape: { type: 'file', path }, scale }], { mesh: { x: axis, y: axis, z: axis } });
  const [placing, { bodies, grid }] = await timed(() => prepareWith(spec, files));
  const [skin] = await timed(() => buildSkin(bodies[0], grid));
  return { triangles: report.triangles, markers: bodies[0].markers.count, importing, megabytes, placing, skin };
}

function compare() {
  const folder = mkdtempSync(join(tmpdir(), 'wakeline-bench-'));
  const path = join(folder, 'sphere.stl');
  try {
    // A sphere of n divisions has 8 n² triangles; one of radius 3.16 gets 50,000 markers.
    const rows = [
      [158, 1],
      [500, 1],
      [35, 3.16],
    ].map(([divisions, radius]) => {
      writeFileSync(path, binaryStl(trianglesOf(sphereSurface(1, divisions))));
      return JSON.parse(
        execFileSync(process.execPath, [import.meta.filename, path, String(radius)], { encoding: 'utf8' }),
      );
    });
    console.log('Triangles  Markers  Import (s)  Import (MB)  Markers (s)  Skin (s)');
    for (const { triangles, markers, importing, megabytes, placing, skin } of rows) {
      const cells = [
        triangles,
        markers,
        importing.toFixed(2),
        megabytes.toFixed(0),
        placing.toFixed(2),
        skin.toFixed(2),
      ];
      console.log(cells.map((cell, column) => String(cell).padStart([9, 9, 12, 13, 13, 10][column])).join(''));
    }
    const ratio = (key: string) => (rows[1][key] / rows[0][key]).toFixed(1);
    console.log(
      `Ten times the triangles: import ${ratio('importing')}x the time and ${ratio('megabytes')}x the memory; markers ${ratio('placing')}x the time`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [path, scale] = process.argv.slice(2);
if (path) console.log(JSON.stringify(await measureFile(path, Number(scale))));
else compare();
