import { describe, expect, test } from 'vitest';
import { allFaces, cylinder, SHARP_METHODS } from '../../support/cases.ts';
import { COUETTE_TORQUE, couette, couetteErrors, SLIDING } from '../../support/couette.ts';
import { immersedDuct } from '../../support/duct.ts';
import { opposedChannels, parabolaErrors, vortexErrors } from '../../support/kang.ts';
import { isUnstable, lineWeights } from '../../support/peller.ts';
import { relativeError, run, setupOf } from '../../support/run.ts';
import { complaints } from '../../support/setups.ts';

const square = (reach, cells) => {
  const axis = { from: -reach, to: reach, cells };
  return { x: axis, y: axis };
};

describe('Peller’s fits', () => {
  test('are exact for the curves that they claim', () => {
    for (const wall of [-0.5, 0.2, 0.5]) {
      const missBy = (weights, power) =>
        weights.reduce((total, weight, node) => total + weight * (node + 1 - wall) ** power, -((-wall) ** power));
      for (const power of [1, 2]) expect(missBy(lineWeights('leastSquares', 3, wall), power)).toBeCloseTo(0, 12);
      for (const power of [1, 2, 3]) expect(missBy(lineWeights('lagrange', 3, wall), power)).toBeCloseTo(0, 12);
    }
  });

  test('are stable by least squares where Lagrange’s of that order and above are not', () => {
    const pattern = (kind, points) => [-0.5, -0.2, 0, 0.2, 0.5].filter((wall) => isUnstable(kind, points, wall));
    expect(pattern('leastSquares', 3)).toEqual([]);
    expect([1, 2, 3].map((points) => pattern('lagrange', points))).toEqual([[], [-0.5], [-0.5, -0.2]]);
  });
});

test.each(['mirroring', 'least-squares', 'approximated-domain'])(
  '%s is second order between cylinders',
  async (type) => {
    const [coarse, fine] = [
      await couetteErrors(couette(8, { type }, SLIDING)),
      await couetteErrors(couette(16, { type }, SLIDING)),
    ];
    expect(Math.log2(coarse.rms / fine.rms)).toBeGreaterThan(1.7);
    expect(relativeError(fine.torque, COUETTE_TORQUE)).toBeLessThan(0.01);
    expect(fine.shear).toBeLessThan(0.03);
  },
);

test('a cylinder that turns has the torque of one that slides', async () => {
  const { torque } = await couetteErrors({ ...couette(8, { type: 'sharp-forcing' }), time: { end: 2 } });
  expect(relativeError(torque, COUETTE_TORQUE)).toBeLessThan(0.02);
});

test('Kang’s vortices converge at second order in pressure too', async () => {
  const [coarse, fine] = [await vortexErrors(8), await vortexErrors(16)];
  expect(Math.log2(coarse.velocity.rms / fine.velocity.rms)).toBeGreaterThan(1.8);
  expect(Math.log2(coarse.pressure.most / fine.pressure.most)).toBeGreaterThan(1.8);
});

test('a wall of no thickness keeps two opposed flows apart', async () => {
  const { velocity, falls } = parabolaErrors(await run(opposedChannels({ type: 'approximated-domain' }, 48, 4)));
  expect(velocity).toBeLessThan(0.02);
  for (const fall of falls) expect(relativeError(fall, 0.2)).toBeLessThan(0.05);
});

test('an immersed duct carries all that its inlet brings', async () => {
  const { speedError, fallError, summary } = await immersedDuct({ type: 'approximated-domain' }, 25);
  expect(speedError).toBeLessThan(0.02);
  expect(fallError).toBeLessThan(0.03);
  expect(summary.bodies[0].force[1]).toBeCloseTo(0, 5);
});

describe.each(SHARP_METHODS)('%s', (type) => {
  test('feels nothing on a body that drifts with the stream, across a periodic face', async () => {
    const { forces, fields } = await run({
      mesh: square(1, 24),
      fluid: { kinematicViscosity: 0.01 },
      boundaries: allFaces(2, 'periodic'),
      initial: { velocity: [1, 0.5] },
      bodies: [
        {
          name: 'body',
          shape: { type: 'ellipse', size: [0.9, 0.6] },
          motion: { type: 'prescribed', displacement: ['t', 't/2'] },
        },
      ],
      method: { type },
      time: { end: 1.2 },
    });
    for (const column of ['fx', 'fy', 'mz'])
      expect(Math.max(...forces.get('body')[column].map(Math.abs))).toBeLessThan(1e-5);
    expect(Math.max(...fields.arrays.velocity.values)).toBeCloseTo(1, 5);
  });

  test('bears the weight of the fluid in a channel that gravity drives, and the buoyancy across it', async () => {
    const { summary } = await run({
      mesh: { x: { from: 0, to: 0.25, cells: 4 }, y: { from: -0.75, to: 0.75, cells: 24 } },
      fluid: { density: 2, kinematicViscosity: 0.5 },
      gravity: [3, -5],
      boundaries: { ...allFaces(2, 'slip'), xMin: { type: 'periodic' }, xMax: { type: 'periodic' } },
      bodies: [{ shape: { type: 'rectangle', size: [1, 1.06] }, position: [0, 0.01], fluidSide: 'inside' }],
      method: { type },
      time: { end: 3 },
    });
    const mass = 2 * 0.25 * 1.06;
    expect(summary.bodies[0].force.slice(0, 2)).toEqual([expect.closeTo(3 * mass, 3), expect.closeTo(-5 * mass, 3)]);
  });
});

test('a surface velocity picks a method that has it, and is refused by the others', async () => {
  const input = cylinder({ reynolds: 20, cells: 10, end: 1, reach: 8 });
  input.bodies[0].surfaceVelocity = ['-y', 'x'];
  expect((await setupOf(input)).method.type).toBe('least-squares');
  expect(complaints(await setupOf({ ...input, method: { type: 'feedback' } })).errors).toEqual([
    expect.stringMatching(/^bodies\[0\]\.surfaceVelocity.*"feedback"/),
  ]);
  input.bodies[0].surfaceVelocity = ['sqrt(y)', 0];
  expect(complaints(await setupOf(input)).errors).toEqual([
    expect.stringMatching(/surfaceVelocity.*not a finite number/),
  ]);
});
