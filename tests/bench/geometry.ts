import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sphereSurface } from '../../solver/geometry/primitives.ts';
import { buildSkin } from '../../solver/geometry/skin.ts';
import { caseFiles } from '../../solver/setup/case-files.ts';
import { prepareWith } from '../../solver/setup/prepare.ts';
import { binaryStl, trianglesOf } from '../support/meshes.ts';
import { below } from '../support/report.ts';
import { streamCase } from '../support/setups.ts';
import { peakMemory } from './peak-memory.ts';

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
  const megabytes = (peakMemory() - idle) / 1e6;
  const axis = { from: -4, to: 4, cells: 160 };
  const spec = streamCase(3, [{ shape: { type: 'file', path }, scale }], { mesh: { x: axis, y: axis, z: axis } });
  const [placing, { bodies, grid }] = await timed(() => prepareWith(spec, files));
  const [skin] = await timed(() => buildSkin(bodies[0], grid));
  return { triangles: report.triangles, markers: bodies[0].markers.count, importing, megabytes, placing, skin };
}

function measureSphere(path: string, divisions: number, radius: number) {
  writeFileSync(path, binaryStl(trianglesOf(sphereSurface(1, divisions))));
  return JSON.parse(execFileSync(process.execPath, [import.meta.filename, path, String(radius)], { encoding: 'utf8' }));
}

export const geometry = {
  name: 'geometry',
  title: 'Importing and marking a body',
  method:
    'Binary STL spheres, each in a process of its own. Import includes all repairs; memory is its peak above the idle process.',
  run() {
    const folder = mkdtempSync(join(tmpdir(), 'wakeline-bench-'));
    try {
      // A sphere of n divisions has 8 n² triangles; one of radius 3.16 gets 50,000 markers.
      const rows = [
        [158, 1],
        [500, 1],
        [35, 3.16],
      ].map(([divisions, radius]) => measureSphere(join(folder, 'sphere.stl'), divisions, radius));
      const growth = (key: string) => rows[1][key] / rows[0][key];
      return {
        table: [
          ['Triangles', 'Markers', 'Import, s', 'Import, MB', 'Markers, s', 'Skin, s'],
          ...rows.map(Object.values),
        ],
        checks: [
          below('Ten times the triangles multiply the time to import by', growth('importing'), 12),
          below('Ten times the triangles multiply its memory by', growth('megabytes'), 12),
          below('Ten times the triangles multiply the time for markers by', growth('placing'), 12),
        ],
      };
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

if (import.meta.main) console.log(JSON.stringify(await measureFile(process.argv[2], Number(process.argv[3]))));
