import { expect, test } from 'vitest';
import { allFaces, refined, tunnel } from '../../support/cases.ts';
import { lastRow, run } from '../../support/run.ts';
import { orderOf, taylorGreenErrors } from '../../support/taylor-green.ts';

const unit = (cells, more = {}) => ({ from: 0, to: 1, cells, ...more });
const probe = (...at) => [{ name: 'probe', at }];

test('the Taylor-Green vortex converges at second order on a stretched grid, free of divergence', async () => {
  const [coarse, fine] = [
    await taylorGreenErrors({ cells: 32, steps: 40, clustering: 2 }),
    await taylorGreenErrors({ cells: 64, steps: 80, clustering: 2 }),
  ];
  expect(orderOf(coarse.velocity, fine.velocity)).toBeGreaterThan(1.9);
  expect(orderOf(coarse.pressure, fine.pressure)).toBeGreaterThan(1.9);
  expect(fine.divergence).toBeLessThan(1e-12);
});

test('velocity is third order in time, and pressure second', async () => {
  const [coarse, fine] = [
    await taylorGreenErrors({ cells: 16, steps: 20, inTimeOnly: true }),
    await taylorGreenErrors({ cells: 16, steps: 40, inTimeOnly: true }),
  ];
  expect(orderOf(coarse.velocity, fine.velocity)).toBeGreaterThan(2.9);
  expect(orderOf(coarse.pressure, fine.pressure)).toBeGreaterThan(1.9);
});

test('implicit diffusion is second order in time', async () => {
  const settings = { cells: 16, inTimeOnly: true, diffusion: 'implicit' };
  const [coarse, fine] = [
    await taylorGreenErrors({ ...settings, steps: 40 }),
    await taylorGreenErrors({ ...settings, steps: 80 }),
  ];
  expect(orderOf(coarse.velocity, fine.velocity)).toBeGreaterThan(1.9);
});

test('implicit and explicit diffusion agree at short steps, with every kind of face', async () => {
  const input = {
    mesh: { x: refined(0, 2, 0.5, 1, 0.1, 1.2), y: unit(9, { clustering: 2 }), z: unit(7, { clustering: 1.5 }) },
    fluid: { kinematicViscosity: 0.1 },
    boundaries: {
      xMin: { type: 'inlet', velocity: ['sin(3*t)^2*y*(2+sin(2*pi*z))', 0, 't^2*y'] },
      xMax: { type: 'outlet' },
      yMin: { type: 'wall', velocity: ['t^2*x', 0, 0] },
      yMax: { type: 'slip' },
      zMin: { type: 'periodic' },
      zMax: { type: 'periodic' },
    },
    time: { end: 0.4, step: 0.002 },
  };
  const [explicit, implicit] = [
    await run({ ...input, numerics: { diffusion: 'explicit' } }),
    await run({ ...input, numerics: { diffusion: 'implicit' } }, { threads: 2 }),
  ].map(({ fields }) => fields.arrays.velocity.values);
  expect(Math.max(...explicit.map((value, entry) => Math.abs(value - implicit[entry])))).toBeLessThan(2e-4);
});

test('a three-dimensional Beltrami flow decays at its exact rate', async () => {
  const axis = (cells, clustering) => ({ from: 0, to: 2 * Math.PI, cells, clustering });
  const at = [1, 2, 3];
  const { probes } = await run({
    mesh: { x: axis(30, 1), y: axis(33, 1.3), z: axis(28, 1) },
    fluid: { kinematicViscosity: 0.1 },
    boundaries: allFaces(3, 'periodic'),
    initial: { velocity: ['sin(z)+cos(y)', 'sin(x)+cos(z)', 'sin(y)+cos(x)'] },
    time: { end: 1 },
    probes: probe(...at),
  });
  const { u, v, w } = lastRow(probes.get('probe'));
  const [x, y, z] = at;
  const exact = [Math.sin(z) + Math.cos(y), Math.sin(x) + Math.cos(z), Math.sin(y) + Math.cos(x)];
  for (const [axis, value] of [u, v, w].entries())
    expect(Math.abs(value - exact[axis] * Math.exp(-0.1))).toBeLessThan(0.015);
});

test.each([0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [axis, sign])))(
  'Poiseuille flow along axis %i, direction %i, leaves through the outlet with its exact pressure drop',
  async (along, sign) => {
    const [across, span] = [(along + 1) % 3, (along + 2) % 3];
    const name = (axis) => 'xyz'[axis];
    const vector = (entries) => [0, 1, 2].map((axis) => entries[axis] ?? 0);
    const faces = (axis, low, high = low) => ({ [`${name(axis)}Min`]: low, [`${name(axis)}Max`]: high });
    const ends = [
      { type: 'inlet', velocity: vector({ [along]: `${6 * sign}*${name(across)}*(1-${name(across)})` }) },
      { type: 'outlet' },
    ];
    const { probes, summary } = await run({
      mesh: {
        [name(along)]: { from: -1, to: 1, cells: 12 },
        [name(across)]: unit(24, { clustering: 1.5 }),
        [name(span)]: unit(3),
      },
      fluid: { density: 2, kinematicViscosity: 0.1 },
      boundaries: {
        ...faces(along, ...(sign > 0 ? ends : ends.toReversed())),
        ...faces(across, { type: 'wall' }),
        ...faces(span, { type: 'periodic' }),
      },
      time: { end: 4 },
      probes: probe(...vector({ [along]: 0, [across]: 0.3, [span]: 0.05 })),
    });
    const row = lastRow(probes.get('probe'));
    expect(row['uvw'[along]] / (sign * 6 * 0.3 * 0.7)).toBeCloseTo(1, 2);
    // dp/dx = 12 mu U / H^2, over the one metre to the outlet.
    expect(Math.abs(row.p / (12 * 0.2) - 1)).toBeLessThan(0.015);
    expect(summary.maxDivergence).toBeLessThan(1e-10);
  },
);

