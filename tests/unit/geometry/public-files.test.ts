import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importGeometry } from '../../../solver/geometry/import/import.ts';
import { hasSharedData, sharedData } from '../../support/shared-data.ts';

const report = async (folder: string, name: string) =>
  (await importGeometry(readFileSync(join(sharedData, folder, name)), name)).report;

const OPEN = /teapot|soup|triangle_with/;
const EMPTY = /trimesh_(stl_)?empty/;
/** From the data's own notes, or from what the shape is. */
const VOLUMES = {
  'trimesh_angle_block.STL': [1.1455, 1e-4],
  'trimesh_torus.STL': [4.9175, 1e-4],
  'trimesh_unit_cube.STL': [1, 1e-6],
  'trimesh_cylinder.stl': [25.092, 1e-4],
  'trixi_pipe.stl': [4.8045, 1e-4],
  'trimesh_shared.STL': [2, 1e-6],
  'trimesh_two_objects_mixed_case_names.stl': [2, 1e-6],
  'trimesh_20mm-xyz-cube.stl': [8000, 0.01],
  'incompact3d_sphere.stl': [(Math.PI * 200 ** 3) / 6, 0.005],
};

describe.skipIf(!hasSharedData)('public sample files', () => {
  test('every STL is closed, open or empty, as it should be', async () => {
    for (const name of readdirSync(join(sharedData, 'stl'))) {
      if (EMPTY.test(name)) await expect(report('stl', name)).rejects.toThrow(/the file is empty/);
      else {
        const { closed, volume } = await report('stl', name);
        expect([closed, volume > 0], name).toEqual([!OPEN.test(name), !OPEN.test(name)]);
      }
    }
  });

  test.each(Object.entries(VOLUMES))('%s has its volume', async (name, [volume, tolerance]) => {
    expect(Math.abs((await report('stl', name)).volume / volume - 1)).toBeLessThan(tolerance);
  });

  test('twins in two formats agree', async () => {
    const [text, binary] = await Promise.all(
      ['ascii', 'binary'].map((kind) => report('stl', `numpystl_${kind}_HalfDonut.stl`)),
    );
    expect(text.volume).toBeCloseTo(binary.volume, 5);
    const names = ['lednicer_nasasc2-0714-il.dat', 'selig_nasasc2-0714-il.dat', 'asb_nasasc2-0714.dat'];
    const [first, ...others] = await Promise.all(names.map((name) => report('foil', name)));
    for (const other of others) expect(other.volume).toBeCloseTo(first.volume, 9);
  });

  test('every aerofoil is one closed outline of unit chord', async () => {
    for (const name of readdirSync(join(sharedData, 'foil'))) {
      const { closed, parts, bounds, warnings, volume } = await report('foil', name);
      expect([closed, parts, warnings], name).toEqual([true, 1, []]);
      expect(bounds.max[0] - bounds.min[0], name).toBeCloseTo(1, 2);
      // The integral of NACA's thickness law.
      const thickness = /naca\d*(\d\d)\.dat/.exec(name)?.[1];
      if (thickness) expect(volume / (0.00685 * Number(thickness)), name).toBeCloseTo(1, 1);
    }
  });
});
