import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvTable, csvText, RunCsvReader, readRunCsv } from '../../../solver/results/csv.ts';

const bytes = (text) => new TextEncoder().encode(text);
const awkward = fc.constantFrom(...'=+-@\'",;\n\r\t aß翼', '😀');
const names = fc.oneof(fc.string({ unit: awkward }), fc.string({ unit: 'grapheme' }));

test('a plain name is written as it is, and a formula is not', () => {
  expect(csvText('left wing')).toBe('left wing');
  expect(csvText('a,"b"')).toBe('"a,""b"""');
  expect(csvText('=1+1')).toBe("'=1+1");
  fc.assert(fc.property(names, (name) => !/^"?\s*[=+\-@]/.test(csvText(name))));
});

test('names and numbers come back, wherever the file is cut into pieces', () => {
  fc.assert(
    fc.property(fc.uniqueArray(names, { minLength: 1 }), fc.integer({ min: 1, max: 9 }), (bodies, size) => {
      const rows = [0.5, 1].flatMap((time) => bodies.map((body, index) => [time, body, index - time]));
      const file = bytes(csvTable([['time', 'body', 'cd'], ...rows]));
      const reader = new RunCsvReader();
      while (reader.bytesRead < file.length) reader.push(file.subarray(reader.bytesRead, reader.bytesRead + size));
      const expected = bodies.map((body, index) => [body, { time: [0.5, 1], cd: [index - 0.5, index - 1] }]);
      expect([...reader.groups]).toEqual(expected);
    }),
  );
});

test('a half-written row waits for its end', () => {
  const reader = new RunCsvReader();
  reader.push(bytes('time,step\r\n1,0.25\r\n2,0.1'));
  expect(reader.groups.get('')).toEqual({ time: [1], step: [0.25] });
  reader.push(bytes('25\n'));
  expect(reader.groups.get('')).toEqual({ time: [1, 2], step: [0.25, 0.125] });
});

test('any text gives columns of numbers', () => {
  const piece = fc.constantFrom('time', 'body', '__proto__', ',', '\n', '"', '1', 'e', '\r');
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 60 }), (text) =>
      [...readRunCsv(bytes(text)).values()].every((columns) =>
        Object.values(columns).every((column) => column.every((value) => typeof value === 'number')),
      ),
    ),
    { numRuns: 1000 },
  );
});
