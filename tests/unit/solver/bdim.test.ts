import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { firstMoment, smoothedRamp, zerothMoment } from '../../../solver/immersed/bdim/moments.ts';
import { runCase } from '../../../solver/run/run.ts';
import { allFaces, cylinder, tunnel } from '../../support/cases.ts';
import { COUETTE_TORQUE, couette, couetteErrors, SLIDING } from '../../support/couette.ts';
import { immersedDuct } from '../../support/duct.ts';
import { discAddedMass, pistonLeak, tairaPlate } from '../../support/membranes.ts';
import { inFolder, lastRow, relativeError, run, setupOf } from '../../support/run.ts';

const method = { type: 'bdim' };
const periodic = { type: 'periodic' };
const axis = (from, to, cells) => ({ from, to, cells });
const duct = { ...allFaces(2, 'slip'), xMin: periodic, xMax: periodic };
const largest = (values) => Math.max(...values.map(Math.abs));

test('the moments are integrals of the cosine kernel over the fluid', () => {
  fc.assert(
    fc.property(fc.double({ min: -1.5, max: 1.5, noNaN: true }), (s) => {
      const from = Math.min(1, Math.max(-1, -s));
      const offsets = Array.from({ length: 2000 }, (_, step) => from + ((step + 0.5) * (1 - from)) / 2000);
      const integral = (factor) =>
        offsets.reduce((total, x) => total + (factor(x) * (1 + Math.cos(Math.PI * x)) * (1 - from)) / 4000, 0);
      expect([zerothMoment(s), firstMoment(s), smoothedRamp(s)]).toEqual(
        [() => 1, (x) => x, (x) => s + x].map((factor) => expect.closeTo(integral(factor), 5)),
      );
    }),
  );
});

describe('between cylinders', () => {
  const errors = (cells, options, changes) =>
    couetteErrors({ ...couette(cells, { ...method, ...options }, SLIDING), ...changes });

  test('the second order converges at that order, and the first converges', async () => {
    const [coarse, fine] = [await errors(8), await errors(16)];
    expect(Math.log2(coarse.rms / fine.rms)).toBeGreaterThan(1.8);
    expect(relativeError(fine.torque, COUETTE_TORQUE)).toBeLessThan(0.01);
    expect((await errors(16, { order: 1 })).rms).toBeLessThan((await errors(8, { order: 1 })).rms / 2);
  });

  test('compensation keeps the wall in its place whatever the step', async () => {
    const shift = async (compensate) => {
      const torque = async (step) =>
        (await errors(10, { compensate }, { time: { end: 3, step }, numerics: { diffusion: 'implicit' } })).torque;
      return relativeError(await torque(0.05), await torque(0.01));
    };
    expect(await shift(true)).toBeLessThan((await shift(false)) / 3);
  });
});

