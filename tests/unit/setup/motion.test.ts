import { expect, test } from 'vitest';
import { checkCase } from '../../../solver/case/check.ts';
import { bodyAt } from '../../../solver/geometry/moved-body.ts';
import { readProject, writeProject } from '../../../solver/project/project.ts';
import { prepareCase } from '../../../solver/setup/prepare.ts';
import { windTunnel } from '../../../solver/setup/wind-tunnel.ts';
import { allFaces } from '../../support/cases.ts';
import { encode } from '../../support/meshes.ts';
import { complaints, reader, setUp, streamCase } from '../../support/setups.ts';

const axis = { from: -4, to: 4, fine: { from: -1.5, to: 1.5, size: 0.05 } };
const rod = { name: 'rod', shape: { type: 'circle', radius: 0.25 } };
const moving = (motion, body = rod) => ({ ...body, motion: { type: 'prescribed', ...motion } });
const post = (position, more = {}) => ({ ...rod, name: 'post', position, ...more });
const tank = (position) => ({ name: 'tank', shape: { type: 'circle', radius: 0.6 }, fluidSide: 'inside', position });
const files = {
  'ramp.csv': encode('t,y\n0,0\n0.5,0.25'),
  'settle.csv': encode('t,y\n0,0\n0.25,0.1875\n0.5,0.25'),
  'bad.csv': encode('t,y\n0,0\n1,oops'),
};
const inStillFluid = (bodies, changes = {}) =>
  setUp(2, bodies, { mesh: { x: axis, y: axis }, boundaries: allFaces(2, 'slip'), ...changes }, files);

test('a table adds to the expressions, and is saved in the project', async () => {
  const { spec, bodies } = await inStillFluid([moving({ path: 'ramp.csv', repeat: true, displacement: ['t', 0.1] })]);
  expect(bodyAt(bodies[0], 0.8).origin).toEqual([0.8, expect.closeTo(0.5, 12), 0]);
  const saved = readProject(writeProject({ spec, files: new Map(Object.entries(files)), view: {} }));
  expect(saved.files).toEqual(new Map([['ramp.csv', files['ramp.csv']]]));
  await expect(inStillFluid([moving({ path: 'bad.csv' })])).rejects.toThrow(
    /^bodies\[0\].motion.path: bad.csv: line 3/,
  );
});

test.each([3, 7.7, 50])(
  'over %d s, the survey finds the speed, acceleration and path of an oscillation',
  async (end) => {
    const { reference, motions } = await inStillFluid([moving({ displacement: [0, '0.5*sin(4*t+1)'] })], {
      time: { end },
    });
    expect(reference.velocity).toBe(2);
    expect(motions[0].acceleration).toBeCloseTo(8, 1);
    expect(motions[0].swept.max).toEqual([expect.closeTo(0.25, 6), expect.closeTo(0.75, 2), 0]);
  },
);

test('a stream, not a body that moves in it, gives the reference velocity', async () => {
  const spinning = [moving({ rotation: '12*t*180/pi' })];
  expect((await inStillFluid(spinning)).reference.velocity).toBe(3);
  expect((await setUp(2, spinning)).reference.velocity).toBe(1);
});

test.each([
  [{ displacement: ['min(t,1)', 0] }, 1],
  [{ path: 'ramp.csv' }, 0.5],
])('the kink of %o is no acceleration', async (motion, end) => {
  const { motions } = await inStillFluid([moving(motion)], { time: { end } });
  expect(motions[0].acceleration).toBeLessThan(1e-3);
});

test.each([
  ['a spin at the edge of the fine region', [moving({ rotation: '360*t' }, { ...rod, position: [1.1, 1.1] })]],
  ['a sideways wave', [moving({ displacement: [0, '0.1*sin(6*x-9*t)'] })]],
  ['a table that comes to rest', [moving({ path: 'settle.csv' })]],
  [
    'one body that follows another',
    [moving({ displacement: ['t', 0] }), moving({ displacement: ['t', 0] }, post([-0.7, 0]))],
  ],
  ['a body that stirs a tank', [moving({ displacement: ['0.2*sin(9*t)', 0] }), tank([0, 0])]],
])('%s draws no complaint', async (_, bodies) => {
  expect(complaints(await inStillFluid(bodies))).toEqual({ warnings: [], errors: [] });
});