test('an oscillating wall drives Stokes’s layer, and the averages are those of its sine wave', async () => {
  const height = 0.1;
  const depth = Math.sqrt((2 * 0.05) / (2 * Math.PI));
  const wave = `exp(-y/${depth})*cos(2*pi*t - y/${depth})`;
  const { probes, averages } = await run({
    mesh: { x: unit(2), y: refined(0, 2, 0, 0.3, 0.008, 1.1) },
    fluid: { kinematicViscosity: 0.05 },
    boundaries: {
      ...allFaces(2, 'periodic'),
      yMin: { type: 'wall', velocity: ['cos(2*pi*t)', 0] },
      yMax: { type: 'slip' },
    },
    initial: { velocity: [wave, 0] },
    time: { end: 2 },
    probes: probe(0.5, height),
    output: { averageFrom: 1 },
  });
  const { time, u } = probes.get('probe');
  const exact = (moment) => Math.exp(-height / depth) * Math.cos(2 * Math.PI * moment - height / depth);
  expect(Math.max(...u.map((value, step) => Math.abs(value - exact(time[step]))))).toBeLessThan(2e-3);
  const cell = 2 * 12;
  expect(averages.arrays.meanVelocity.values[3 * cell]).toBeCloseTo(0, 3);
  expect(averages.arrays.rmsVelocity.values[3 * cell]).toBeCloseTo(Math.exp(-height / depth) / Math.SQRT2, 2);
});

test('gravity drives the flow along a periodic axis, and is hydrostatic between walls', async () => {
  const { probes } = await run({
    mesh: { x: unit(4), y: unit(32) },
    fluid: { density: 3, kinematicViscosity: 0.5 },
    gravity: [4, -10],
    boundaries: { ...allFaces(2, 'periodic'), yMin: { type: 'wall' }, yMax: { type: 'wall' } },
    initial: { pressure: 100 },
    time: { end: 2 },
    probes: probe(0.5, 0.25),
  });
  const { u, p } = lastRow(probes.get('probe'));
  expect(u).toBeCloseTo((4 / (2 * 0.5)) * 0.25 * 0.75, 2);
  expect(p).toBeCloseTo(100 + 3 * 10 * 0.25, 8);
});

test('a vortex leaves through the outlet with little left behind', async () => {
  const swirl = 'exp(-((x-2)^2+y^2)/0.1)';
  const { fields } = await run({
    mesh: { x: { from: 0, to: 4, cells: 96 }, y: { from: -1.5, to: 1.5, cells: 72 } },
    fluid: { kinematicViscosity: 0.003 },
    boundaries: tunnel(2),
    initial: { velocity: [`1 - 4*y*${swirl}`, `4*(x-2)*${swirl}`] },
    time: { end: 3.5 },
  });
  const peak = 4 * Math.sqrt(0.05 / Math.E);
  const left = fields.arrays.velocity.values.reduce(
    (most, value, entry) => Math.max(most, Math.abs(value - (entry % 3 === 0 ? 1 : 0))),
    0,
  );
  expect(left / peak).toBeLessThan(0.03);
});

test('without viscosity, convection makes no kinetic energy on a stretched grid', async () => {
  const { health } = await run({
    mesh: { x: unit(24, { clustering: 3 }), y: refined(0, 1, 0.2, 0.4, 0.02, 1.2) },
    fluid: { kinematicViscosity: 0 },
    boundaries: allFaces(2, 'slip'),
    initial: { velocity: ['sin(9*x*y) + y', 'cos(7*x+y)'] },
    time: { end: 2, cfl: 0.1 },
  });
  expect(health.kineticEnergy.at(-1) / health.kineticEnergy[0]).toBeCloseTo(1, 3);
});

test('steps land on output times and on the end, and never pass the Courant limit', async () => {
  const { health, frameTimes, summary } = await run({
    mesh: { x: unit(20), y: unit(20) },
    fluid: { kinematicViscosity: 1e-4 },
    boundaries: allFaces(2, 'periodic'),
    initial: { velocity: [1, 0.5] },
    time: { end: 0.35, cfl: 0.9 },
    output: { fieldsEvery: 0.1 },
  });
  expect(frameTimes).toEqual([0, 0.1, 0.2, 0.3, 0.35]);
  expect(summary.time).toBe(0.35);
  expect(Math.max(...health.courant)).toBeLessThanOrEqual(0.9);
  expect(Math.min(...health.courant)).toBeGreaterThan(0.7);
});

test('an inflow that starts from rest is followed in small steps, with the pressure that accelerates it', async () => {
  const { probes } = await run({
    mesh: { x: unit(8), y: unit(8) },
    fluid: { kinematicViscosity: 1e-6 },
    boundaries: { ...tunnel(2), xMin: { type: 'inlet', velocity: ['0.001*sin(t)', 0] } },
    time: { end: 6 },
    probes: probe(0.25, 0.5),
  });
  const { time, u, p } = probes.get('probe');
  expect(time.length).toBeGreaterThan(25);
  for (const [step, moment] of time.entries()) {
    expect(u[step]).toBeCloseTo(0.001 * Math.sin(moment), 12);
    expect(Math.abs(p[step] / (0.75 * 0.001) - Math.cos(moment))).toBeLessThan(0.06);
  }
});
