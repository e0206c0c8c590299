import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { checkCommand } from '../../../solver/cli/check.ts';
import { inspectCommand } from '../../../solver/cli/inspect.ts';
import { binaryStl, box } from '../../support/meshes.ts';
import { streamCase } from '../../support/setups.ts';

const folder = mkdtempSync(join(tmpdir(), 'wakeline-'));
const [stl, path] = ['кузов 1.stl', 'case.json'].map((name) => join(folder, name));
writeFileSync(stl, binaryStl(box(500).slice(1)));
writeFileSync(path, JSON.stringify(streamCase(3, [{ shape: { type: 'file', path: 'кузов 1.stl', unit: 'mm' } }])));
const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
const printed = async (command: Promise<void>) => command.then(() => log.mock.lastCall[0]);
afterAll(() => rmSync(folder, { recursive: true }));

test('inspect reports the repaired geometry in the file’s unit', async () => {
  expect(JSON.parse(await printed(inspectCommand(stl, { json: true })))).toEqual({
    ...{ dimension: 3, triangles: 12, parts: 1, closed: true, volume: expect.closeTo(1.25e8, 3), area: 1.5e6 },
    ...{ bounds: { min: [-250, -250, -250], max: [250, 250, 250] }, repairs: ['Closed 1 small hole.'], warnings: [] },
  });
  expect(await printed(inspectCommand(stl, {}))).toMatch(/Closed +yes.*perhaps mm\nrepair: Closed 1 small hole/s);
});

test('check prints the figures and warnings, and fails on an error', async () => {
  expect(await printed(checkCommand(path, {}))).toMatch(
    /Reynolds number +50\n.*Cells +512,000.*Markers +602.*warning: mesh.x/s,
  );
  const report = JSON.parse(await printed(checkCommand(path, { json: true, set: ['fluid.kinematicViscosity=0.1'] })));
  expect(report).toMatchObject({ reynolds: 5, errors: [], bodies: [{ markers: 602 }] });
  await expect(checkCommand(path, { set: ['bodies[0].shape.unit=m'] })).rejects.toThrow(/Check its unit/);
});