test.each([
  [[moving({ displacement: [0, '2*t'] })], /^mesh.y.fine: the path of "rod" .* cover -0.45 to 2.45/],
  [[moving({ displacement: ['0.1*x*t', '0.1*y*t'] })], /displacement: changes the volume of "rod" by up to 21%/],
  [[moving({ path: 'ramp.csv' })], /path: the table ends at t = 0.5 s with "rod" at speed/],
  [[post([1, 0]), moving({ displacement: ['t', 0] })], /^bodies\[1\].motion: "rod" .* through "post" by t = 0.45 s/],
  [
    [moving({ displacement: ['t', 0] }), moving({ displacement: ['-t', 0] }, post([1, 0]))],
    /through "post" by t = 0.23 s/,
  ],
  [[moving({ displacement: ['t', 0] }), tank([0, 0])], /through "tank" by t = 0.3 s/],
  [[moving({ rotation: 't' }), post([0, 0], { scale: 3 })], /"rod" starts inside "post"/],
  [[moving({ rotation: 't' }, { ...rod, position: [-0.7, 0] }), tank([0.6, 0])], /"rod" starts outside the container/],
])('warns of %j', async (bodies, message) => {
  expect(complaints(await inStillFluid(bodies))).toEqual({ warnings: [expect.stringMatching(message)], errors: [] });
});

test.each([
  [['sqrt(0.5-t)', 0], /^bodies\[0\].motion: is not a finite number at t = 0.50/],
  [[0, 'sqrt(x)'], /^bodies\[0\].motion: is not a finite number at t = 0:/],
  [['-7.5*t', 0], /"rod" leaves the domain through xMin by t = 0.5 s, and gets as far as -7.75/],
])('refuses the displacement %j', async (displacement, message) => {
  expect(complaints(await inStillFluid([moving({ displacement })])).errors).toEqual([expect.stringMatching(message)]);
});

test('a body may cross a periodic face, and slide along a face that cuts it but not leave it', async () => {
  const changes = { mesh: {}, boundaries: { xMin: { type: 'periodic' }, xMax: { type: 'periodic' } } };
  const bump = async (displacement) =>
    complaints(await inStillFluid([moving({ displacement }, post([0, -2]))], changes));
  expect(await bump(['5*t', 0])).toEqual({ warnings: [], errors: [] });
  expect((await bump([0, 't'])).warnings).toEqual([expect.stringMatching(/cut off at yMin and moves away/)]);
});

test('what a moving body overlaps at rest keeps its markers, and so does it', async () => {
  const [alone] = (await inStillFluid([rod])).bodies;
  const { bodies } = await inStillFluid([moving({ displacement: ['1+t', 0] }), post([0.2, 0])]);
  expect(bodies.map(({ markers, cut }) => [markers.count, cut])).toEqual(Array(2).fill([alone.markers.count, false]));
});

test('a wind tunnel round the swept path draws no warning', async () => {
  const bodies = [moving({ displacement: [0, '0.5*sin(7*t)'] })];
  const bounds = (await inStillFluid(bodies)).motions[0].swept;
  const tunnel = windTunnel({ bounds, dimension: 2, speed: 1, fluid: { kinematicViscosity: 0.01 }, quality: 'coarse' });
  const setup = await prepareCase(checkCase({ format: 1, bodies, ...tunnel }), reader({}));
  expect(complaints(setup)).toEqual({ warnings: [], errors: [] });
});

test.each([
  [2, { displacement: [0, 0, 't'] }, /motion.displacement: has 3 entries, but the mesh is 2D/],
  [3, { pivot: [0, 1] }, /motion.pivot: has 2 entries/],
  [3, { rotation: 't' }, /motion.rotation: needs three angles/],
  [2, { rotation: [0, 0, 't'] }, /motion.rotation: is one angle/],
  [2, { rotation: 'x*t' }, /motion.rotation: .* not x, y or z/],
  [2, { repeat: true }, /motion.repeat: repeats a table, but there is none/],
])('a %iD case refuses %o', (dimension, motion, message) => {
  const shape = { type: dimension === 2 ? 'circle' : 'sphere', radius: 1 };
  expect(() => streamCase(dimension, [moving(motion, { shape })])).toThrow(message);
});
