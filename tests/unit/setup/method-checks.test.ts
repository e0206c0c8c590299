import { expect, test } from 'vitest';
import { checkCase } from '../../../solver/case/check.ts';
import { assess } from '../../../solver/setup/assess.ts';
import { refineMesh } from '../../../solver/setup/refine-mesh.ts';
import { allFaces } from '../../support/cases.ts';
import { complaints, setUp, streamCase } from '../../support/setups.ts';

const rod = { shape: { type: 'circle', radius: 0.5 } };
const warningsOf = async (method, body = rod, dimension = 2, mesh = {}) =>
  complaints(await setUp(dimension, [body], { method, mesh, boundaries: allFaces(dimension, 'slip') })).warnings;
const schur = { type: 'schur', period: 0.5 };
const time = { end: 1, step: 0.01 };

test.each([
  [3, { method: { type: 'projection', kernel: 'gaussian' } }, /^method.kernel: "gaussian" .* 3D/],
  [2, { method: { type: 'schur' }, numerics: { diffusion: 'explicit' } }, /^numerics.diffusion: .* "schur"/],
  [2, { method: schur }, /^method.period: needs a fixed time.step/],
  [2, { method: { ...schur, period: 0.333 }, time }, /^method.period: .* make it 0.33,/],
  [2, { method: schur, time, output: { fieldsEvery: 0.124 } }, /^output.fieldsEvery: .* make it 0.12,/],
  [2, { method: schur, time: { ...time, end: 1.004 } }, /^time.end: .* make it 1,/],
])('a %iD case refuses %o', (dimension, changes, message) => {
  expect(() => streamCase(dimension, [], changes)).toThrow(message);
});

test('a grid study keeps a period only while the step divides it', () => {
  const spec = streamCase(2, [], { method: schur, time });
  expect([2, 1.41].map((factor) => checkCase(refineMesh(spec, factor)).method.period)).toEqual([0.5, undefined]);
});

// Peskin's kernel has C = 3/8, and Roma's 1/2.
test.each([
  [{}, undefined],
  [{ integral: 4.6, proportional: 3 }, undefined],
  [{ integral: 4.7, proportional: 3 }, /^method.integral: .* limit of 10.7/],
  [{ proportional: 4.6 }, /^method.proportional: .* is 10.8/],
  [{ kernel: 'roma', integral: 2.1, proportional: 1, derivative: 1 }, /limit of 4,/],
  [{ derivative: 2.7 }, /^method.derivative: .* limit of 2.67/],
])('feedback with %o warns %s', async (gains, message) => {
  expect(await warningsOf({ type: 'feedback', kernel: 'peskin', ...gains })).toEqual(
    message ? [expect.stringMatching(message)] : [],
  );
});

test('projection is slow with moving bodies, and with too many unknowns to factorise', async () => {
  const method = { type: 'projection' };
  expect(await warningsOf(method)).toEqual([]);
  expect(await warningsOf(method, { ...rod, motion: { type: 'prescribed', rotation: 't' } })).toEqual([
    expect.stringMatching(/^method.type: "projection" is slow with moving bodies/),
  ]);
  // A lattice of 21 points a side has 21³ - 19³ on its surface.
  expect(await warningsOf(method, { shape: { type: 'box', size: [1, 1, 1] } }, 3)).toEqual([
    expect.stringMatching(/slow with 7,206 unknown forces/),
  ]);
});

test('a wider kernel needs more of the uniform region', async () => {
  const mesh = { x: { from: -4, to: 4, fine: { from: -0.7, to: 0.7, size: 0.05 } } };
  const withKernel = (kernel) => warningsOf({ type: 'direct-forcing', kernel }, rod, 2, mesh);
  expect(await withKernel('peskin')).toEqual([]);
  expect(await withKernel('gaussian')).toEqual([expect.stringMatching(/not 6 cells inside/)]);
});

test('the memory counts a method’s fields and stores, and the averages', async () => {
  const memory = async (changes) => assess(await setUp(2, [rod], changes)).memoryBytes;
  const [plain, field, unknowns] = [await memory({}), 82 * 82 * 8, 2 * 64];
  expect((await memory({ output: { averageFrom: 0 } })) - plain).toBe(6 * field);
  expect((await memory({ method: { type: 'projection' } })) - plain).toBe(2 * field + 4 * unknowns * (unknowns + 1));
  expect((await memory({ method: schur, time })) - plain).toBe(2 * field + 8 * 3 * 50 * unknowns);
});
