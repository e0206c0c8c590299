import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readRunCsv } from '../../../solver/results/csv.ts';
import { latticeOf } from '../../../solver/results/post/lattice.ts';
import { solidCells, solidFacets } from '../../../solver/results/post/solid.ts';
import { decodeFields, decodeSeries, decodeSurface } from '../../../solver/results/vtk-read.ts';
import { cylinder, sphere } from '../../support/wake-cases.ts';
import { centresOf } from './analytic.ts';

const PYTHON = '/usr/bin/python3';
const hasVtk = spawnSync(PYTHON, ['-c', 'import vtkmodules.vtkIOXML']).status === 0;
const NAME = '=SUM(A1), "<b>"\n翼';

const plain = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value);

describe.each([
  ['2D', cylinder],
  ['3D', sphere],
])('the output of a %s run', (_, caseOf) => {
  const folder = mkdtempSync(join(tmpdir(), 'wakeline-'));
  const pathOf = (file) => join(folder, 'out', file);
  const read = (file) => readFileSync(pathOf(file));
  const series = (name) => decodeSeries(`${read(`${name}.pvd`)}`);

  beforeAll(() => {
    const bodies = [{ ...caseOf().bodies[0], name: NAME }];
    const spec = caseOf({ bodies, time: { end: 1 }, output: { fieldsEvery: 0.5, averageFrom: 0.5 } });
    writeFileSync(join(folder, 'case.json'), JSON.stringify(spec));
    const program = join(import.meta.dirname, '../../../solver/cli/main.ts');
    execFileSync(process.execPath, [program, 'run', 'case.json', '--out', 'out', '--threads', '1'], {
      cwd: folder,
      stdio: 'pipe',
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test.skipIf(!hasVtk)('gives the same values to the readers of VTK itself', () => {
    const files = [series('fields').at(-1).file, 'averages.vtr', series('surface').at(-1).file];
    const script = join(import.meta.dirname, 'read-with-vtk.py');
    const { stdout, stderr } = spawnSync(PYTHON, [script, ...files.map(pathOf)], { encoding: 'utf8', maxBuffer: 1e9 });
    expect(stderr).toBe('');
    const theirs = JSON.parse(stdout);
    const ours = files.map((file) => (file.endsWith('.vtr') ? decodeFields : decodeSurface)(read(file)));
    for (const [index, frame] of ours.entries()) {
      expect(JSON.stringify(theirs[index]) === JSON.stringify(frame, plain), files[index]).toBe(true);
    }
    expect(theirs[0].time).toBe(1);
    // The first cell is in a corner of the inlet.
    expect(theirs[0].arrays.velocity.values[0]).toBeCloseTo(1, 2);
    expect(Object.keys(theirs[2].arrays)).toEqual(expect.arrayContaining(['pressure', 'wallShearStress']));
  });

  test('keeps the name of its body as text', () => {
    expect([...readRunCsv(read('forces.csv')).keys()]).toEqual([NAME]);
    expect(`${read('forces.csv')}`).not.toMatch(/,"?=SUM/);
  });

  test('has a surface that marks the cells inside the body', () => {
    const lattice = latticeOf(decodeFields(read(series('fields').at(-1).file)).faces);
    const surface = decodeSurface(read(series('surface').at(-1).file));
    const solid = solidCells(lattice, surface.points, solidFacets(lattice, surface));
    const depths = centresOf(lattice).map((point) => 0.5 - Math.hypot(...point));
    expect(depths.filter((depth, cell) => Math.abs(depth) > 0.01 && solid[cell] !== Number(depth > 0))).toEqual([]);
  });
});
