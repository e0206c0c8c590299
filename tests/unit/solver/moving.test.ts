import { expect, test } from 'vitest';
import { allFaces, refined } from '../../support/cases.ts';
import {
  couetteTorques,
  oscillatingCylinder,
  slightOscillation,
  stokesCoefficients,
  towedAndHeld,
} from '../../support/moving.ts';
import { lastRow, relativeError, run } from '../../support/run.ts';

test('a slightly oscillating cylinder has Stokes’s added mass and damping', async () => {
  const [ours, exact] = [await slightOscillation(20, 20), stokesCoefficients(20)];
  expect(relativeError(ours.mass, exact.mass)).toBeLessThan(0.05);
  expect(relativeError(ours.damping, exact.damping)).toBeLessThan(0.05);
});

test('a rotor and its casing feel the torque of Taylor-Couette flow', async () => {
  const { inner, outer } = await couetteTorques(24);
  expect(relativeError(inner, 1)).toBeLessThan(0.03);
  expect(relativeError(outer, 1)).toBeLessThan(0.03);
});

test('towing the body and moving the stream give the same drag', async () => {
  const { towed, held } = await towedAndHeld(12);
  expect(relativeError(towed, held)).toBeLessThan(0.02);
});

test('a cylinder that is spun up feels the torque of the fluid outside it only', async () => {
  // From the Laplace transform of the torque, 2 pi mu R^2 w (2 + q K0(q) / K1(q)), at small nu t / R^2.
  const base = oscillatingCylinder({ amplitude: 0.01, period: 1, viscosity: 0.05, cells: 40, periods: 0.2, reach: 3 });
  const { forces } = await run({
    ...base,
    bodies: [{ ...base.bodies[0], motion: { type: 'prescribed', rotation: 't^2/2*180/pi' } }],
  });
  const age = (0.05 * 0.2) / 0.25;
  const exact = -2 * Math.PI * 0.05 * 0.25 * 0.2 * (2 / Math.sqrt(Math.PI * age) + 1.5 + Math.sqrt(age / Math.PI) / 2);
  expect(relativeError(lastRow(forces.get('cylinder')).mz, exact)).toBeLessThan(0.1);
});

test('a shaken container feels the mass of what it holds', async () => {
  const axis = { from: -1.5, to: 1.5, cells: 144 };
  const { forces } = await run({
    mesh: { x: axis, y: axis },
    fluid: { density: 2, kinematicViscosity: 0.02 },
    gravity: [0, -10],
    boundaries: allFaces(2, 'slip'),
    bodies: [
      {
        name: 'tank',
        shape: { type: 'circle', radius: 0.75 },
        fluidSide: 'inside',
        motion: { type: 'prescribed', displacement: ['0.05*t^2', 0] },
      },
    ],
    time: { end: 1 },
  });
  const { fx, fy } = lastRow(forces.get('tank'));
  const mass = 2 * Math.PI * 0.75 ** 2;
  // The fluid outside pushes three times as hard, and is taken off only to first order in the cell size.
  expect(relativeError(fx, -0.1 * mass)).toBeLessThan(0.1);
  expect(relativeError(fy, -10 * mass)).toBeLessThan(1e-3);
});

test('a body deformed into a rigid motion feels what the rigid body does', async () => {
  const axis = refined(-5, 5, -0.9, 0.9, 0.05, 1.15);
  const angle = '(0.5*sin(t)^2)';
  const solve = async (motion) =>
    (
      await run({
        mesh: { x: axis, y: axis },
        fluid: { kinematicViscosity: 0.02 },
        boundaries: allFaces(2, 'slip'),
        bodies: [
          { name: 'body', shape: { type: 'ellipse', size: [1, 0.5] }, motion: { type: 'prescribed', ...motion } },
        ],
        time: { end: 1.2, step: 0.02 },
      })
    ).forces.get('body');
  const rigid = await solve({ rotation: `${angle}*180/pi`, pivot: [-0.3, 0] });
  const bent = await solve({
    displacement: [`(x+0.3)*(cos${angle}-1) - y*sin${angle}`, `(x+0.3)*sin${angle} + y*(cos${angle}-1)`],
  });
  for (const column of ['fx', 'fy', 'mz']) {
    const largest = Math.max(...rigid[column].map(Math.abs));
    expect(Math.max(...rigid[column].map((value, step) => Math.abs(value - bent[column][step])))).toBeLessThan(
      0.02 * largest,
    );
  }
});

test('a pipe bears the weight that drives the flow in it', async () => {
  const across = { from: -1.25, to: 1.25, cells: 50 };
  const { forces, probes } = await run({
    mesh: { x: across, y: across, z: { from: 0, to: 0.1, cells: 2 } },
    fluid: { kinematicViscosity: 0.5 },
    gravity: [0, 0, 2],
    boundaries: { ...allFaces(3, 'wall'), zMin: { type: 'periodic' }, zMax: { type: 'periodic' } },
    bodies: [{ name: 'pipe', shape: { type: 'cylinder', radius: 1, length: 2 }, fluidSide: 'inside' }],
    probes: [{ name: 'axis', at: [0, 0, 0.05] }],
    time: { end: 3 },
  });
  expect(relativeError(lastRow(probes.get('axis')).w, 2 / (4 * 0.5))).toBeLessThan(0.02);
  expect(relativeError(lastRow(forces.get('pipe')).fz, 2 * Math.PI * 0.1)).toBeLessThan(0.03);
});

test('a duct takes in and lets out flow through its own ends only, with Poiseuille’s pressure drop', async () => {
  const { forces, probes } = await run(
    {
      mesh: { x: { from: 0, to: 3, cells: 60 }, y: { from: -1, to: 1, cells: 40 } },
      fluid: { kinematicViscosity: 0.1 },
      boundaries: {
        ...allFaces(2, 'wall'),
        xMin: { type: 'inlet', velocity: ['1.5*(1-4*y^2)', 0] },
        xMax: { type: 'outlet' },
      },
      bodies: [{ name: 'duct', shape: { type: 'rectangle', size: [10, 1] }, fluidSide: 'inside' }],
      probes: [{ name: 'axis', at: [1, 0] }],
      time: { end: 3 },
    },
    { threads: 2 },
  );
  const { u, p } = lastRow(probes.get('axis'));
  expect(relativeError(u, 1.5)).toBeLessThan(0.02);
  expect(relativeError(p, 12 * 0.1 * 2)).toBeLessThan(0.05);
  // Within a few cells of each end the fluid behind the wall turns round, too near for its stress to be taken off.
  expect(relativeError(lastRow(forces.get('duct')).fx, 12 * 0.1 * 3)).toBeLessThan(0.08);
});
