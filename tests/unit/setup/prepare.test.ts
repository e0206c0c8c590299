import { describe, expect, test } from 'vitest';
import { caseFiles } from '../../../solver/setup/case-files.ts';
import { prepareWith } from '../../../solver/setup/prepare.ts';
import { binaryStl, box, encode, moved } from '../../support/meshes.ts';
import { setUp, streamCase } from '../../support/setups.ts';
import { SELIG } from '../geometry/samples.ts';

const files = {
  'pair.stl': binaryStl([...box(100, 200, 300), ...moved(box(50), [200, 0, 0])]),
  'foil.dat': encode(SELIG),
  'empty.stl': encode(''),
};
const file = (more = {}) => ({ type: 'file', path: 'pair.stl', unit: 'mm', ...more });
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
const first = async (dimension, body, changes = {}) => (await setUp(dimension, [body], changes, files)).bodies[0];

describe('shapes', () => {
  test.each([
    [2, { type: 'circle', radius: 0.2 }, 0.04 * Math.PI],
    [2, { type: 'ellipse', size: [0.4, 0.2] }, 0.02 * Math.PI],
    [
      2,
      {
        type: 'polygon',
        points: [
          [0, 0],
          [0, 0.3],
          [0.4, 0],
          [0, 0],
        ],
      },
      0.06,
    ],
    // The integral of the thickness law is 0.6809 t c² with a closed trailing edge.
    [2, { type: 'naca', digits: '0012', chord: 1 }, 0.6809 * 0.12],
    [3, { type: 'naca', digits: '0012', chord: 1, span: 0.2 }, 0.6809 * 0.12 * 0.2],
    [3, { type: 'sphere', radius: 0.2 }, (0.032 * Math.PI) / 3],
    [3, { type: 'cylinder', radius: 0.1, length: 0.3 }, 0.003 * Math.PI],
    [3, file(), 0.006125],
    [3, file({ part: 1 }), 0.000125],
    [2, file({ part: 0 }), 0.02],
    [2, file({ section: { normal: 'x', at: 200 } }), 0.0025],
    [2, file({ part: 0, section: { normal: 'y', at: -100 } }), 0.03],
  ])('%iD %o has its volume', async (dimension, shape, volume) => {
    expect((await first(dimension, { shape })).volume / volume).toBeCloseTo(1, 3);
  });

  test('a NACA 2412 has 2% camber at 40% of its chord', async () => {
    const { points } = (await first(2, { shape: { type: 'naca', digits: '2412', chord: 1 } })).surface;
    const heights = points.filter((_, index) => index % 3 === 1 && Math.abs(points[index - 1] - 0.4) < 0.002);
    expect((Math.min(...heights) + Math.max(...heights)) / 2).toBeCloseTo(0.02, 3);
  });

  test('unit, scale, rotation and position apply in that order', async () => {
    const body = await first(3, { shape: file({ part: 1 }), scale: 2, rotation: [0, 0, 90], position: [1, 0, 0] });
    expect(body).toMatchObject({ name: 'body1', origin: [1, 0, 0], centroid: closeTo([1, 0.4, 0]) });
    expect(body.bounds).toEqual({ min: closeTo([0.95, 0.35, -0.05]), max: closeTo([1.05, 0.45, 0.05]) });
  });

  test.each([
    [3, { shape: file({ path: 'gone.stl' }) }, 'bodies[0].shape.path: cannot read gone.stl'],
    [3, { shape: file({ path: 'empty.stl' }) }, 'bodies[0].shape.path: empty.stl: the file is empty'],
    [3, { shape: file({ path: 'foil.dat' }) }, 'bodies[0].shape.path: foil.dat is a 2D outline'],
    [3, { shape: file({ part: 2 }) }, 'bodies[0].shape.part: the file has 2 parts'],
    [2, { shape: file({ section: { at: 900 } }) }, 'bodies[0].shape.section: the plane misses the body'],
    [
      2,
      {
        shape: {
          type: 'polygon',
          points: [
            [0, 0],
            [1, 1],
            [1, 0],
            [0, 1],
          ],
        },
      },
      'bodies[0].shape: the outline crosses',
    ],
    [
      3,
      { shape: file(), markers: { path: 'empty.stl' } },
      'bodies[0].markers.path: empty.stl: the file has no markers',
    ],
  ])('%iD %o is refused at its key', async (dimension, body, message) => {
    await expect(first(dimension, body)).rejects.toThrow(message);
  });

  test('too many markers are refused before any is made', async () => {
    const axis = { from: -2, to: 2, cells: 16_000 };
    const huge = first(3, { shape: { type: 'box', size: [3, 3, 3] } }, { mesh: { x: axis, y: axis, z: axis } });
    await expect(huge).rejects.toThrow(/bodies\[0\]: would need about 864,000,000 markers/);
  });

  test('a file is read once until it is forgotten', async () => {
    let reads = 0;
    const cache = caseFiles(async (path) => ++reads && files[path]);
    for (const x of [0, 1]) await prepareWith(streamCase(3, [{ shape: file(), position: [x, 0, 0] }]), cache);
    expect(reads).toBe(1);
    cache.forget('pair.stl');
    await prepareWith(streamCase(3, [{ shape: file() }]), cache);
    expect(reads).toBe(2);
  });
});

