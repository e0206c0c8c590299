import { describe, expect, test } from 'vitest';
import { OuterDerivatives } from '../../../solver/immersed/markers/outer-derivatives.ts';
import { withSimulation } from '../../../solver/run/crew.ts';
import { assess } from '../../../solver/setup/assess.ts';
import { allFaces, cylinder, refined } from '../../support/cases.ts';
import { lastRow, march, relativeError, run, setupOf } from '../../support/run.ts';

const even = (from, to, cells) => ({ from, to, cells });
const small = (type, body = {}, more = {}) => ({
  ...cylinder({ reynolds: 20, cells: 12, end: 2, reach: 4 }),
  bodies: [{ name: 'body', shape: { type: 'circle', radius: 0.5 }, ...body }],
  method: { type, ...more },
});
const lastLoad = async (input) => lastRow((await run(input)).forces.get('body'));
const errorsOf = async (input) => assess(await setupOf(input)).errors.map(({ message }) => message);

/** The shear on a slab over its exact value, in Couette flow with the slab's top `offset` cells off the grid. */
async function couetteShear(method, offset) {
  const top = offset / 8;
  const { fx } = await lastLoad({
    mesh: { x: even(0, 0.5, 4), y: even(-1, 1, 16) },
    fluid: { kinematicViscosity: 1 },
    boundaries: { ...allFaces(2, 'periodic'), yMin: { type: 'slip' }, yMax: { type: 'wall', velocity: [1, 0] } },
    bodies: [{ name: 'body', shape: { type: 'rectangle', size: [3, 2] }, position: [0, top - 1] }],
    numerics: { diffusion: 'explicit' },
    time: { end: 3 },
    method,
  });
  return (fx / 0.5) * (1 - top);
}

describe.each(['inner-layer', 'volume-fraction'])('%s', (type) => {
  test('gives a body off its position the moment of its drag', async () => {
    const shape = {
      type: 'polygon',
      points: [
        [-0.4, 0.6],
        [0.4, 0.6],
        [0.4, 1.4],
        [-0.4, 1.4],
      ],
    };
    const { fx, mz } = await lastLoad(small(type, { shape, position: [0, -1] }));
    expect(fx).toBeGreaterThan(0.5);
    expect(relativeError(mz, -fx)).toBeLessThan(1e-3);
  });

  test('gives a spinning cylinder the torque of its vortex', async () => {
    const axis = refined(-6, 6, -0.75, 0.75, 1 / 16, 1.15);
    const { mz } = await lastLoad({
      ...small(type, { motion: { type: 'prescribed', rotation: `${180 / Math.PI}*t` } }),
      mesh: { x: axis, y: axis },
      fluid: { kinematicViscosity: 1 },
      boundaries: allFaces(2, 'wall'),
      time: { end: 3 },
    });
    expect(relativeError(mz, -Math.PI)).toBeLessThan(0.06);
  });

  test('gives half a body on a plane of symmetry half the drag, and the lift that markers give', async () => {
    const whole = { ...small(type), mesh: cylinder({ reynolds: 20, cells: 16, end: 2, reach: 4 }).mesh };
    const half = { ...whole, mesh: { ...whole.mesh, y: refined(0, 4, 0, 0.75, 1 / 16, 1.06) } };
    const [full, cut] = [await lastLoad(whole), await lastLoad(half)];
    const byMarkers = await lastLoad({ ...half, method: { type: 'direct-forcing' } });
    expect(relativeError(2 * cut.fx, full.fx)).toBeLessThan(0.01);
    expect(relativeError(cut.fy, byMarkers.fy)).toBeLessThan(0.1);
  });

  test('refuses a thin shell, and a body thinner than a cell, by name', async () => {
    expect(await errorsOf(small(type, { shape: { type: 'plate', chord: 1 } }))).toEqual([
      expect.stringMatching(`"body" is a thin shell.*"${type}"`),
    ]);
    expect(await errorsOf(small(type, { shape: { type: 'rectangle', size: [1, 0.03] } }))).toEqual([
      expect.stringMatching(`"${type}" lets fluid through`),
    ]);
  });
});

test.each([0, 0.2, 0.5, 0.8])('inner-layer puts a wall where it is, %f cells off the grid', async (offset) => {
  expect(relativeError(await couetteShear({ type: 'inner-layer' }, offset), 1)).toBeLessThan(0.003);
});

test('inner-layer has its own marker spacing, and warns of a wider one', async () => {
  const counts = [];
  for (const type of ['direct-forcing', 'inner-layer']) counts.push(assess(await setupOf(small(type))).markers);
  expect(counts[1] / counts[0]).toBeCloseTo(4, 0);
  const { warnings } = assess(await setupOf(small('inner-layer', { markers: { spacing: 1 } })));
  expect(warnings.map(({ path }) => path.join('.'))).toContain('bodies.0.markers.spacing');
});