describe('a thin wall', () => {
  test('drives all the fluid before it as a piston, wherever it lies, as markers do not', async () => {
    for (const position of [0.5, 0.5 + 1 / 64, 0.61]) expect(await pistonLeak({ position })).toBeLessThan(1e-8);
    expect(await pistonLeak({ position: 0.3, method: { ...method, compensate: false } })).toBeLessThan(1e-8);
    const speedingUp = { position: 0.3, displacement: 't^2', numerics: { pressureTolerance: 1e-10 } };
    expect(await pistonLeak(speedingUp)).toBeLessThan(1e-8);
    expect(await pistonLeak({ ...speedingUp, method: { type: 'direct-forcing' } })).toBeGreaterThan(1e-4);
  });

  test('has about the added mass of a disc', async () => {
    expect(relativeError(await discAddedMass(32), 1 / 3)).toBeLessThan(0.1);
  });

  test('has about the lift and drag of Taira’s plate', async () => {
    const { cd, cl } = lastRow((await run(tairaPlate(30, 12, 6))).forces.get('plate'));
    expect(Math.max(relativeError(cd, 0.64), relativeError(cl, 0.76))).toBeLessThan(0.15);
  });

  // Gravity drives two channels, 1.03 and 0.47 wide, and the shear on each side is the weight of half its channel.
  test.each([
    ['bdim', { type: 'plate', chord: 2 }, 0.02],
    ['approximated-domain', { type: 'plate', chord: 2 }, 0.02],
    ['direct-forcing', { type: 'plate', chord: 2 }, 0.1],
  ])('has its own stress on each side, with %s', async (type, shape, tolerance) => {
    const { surface } = await run({
      mesh: { x: axis(0, 0.25, 8), y: axis(-0.5, 1, 48) },
      fluid: { density: 2, kinematicViscosity: 0.5 },
      gravity: [3, -5],
      boundaries: { ...allFaces(2, 'wall'), xMin: periodic, xMax: periodic },
      bodies: [{ shape, position: [0, -0.03] }],
      method: { type },
      time: { end: 1.5 },
    });
    const first = (name) => surface.arrays[name].values[0];
    const [above, below] = surface.arrays.normal.values[1] > 0 ? ['front', 'back'] : ['back', 'front'];
    expect(relativeError(first(`${above}ShearStress`), 3 * 1.03)).toBeLessThan(tolerance);
    expect(relativeError(first(`${below}ShearStress`), 3 * 0.47)).toBeLessThan(tolerance);
    expect(first('wallShearStress')).toBeCloseTo(first('frontShearStress') + first('backShearStress'), 5);
    // The mean pressure is zero, at y = 0.25.
    expect([first('frontPressure'), first('backPressure')]).toEqual(Array(2).fill(expect.closeTo(2 * 5 * 0.28, 3)));
  });

  test.each([
    { type: 'plate', chord: 2 },
    { type: 'rectangle', size: [0.01, 2] },
    { type: 'rectangle', size: [0.1, 2] },
  ])('holds a jump in pressure, as %j', async (shape) => {
    const { summary, fields, surface } = await run({
      mesh: { x: axis(0, 1, 32), y: axis(0, 0.25, 8) },
      fluid: { density: 2, kinematicViscosity: 0.01 },
      gravity: [3, 0],
      boundaries: duct,
      bodies: [{ shape, position: [0.51, 0], rotation: shape.chord ? 70 : -20 }],
      method,
      reference: { velocity: 1 },
      time: { end: 0.5 },
    });
    expect(largest(fields.arrays.velocity.values)).toBeLessThan(1e-5);
    // The wall bears the weight of the fluid, but for the two cells or so that it is taken to fill.
    expect(relativeError(summary.bodies[0].force[0], 2 * 3 * 0.25 * (1 - (shape.size?.[0] ?? 0)))).toBeLessThan(0.08);
    if (!shape.chord) return;
    const { pressure, frontPressure, backPressure } = surface.arrays;
    expect(Math.abs(pressure.values[4])).toBeCloseTo(6, 3);
    expect(frontPressure.values[4] - backPressure.values[4]).toBeCloseTo(pressure.values[4], 4);
  });
});

test.each([
  [{ type: 'ellipse', size: [0.9, 0.6] }, {}],
  [{ type: 'plate', chord: 0.9 }, { wall: 'free-slip' }],
])('%j feels nothing as it drifts with the stream across a periodic face, with %j', async (shape, options) => {
  const { forces, fields } = await run({
    mesh: { x: axis(-1, 1, 24), y: axis(-1, 1, 24) },
    fluid: { kinematicViscosity: 0.01 },
    boundaries: allFaces(2, 'periodic'),
    initial: { velocity: [1, 0.5] },
    bodies: [{ name: 'body', shape, motion: { type: 'prescribed', displacement: ['t', 't/2'] } }],
    method: { ...method, ...options },
    time: { end: 1.2 },
  });
  for (const column of ['fx', 'fy', 'mz']) expect(largest(forces.get('body')[column])).toBeLessThan(1e-8);
  expect(largest(fields.arrays.velocity.values)).toBeCloseTo(1, 6);
});

test('a body has the same drag in a stream as when it is towed', async () => {
  const drag = async (speed, motion) => {
    const { summary } = await run({
      mesh: { x: axis(-2, 2, 64), y: axis(-1.5, 1.5, 48) },
      fluid: { kinematicViscosity: 0.025 },
      boundaries: duct,
      initial: { velocity: [speed, 0] },
      bodies: [{ shape: { type: 'circle', radius: 0.5 }, motion }],
      method,
      time: { end: 1 },
    });
    return summary.bodies[0].force[0];
  };
  expect(relativeError(await drag(0, { type: 'prescribed', displacement: ['-t', 0] }), await drag(1))).toBeLessThan(
    0.02,
  );
});

