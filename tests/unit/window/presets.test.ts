import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PRESETS, readPreset, startPreset, writePreset } from '../../../renderer/setup/motion/presets.ts';
import { compileFormula } from '../../../solver/case/formula.ts';
import { motionSchema } from '../../../solver/case/motion-schema.ts';

const SCALES = { nose: -0.5, length: 2, speed: 1 };
const at = (source, x, t) => compileFormula(source).evaluate([x, 0, 0, t]);

test('every preset writes a valid motion, from which its numbers are read back', () => {
  const numbers = fc.infiniteStream(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0));
  const names = fc.constantFrom(...Object.keys(PRESETS));
  fc.assert(
    fc.property(names, fc.constantFrom(2, 3), fc.nat(), numbers, (name, dimension, pick, stream) => {
      const axes = PRESETS[name].axes[dimension];
      const keys = Object.keys(startPreset(name, SCALES, dimension).values);
      const values = Object.fromEntries(keys.map((key) => [key, stream.next().value]));
      const choice = { name, axis: axes[pick % axes.length], values };
      const written = writePreset(choice, dimension);
      expect(motionSchema.safeParse({ type: 'prescribed', ...written }).error).toBeUndefined();
      expect(readPreset(written, dimension)).toEqual(choice);
    }),
  );
});

test('expressions that were edited by hand are no preset', () => {
  const { displacement, rotation } = writePreset(startPreset('flap', SCALES, 2), 2);
  expect(readPreset({ displacement, rotation: rotation.replace('0.25', '0.5') }, 2)).toBeUndefined();
  expect(readPreset({ displacement: ['t', displacement[1]], rotation }, 2)).toBeUndefined();
});

test('presets move as their numbers say', () => {
  const write = (name, values) => writePreset({ name, axis: name === 'spin' ? 2 : 1, values }, 2);
  expect(at(write('oscillate', { amplitude: 3, frequency: 2, phase: 30 }).displacement[1], 0, 0.5)).toBeCloseTo(1.5);
  expect(at(write('spin', { frequency: -2 }).rotation, 0, 0.25)).toBe(-180);
  const flap = write('flap', { amplitude: 1, pitch: 20, frequency: 1, phase: -90 });
  expect([at(flap.displacement[1], 0, 0.25), at(flap.rotation, 0, 0)]).toEqual([1, -20]);
  const swim = write('swim', { amplitude: 0.1, frequency: 1, wavelength: 2, nose: -0.5, length: 2 }).displacement[1];
  expect(at(swim, -0.5, 0.3), 'the nose is still').toBeCloseTo(0);
  expect(at(swim, 0.5, 0.25), 'a crest at half length').toBeCloseTo(0.1 / 4);
  expect(at(swim, 1.5, 0.75), 'reaches the tail half a period later').toBeCloseTo(0.1);
});
