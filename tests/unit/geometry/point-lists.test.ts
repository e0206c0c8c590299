import { expect, test } from 'vitest';
import { importGeometry } from '../../../solver/geometry/import/import.ts';
import { encode } from '../../support/meshes.ts';
import { LEDNICER, LOWER, rows, SELIG, UPPER, WEDGE } from './samples.ts';

const report = async (text: string) => (await importGeometry(encode(text), 'foil.dat')).report;
const comma = (value: number) => value.toFixed(3).replace('.', ',');

test.each(
  Object.entries({
    Selig: SELIG,
    Lednicer: LEDNICER,
    'Lednicer with no blank lines': LEDNICER.replaceAll('\n\n', '\n'),
    'two headed sides': `Upper\n${rows(UPPER)}\nLower surface\n${rows(LOWER)}`,
    clockwise: rows(WEDGE.toReversed()),
    'not closed': rows(WEDGE.slice(0, -1)),
    commas: `x,y\n${rows(WEDGE, (point) => point.join(','))}`,
    'commas and spaces': rows(WEDGE, (point) => `${point.join(', ')},`),
    'semicolons and decimal commas': `X (mm);Y (mm)\n${rows(WEDGE, (point) => point.map(comma).join(';'))}\n;;`,
    'spaces and decimal commas': rows(WEDGE, (point) => point.map(comma).join(' ')),
    'quoted decimal commas': rows(WEDGE, (point) => point.map((at) => `"${comma(at)}"`).join(',')),
    brackets: rows(WEDGE, (point) => `(${point.join(', ')})`),
    'a column of z': rows(WEDGE, (point) => [...point, 0].join('\t')),
    'row numbers': rows(WEDGE, (point, index) => [index + 1, ...point].join(' ')),
    labels: rows(WEDGE, (point, index) => [`P${index}`, ...point].join(',')),
    'headed columns in another order': `cp,y,x\n${rows(WEDGE, ([x, y], index) => [index ** 2, y, x].join(','))}`,
    'titles, comments and prose': `747 wing\n2412\n# note\n${rows(WEDGE, (point) => `${point.join(' ')} ! ok`)}\n\nMeasured in 1987, 2 times.`,
    'a title that starts with two numbers': `63 215 modified\n${rows(WEDGE)}`,
    'a count of points': `9\n${rows(WEDGE)}`,
    'the domain line of MSES': `Wedge\n-2.0 3.0 -2.5 3.5\n${rows(WEDGE)}`,
    'no leading zeros': SELIG.replaceAll('0.', '.'),
    'typographic minus signs': SELIG.replaceAll('-', '−'),
    'dots for a value': SELIG.replace('\n0  0\n', '\n0  ....\n0  (0)\n'),
  }),
)('reads %s', async (_, text) => {
  expect(await report(text)).toMatchObject({
    ...{ dimension: 2, closed: true, parts: 1, volume: expect.closeTo(0.05, 12), warnings: [] },
    bounds: { min: [0, -0.05, 0], max: [1, 0.05, 0] },
  });
});

test('digit groups and trailing minus signs of spreadsheets', async () => {
  for (const text of ['0;0\n1.500,0;0\n0;2,0-', '0;0\n1 500,0;0\n0;-2,0', '0,0\n"1,500.0",0\n0,-2']) {
    expect((await report(text)).bounds, text).toEqual({ min: [0, -2, 0], max: [1500, 0, 0] });
  }
});

test('whole-number corners are not taken for counts', async () => {
  expect((await report('2 2\n6 2\n6 5\n4 6\n2 5')).volume).toBeCloseTo(14, 12);
});

test('several outlines are parts, and one inside another is a hole', async () => {
  const flap = WEDGE.map(([x, y]) => [x + 1.1, y]);
  expect(await report(`${rows(WEDGE.slice(0, -1))}\n999. 999.\n${rows(flap)}`)).toMatchObject({
    parts: 2,
    volume: expect.closeTo(0.1, 12),
  });
  const square = (half: number) =>
    rows([
      [-half, -half],
      [half, -half],
      [half, half],
      [-half, half],
      [-half, -half],
    ]);
  expect(await report(`${square(2)}\n\n${square(1)}`)).toMatchObject({ parts: 2, volume: 12 });
});

test('a straight list is a plate', async () => {
  expect(await report('0 0\n1 1\n3 3')).toMatchObject({ closed: false, area: expect.closeTo(3 * Math.SQRT2, 12) });
});

test.each([
  ['a typing error', SELIG.replace('0.5  0.05', '0.5  O.05'), /line 4: "0.5 {2}O.05" is not a point/],
  ['a Lednicer file that is cut off', LEDNICER.slice(0, LEDNICER.lastIndexOf('0.5')), /is cut off: it holds 7 of/],
  ['a row that is cut off', SELIG.slice(0, SELIG.lastIndexOf('0.75') + 4), /is cut off/],
  ['commas for both purposes', rows(WEDGE, (point) => point.map(comma).join(',')), /semicolons/],
  ['points out of order', '0 0\n1 1\n1 0\n0 1', /crosses itself at \(0.5, 0.5\)/],
  ['a first row with no x', SELIG.replace('1  0', '#N/A  0.0'), /line 2: .* is not a point/],
  ['brackets that may be minus signs', SELIG.replaceAll(/-([\d.]+)/g, '($1)'), /line 7: "\(0.025\)" may or may not/],
  ['prose', 'Dear all,\nthe section follows.', /no rows of x and y/],
])('refuses %s', async (_, text, message) => {
  await expect(report(text)).rejects.toThrow(message);
});
