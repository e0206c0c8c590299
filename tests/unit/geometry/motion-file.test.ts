import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../solver/case/input-error.ts';
import { parseMotionFile } from '../../../solver/geometry/motion-file.ts';
import { addTabulated } from '../../../solver/geometry/motion-table.ts';
import { encode } from '../../support/meshes.ts';

const parse = (text, dimension = 2, repeat = false) => parseMotionFile(encode(text), dimension, repeat);
const tabulate = (times, row, repeat) => parse(times.map((time) => [time, ...row(time)]).join('\n'), 2, repeat);
function freedomsAt(table, time) {
  const freedoms = new Float64Array(6);
  addTabulated(table, time, freedoms);
  return freedoms;
}

test.each([
  't,x,y,angle\n0,0,0,0\n0.5,1.5,-2,90',
  '0,0,0,0\n0.5,1.5,-2,90\n',
  '\ufeff"Time (s)","x (m)","y (m)","Angle (°)"\r\n"0","0","0","0"\r\n"0.5","1.5","-2","90"\r\n,,,\r\n',
  'sep=;\nt;x;y;rz\n0;0;0;0\n0,5;1,5;-2;90',
  'A flap\n# t is the time, x, y the place\n# t [ms]  y [mm]  dx  theta\n0 0 0 0\n\n% half way\n500  -2e3  1.5  90',
  `angle_rad\tt\tx\ty\n0\t0\t0\t0\n${Math.PI / 2}\t.5\t1.5\t−2`,
  't,x,y,z,rx,ry,rz\n0,0,0,0,0,0,0\n0.5,1.5,-2,0,0,0,90',
])('reads %j', (text) => {
  const { times, values } = parse(text);
  expect([times, values[1]]).toEqual([
    [0, 0.5],
    [1.5, -2, 0, 0, 0, expect.closeTo(90, 9)],
  ]);
});

test('reads 3D tables, and takes the columns left out for 0', () => {
  expect(parse('0 0 0 0 0 0 0\n1 1 2 3 4 5 6', 3).values[1]).toEqual([1, 2, 3, 4, 5, 6]);
  expect(parse('0 0 0 0\n1 1 2 3', 3).values[1]).toEqual([1, 2, 3, 0, 0, 0]);
  expect(parse('t,angle y\n0,0\n1,5', 3).values[1]).toEqual([0, 0, 0, 0, 5, 0]);
});

test.each([
  ['', /at least two rows of t,x,y,angle/],
  ['t,y\n0,1', /at least two rows/],
  ['0,1\n1,2', /line 1: 2 columns need a heading/],
  ['t,x,angel\n0,0,0\n1,1,1', /line 1: the column "angel"/],
  ['t,x (furlong)\n0,0\n1,1', /line 1: .* or its unit is unknown/],
  ['t,x,dx\n0,0,0\n1,1,1', /line 1: the column "dx" repeats/],
  ['x,y\n0,0\n1,1', /no time column/],
  ['t,x,y\n0,0,0\n1,,1', /line 3: .* has 2 numbers, not 3/],
  ['t,x\n0,0\n1,#N/A\n2,0', /line 3: .* not a row of finite numbers/],
  ['t,x\nNaN,0\n1,0\n2,0', /line 2: .* not a row of finite numbers/],
  ['t,x\n0,0\n1,1\n1,2', /line 4: the time 1 is not after 1/],
  ['t,z\n0,0\n1,1', /line 3: .* the mesh is 2D/],
])('refuses %j', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('any text gives a finite table or an input error', () => {
  const pieces = fc.constantFrom('t', 'x', 'angle', '(mm)', '0', '1', '2.5', '-', 'e9', ',', ';', ' ', '\n', '#', '"');
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 30 }), (parts) => {
      let slopes = [];
      try {
        slopes = parse(`t,x\n-1,0\n${parts.join('')}`).slopes;
      } catch (error) {
        return error instanceof InputError;
      }
      return slopes.flat().every(Number.isFinite);
    }),
  );
});

test('a parabola comes back exactly from uneven rows, and is held beyond them', () => {
  const table = tabulate([0, 0.1, 0.5, 0.6, 2], (time) => [time * time, -time], false);
  for (const time of [0.03, 0.55, 1.3]) expect(freedomsAt(table, time)[0]).toBeCloseTo(time * time, 12);
  expect(freedomsAt(table, 3).slice(0, 2)).toEqual(Float64Array.of(4, -2));
});

test('a repeated table is a periodic spline, and a spin goes on turning', () => {
  const step = Math.PI / 8;
  const times = Array.from({ length: 17 }, (_, row) => row * step);
  const table = tabulate(times, (time) => [Math.sin(time + 1), 0, 10 * time], true);
  for (let time = 0; time < 20; time += 0.13) {
    // Hall and Meyer's bound on a cubic spline's error.
    expect(Math.abs(freedomsAt(table, time)[0] - Math.sin(time + 1))).toBeLessThan((5 / 384) * step ** 4);
    expect(freedomsAt(table, time)[5]).toBeCloseTo(10 * time, 9);
  }
});