describe('reference scales', () => {
  const reference = async (dimension, bodies, changes = {}) =>
    (await setUp(dimension, bodies, changes, files)).reference;

  test.each([
    [2, { shape: { type: 'rectangle', size: [1, 0.4] } }, 0.4, 0.4],
    [2, { shape: { type: 'naca', digits: '4412', chord: 0.5 }, rotation: -20, scale: 2 }, 1, 1],
    [2, { shape: { type: 'file', path: 'foil.dat' }, rotation: -20 }, 1, 1],
    [3, { shape: { type: 'sphere', radius: 0.25 } }, 0.5, Math.PI / 16],
    [3, { shape: { type: 'plate', chord: 0.5, span: 1 }, rotation: [0, 0, 30] }, 0.5, 0.5],
    [3, { shape: file() }, 0.2, 0.06],
    [3, { shape: { type: 'cylinder', radius: 0.1, length: 9 } }, 0.2, 0.8],
    [3, { shape: { type: 'cylinder', radius: 0.1, length: 9 }, rotation: [90, 0, 0] }, 0.2, 0.8],
  ])('%iD %o', async (dimension, body, length, area) => {
    const scales = await reference(dimension, [body]);
    expect(scales).toMatchObject({ velocity: 1, length: expect.closeTo(length, 6), drag: [1, 0, 0], lift: [0, 1, 0] });
    expect(scales.area / area).toBeCloseTo(1, 2);
  });

  test('the stream is the mean of the inlet, else the initial flow, else along x', async () => {
    const parabola = { xMin: { type: 'inlet', velocity: ['3 * (1 - y^2 / 4) * min(1, 5 * t)', 0] } };
    expect((await reference(2, [], { boundaries: parabola })).velocity).toBeCloseTo(2, 3);
    const [wall, periodic] = [{ type: 'wall' }, { type: 'periodic' }];
    const rising = {
      boundaries: { xMin: wall, xMax: wall, yMin: periodic, yMax: periodic },
      initial: { velocity: [0, 3] },
    };
    expect(await reference(2, [], rising)).toMatchObject({ velocity: 3, drag: [0, 1, 0], lift: [-1, 0, 0] });
    const cavity = { boundaries: { xMin: wall, xMax: wall, yMax: { type: 'wall', velocity: [-2, 0] } } };
    expect(await reference(2, [], cavity)).toMatchObject({ velocity: 2, length: 4, drag: [1, 0, 0] });
  });

  test('given scales stand', async () => {
    const scales = await reference(2, [{ shape: { type: 'circle', radius: 1 } }], {
      reference: { velocity: 7, length: 3 },
    });
    expect(scales).toMatchObject({ velocity: 7, length: 3, area: 3 });
  });
});