test('a free-slip wall leaves a stream along it unchanged, and feels nothing', async () => {
  const { probes, summary } = await run({
    mesh: { x: axis(0, 0.5, 8), y: axis(-0.75, 0.75, 24) },
    fluid: { kinematicViscosity: 0.1 },
    boundaries: duct,
    initial: { velocity: [1, 0] },
    bodies: [{ shape: { type: 'rectangle', size: [1, 0.83] }, position: [0, 0.01], fluidSide: 'inside' }],
    method: { ...method, wall: 'free-slip' },
    probes: [{ name: 'near', at: [0.2, 0.2] }],
    time: { end: 2 },
  });
  expect(lastRow(probes.get('near')).u).toBeCloseTo(1, 6);
  expect([summary.bodies[0].force[0], summary.bodies[0].frictionForce[0]]).toEqual([expect.closeTo(0, 6), 0]);
});

test('half a cylinder on a plane of symmetry has half the drag, and the lift that a sharp wall has', async () => {
  const whole = { ...cylinder({ reynolds: 20, cells: 16, end: 4, reach: 5 }), method };
  const half = {
    ...whole,
    mesh: { ...whole.mesh, y: { ...whole.mesh.y, from: 0, fine: { ...whole.mesh.y.fine, from: 0 } } },
  };
  const [both, one] = [(await run(whole)).summary.bodies[0], (await run(half)).summary.bodies[0]];
  expect(relativeError(2 * one.force[0], both.force[0])).toBeLessThan(1e-3);
  const { summary } = await run({ ...half, method: { type: 'least-squares' } });
  expect(relativeError(one.force[1], summary.bodies[0].force[1])).toBeLessThan(0.03);
});

test('an immersed duct carries what its inlet brings', async () => {
  const { speedError, fallError } = await immersedDuct(method, 40);
  expect(speedError).toBeLessThan(0.02);
  expect(fallError).toBeLessThan(0.04);
});

const swimmer = (shape, changes) => ({
  mesh: { x: axis(-1, 2, 96), y: axis(-0.75, 0.75, 48) },
  fluid: { kinematicViscosity: 0.01 },
  boundaries: tunnel(2),
  bodies: [{ name: 'body', shape, motion: { type: 'prescribed', displacement: [0, '0.05*sin(3*x - 6*t)'] } }],
  method,
  reference: { length: 1 },
  time: { end: 1 },
  ...changes,
});

test.each([
  { type: 'plate', chord: 1 },
  { type: 'ellipse', size: [1, 0.3] },
])('%j that deforms feels what markers give it', async (shape) => {
  const [ours, byMarkers] = [
    await run(swimmer(shape)),
    await run(swimmer(shape, { method: { type: 'direct-forcing' } })),
  ].map(({ summary }) => summary.bodies[0]);
  for (const key of ['meanCd', 'meanCl']) expect(relativeError(ours[key], byMarkers[key]), key).toBeLessThan(0.15);
});

test('a slippery sheet with implicit diffusion resumes to the same bits, and runs alike on two threads', () =>
  inFolder(async (folder) => {
    const input = swimmer(
      { type: 'plate', chord: 1 },
      {
        method: { ...method, wall: 'free-slip' },
        numerics: { diffusion: 'implicit', precision: 'single' },
        output: { fieldsEvery: 0.05 },
      },
    );
    const forcesAfter = async (name, ends, threads = 1) => {
      for (const end of ends) {
        const setup = await setupOf(input);
        setup.spec.time.end = end;
        await runCase(setup, { folder: join(folder, name), existing: 'resume', threads });
      }
      return readFileSync(join(folder, name, 'forces.csv'), 'utf8');
    };
    const whole = await forcesAfter('whole', [0.1]);
    expect(await forcesAfter('broken', [0.05, 0.1])).toBe(whole);
    const lift = (table) => Number(table.trim().split(',').at(-1));
    expect(lift(await forcesAfter('shared', [0.1], 2))).toBeCloseTo(lift(whole), 3);
  }));
