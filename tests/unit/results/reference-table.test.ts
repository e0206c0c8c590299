import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../solver/case/input-error.ts';
import { REFERENCE_LIMITS, readReferenceTable } from '../../../solver/results/reference-table.ts';
import { hasSharedData, sharedData } from '../../support/shared-data.ts';

const read = (text) => readReferenceTable(Buffer.from(text));
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'latin1'),
];

test('a table reads the same however it was saved', () => {
  const number = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 64);
  const style = fc.record({
    separator: fc.constantFrom(',', ', ', ';', '\t', '   ', ' | '),
    comma: fc.boolean(),
    quoted: fc.boolean(),
    exponent: fc.constantFrom('', 'e', 'E', 'D'),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    before: fc.constantFrom([], ['Run 3 of 1995', ''], ['# 1 2 3'], ['sep=;']),
    after: fc.constantFrom([], ['', 'Taken from figure 4, page 12']),
    encode: fc.constantFrom(...ENCODINGS),
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(number, number, number), { minLength: 1 }), style, (rows, saved) => {
      const field = (value) => {
        const text = saved.exponent ? value.toExponential().replace('e', saved.exponent) : value.toFixed(6);
        const local = saved.comma ? text.replace('.', ',') : text;
        return saved.quoted || (saved.comma && saved.separator.includes(',')) ? `"${local}"` : local;
      };
      const table = [['angle°', 'Cp', 'Cf'], ...rows.map((row) => row.map(field))].map((row) =>
        row.join(saved.separator),
      );
      expect(readReferenceTable(saved.encode([...saved.before, ...table, ...saved.after].join(saved.end)))).toEqual({
        names: ['angle°', 'Cp', 'Cf'],
        columns: [0, 1, 2].map((column) => rows.map((row) => row[column])),
      });
    }),
    { numRuns: 2000 },
  );
});

test('columns of names are dropped, and gaps are kept', () => {
  expect(read('time,body,cd,cl\n0,a,1,2\n1,a,,3\n')).toEqual({
    names: ['time', 'cd', 'cl'],
    columns: [
      [0, 1],
      [1, Number.NaN],
      [2, 3],
    ],
  });
  expect(read('1,5\n2,6').columns).toEqual([
    [1, 2],
    [5, 6],
  ]);
  expect(read('time,body,cd\n0,front wing flap,1\n').columns).toEqual([[0], [1]]);
});

test.each([
  ['', /empty/],
  ['only words\n12\n', /no row of two or more numbers/],
  ['PK\x03\x04', /save the sheet as CSV/],
  ['1,2\n'.repeat(REFERENCE_LIMITS.rows + 1), /more than 200000 rows/],
  ['1,'.repeat(200), /more than 100 columns/],
])('a file that is no table is refused: %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('any bytes give a table or a clear error', () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'019.,;e-"# \t\n|x'), maxLength: 80 })
    .map((value) => Buffer.from(value));
  fc.assert(
    fc.property(fc.oneof(text, fc.uint8Array({ maxLength: 80 })), (bytes) => {
      let table = { names: [], columns: [] };
      try {
        table = readReferenceTable(bytes);
      } catch (error) {
        return error instanceof InputError;
      }
      return table.columns.length >= 2 && table.names.length === table.columns.length;
    }),
    { numRuns: 3000 },
  );
});

test.skipIf(!hasSharedData)('published tables give one row for each of their lines of numbers', () => {
  const folder = join(sharedData, 'reference');
  for (const name of readdirSync(folder).filter((file) => /\.(csv|dat)$/.test(file))) {
    const bytes = readFileSync(join(folder, name));
    expect(readReferenceTable(bytes).columns[0].length, name).toBe(`${bytes}`.match(/^[ \t]*[-\d.]/gm).length);
  }
});
