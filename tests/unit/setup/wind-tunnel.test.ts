import { expect, test } from 'vitest';
import { checkCase } from '../../../solver/case/check.ts';
import { surfaceBounds } from '../../../solver/geometry/surface.ts';
import { buildGrid } from '../../../solver/mesh/grid.ts';
import { assess } from '../../../solver/setup/assess.ts';
import { caseFiles } from '../../../solver/setup/case-files.ts';
import { prepareWith } from '../../../solver/setup/prepare.ts';
import { refineMesh } from '../../../solver/setup/refine-mesh.ts';
import { placeSurfaces } from '../../../solver/setup/shapes.ts';
import { FLUIDS, windTunnel } from '../../../solver/setup/wind-tunnel.ts';
import { reader, streamCase } from '../../support/setups.ts';

const files = caseFiles(reader({}));
const unitCube = { min: [0, 0, 0], max: [1, 1, 1] };
const tunnelCase = (request, bodies = []) =>
  checkCase({
    format: 1,
    bodies,
    ...windTunnel({ bounds: unitCube, speed: 1, fluid: FLUIDS.air, quality: 'coarse', ...request }),
  });

test.each([
  [2, { shape: { type: 'circle', radius: 0.003 }, position: [0.1, -0.02] }, 0.006],
  [2, { shape: { type: 'plate', chord: 2 } }, 2],
  [2, { shape: { type: 'naca', digits: '2412', chord: 1 }, rotation: -8 }, 1],
  [3, { shape: { type: 'sphere', radius: 20 }, position: [1000, 7, -3] }, 40],
  [3, { shape: { type: 'box', size: [4.5, 1.4, 1.8] } }, 1.4],
  [3, { shape: { type: 'plate', chord: 1, span: 2 }, rotation: [0, 0, -30] }, 1],
])('the coarse %iD tunnel round %o draws no warning, and is symmetric', async (dimension, body, length) => {
  const [{ surface }] = await placeSurfaces(streamCase(dimension, [body]), files);
  const bounds = surfaceBounds(surface);
  const fluid = { density: 1, kinematicViscosity: (3 * length) / 200 };
  const setup = await prepareWith(tunnelCase({ bounds, dimension, speed: 3, fluid }, [body]), files);
  const { warnings, errors, cells, reynolds } = assess(setup);
  expect([...warnings, ...errors]).toEqual([]);
  expect(reynolds).toBeCloseTo(200, 3);
  expect(Math.abs(cells / (dimension === 2 ? 25_000 : 200_000) - 1)).toBeLessThan(0.2);
  for (const [axis, { faces }] of [...setup.grid.axes.entries()].slice(1)) {
    const misses = faces.map((face, index) =>
      Math.abs(face + faces.at(-1 - index) - bounds.min[axis] - bounds.max[axis]),
    );
    expect(Math.max(...misses)).toBeLessThan(0.02 * setup.bodies[0].cellSize);
  }
});

test('each grade has finer cells', () => {
  const [coarse, medium, fine] = ['coarse', 'medium', 'fine'].map(
    (quality) => tunnelCase({ dimension: 3, quality }).mesh.x.fine.size,
  );
  expect([coarse / medium > 1.3, medium / fine > 1.3]).toEqual([true, true]);
});

test('a tunnel needs a body and a speed', () => {
  expect(() => tunnelCase({ dimension: 2, speed: 0 })).toThrow(/speed above zero/);
  expect(() => tunnelCase({ dimension: 2, bounds: { min: [0, 0, 0], max: [0, 0, 0] } })).toThrow(/needs a body/);
});

test('refining narrows all cells alike, and the fixed step with them', () => {
  const mesh = { x: { from: -10, to: 20, fine: { from: -1, to: 1, size: 0.05 }, maxSize: 0.5 } };
  const spec = streamCase(2, [{ shape: { type: 'circle', radius: 0.5 }, markers: { path: 'm.csv' } }], {
    mesh,
    time: { end: 1, step: 0.01 },
  });
  const before = structuredClone(spec);
  for (const factor of [0.5, 2]) {
    const refined = checkCase(refineMesh(spec, factor));
    for (const [axis, { cells }] of buildGrid(refined).axes.entries())
      expect(cells / buildGrid(spec).axes[axis].cells / factor).toBeCloseTo(1, 1);
    expect([refined.time.step, refined.bodies[0].markers.path]).toEqual([0.01 / factor, undefined]);
  }
  expect(spec).toEqual(before);
});
