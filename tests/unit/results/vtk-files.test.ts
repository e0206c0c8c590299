import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../solver/case/input-error.ts';
import { decodeFields, decodeSeries, decodeSurface } from '../../../solver/results/vtk-read.ts';
import { encodeFields, encodeSeries, encodeSurface } from '../../../solver/results/vtk-write.ts';

const join = (chunks) => new Uint8Array(Buffer.concat(chunks));
const ramp = (count, components) => ({
  components,
  values: Float32Array.from({ length: count * components }, (_, index) => index / 7),
});
const fields = (z) => ({
  time: 0.1 + 0.2,
  faces: [Float64Array.of(0, 1, 3, 7), Float64Array.of(-1, 0.1), Float64Array.from(z)],
  arrays: { pressure: ramp(3 * Math.max(1, z.length - 1), 1), velocity: ramp(3 * Math.max(1, z.length - 1), 3) },
});
const surface = (dimension) => ({
  time: 2,
  dimension,
  points: ramp(4, 3).values,
  facets: Uint32Array.of(0, 1, 2, 2, 3, 0),
  arrays: { 'p <"翼">': ramp(4, 1), wallShearStress: ramp(4, 3) },
});

test('fields and surfaces come back as they were written', () => {
  for (const frame of [fields([0]), fields([0, 1, 2])]) expect(decodeFields(join(encodeFields(frame)))).toEqual(frame);
  for (const frame of [surface(2), surface(3)]) expect(decodeSurface(join(encodeSurface(frame)))).toEqual(frame);
});

test('neither writing nor reading copies the arrays, unless the bytes are out of line', () => {
  const frame = fields([0]);
  const chunks = encodeFields(frame);
  expect(chunks.some((chunk) => chunk.buffer === frame.arrays.velocity.values.buffer)).toBe(true);
  const file = join(chunks);
  expect(decodeFields(file).arrays.velocity.values.buffer).toBe(file.buffer);
  expect(decodeFields(join([Uint8Array.of(0), file]).subarray(1))).toEqual(frame);
});

test('a series keeps its times exactly, and any file name as text', () => {
  const name = fc.string({ unit: fc.constantFrom(...'<>&"\'/a; #1\n翼'), minLength: 1 });
  const entry = fc.record({ time: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }), file: name });
  fc.assert(
    fc.property(fc.array(entry), (entries) => {
      expect(decodeSeries(encodeSeries(entries))).toEqual(entries);
    }),
  );
});

test.each([
  ['fields', join(encodeFields(fields([0, 1]))), decodeFields],
  ['surface', join(encodeSurface(surface(3))), decodeSurface],
  ['series', Buffer.from(encodeSeries([{ time: 1, file: 'a' }])), (bytes) => decodeSeries(`${Buffer.from(bytes)}`)],
])('a damaged %s file gives a value or a clear error', (_, file, decode) => {
  const place = fc.nat(file.length - 1);
  fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 }), fc.option(place), (changes, cut) => {
      const bytes = Uint8Array.from(file);
      for (const [index, value] of changes) bytes[index] = value;
      try {
        decode(bytes.subarray(0, cut ?? undefined));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1000 },
  );
  expect(() => decode(file.subarray(0, file.length - 40))).toThrow(/cut off/);
});