test('volume-fraction’s wall is, over all offsets, where it is put; uncompensated it lies too deep', async () => {
  const meanShift = async (compensate) => {
    let total = 0;
    for (let offset = 1 / 16; offset < 1; offset += 1 / 8)
      total += (8 - offset) * (1 - 1 / (await couetteShear({ type: 'volume-fraction', compensate }, offset)));
    return total / 8;
  };
  expect(Math.abs(await meanShift(true))).toBeLessThan(0.03);
  expect(await meanShift(false)).toBeLessThan(-0.12);
});

test('volume-fraction leaves the body’s own velocity inside it, also across a periodic face', async () => {
  const input = {
    mesh: { x: even(-1, 1, 24), y: even(-1, 1, 24) },
    fluid: { kinematicViscosity: 0.05 },
    boundaries: allFaces(2, 'periodic'),
    bodies: [{ shape: { type: 'circle', radius: 0.4 }, motion: { type: 'prescribed', displacement: ['t', 0] } }],
    method: { type: 'volume-fraction' },
    time: { end: 1 },
  };
  const speeds = await march(input, 40, ({ fields: { velocity, layout } }) =>
    [0, 1, 22, 23].map((column) => velocity[0].block.values[layout.origin + 12 * layout.strides[1] + column]),
  );
  for (const speed of speeds) expect(speed).toBeCloseTo(1, 8);
});

test('volume-fraction refuses containers and deforming bodies, which inner-layer runs', async () => {
  const swimmer = { motion: { type: 'prescribed', displacement: [0, '0.05*sin(3*x - 2*t)'] } };
  expect(await errorsOf(small('volume-fraction', swimmer))).toEqual([expect.stringMatching('"body" deforms')]);
  expect(await errorsOf(small('volume-fraction', { fluidSide: 'inside' }))).toContainEqual(
    expect.stringMatching('"body" is a container'),
  );
  const [ours, byMarkers] = [await run(small('inner-layer', swimmer)), await run(small('direct-forcing', swimmer))];
  expect(relativeError(ours.summary.bodies[0].meanCd, byMarkers.summary.bodies[0].meanCd)).toBeLessThan(0.1);
});

test('physical-virtual’s probes find a slope from the fluid’s side alone', async () => {
  const input = {
    mesh: { x: even(0, 2, 16), y: even(0, 2, 16) },
    fluid: { kinematicViscosity: 1 },
    boundaries: allFaces(2, 'wall'),
    time: { end: 1 },
  };
  await withSimulation(await setupOf(input), 1, ({ fields }) => {
    const { velocity, layout, grid } = fields;
    // u = 3 y above a wall that lies just under a row of nodes, and nonsense below it.
    for (const [row, y] of grid.axes[1].centres.entries()) {
      const start = layout.origin + row * layout.strides[1];
      velocity[0].block.values.fill(row < 8 ? 1000 : 3 * y, start, start + 16);
    }
    const wall = grid.axes[1].centres[8] - 1e-12;
    const probes = new OuterDerivatives(fields, 0, 1);
    probes.place(Float64Array.of(1, wall, 0), 0, 1);
    probes.moveTo(Float64Array.of(0, 1, 0), 0);
    probes.atWall = 3 * wall;
    probes.differentiate(1);
    expect(probes.slopes[1]).toBeCloseTo(3, 6);
    expect(probes.curvatures[1]).toBeCloseTo(0, 6);
  });
});

test('physical-virtual’s parts add up to its force, and explicit its slip falls with the step', async () => {
  const [{ force, forceParts, slip }] = (await run(small('physical-virtual'))).summary.bodies;
  const { acceleration, inertial, viscous, pressure } = forceParts;
  expect(relativeError(acceleration[0] + viscous[0] + pressure[0], force[0])).toBeLessThan(0.01);
  // The order of size that the paper finds. At a wall at rest nothing is convected.
  expect(acceleration[0]).toBeGreaterThan(Math.max(Math.abs(pressure[0]), Math.abs(viscous[0])));
  expect(Math.abs(inertial[0])).toBe(0);

  const explicitSlip = async (step) =>
    (await run({ ...small('physical-virtual', {}, { iterations: 0 }), time: { end: 2, step } })).summary.bodies[0].slip;
  const [long, short] = [await explicitSlip(0.02), await explicitSlip(0.005)];
  expect(long / short).toBeCloseTo(4, 0);
  expect(slip).toBeLessThan(short / 10);
});
