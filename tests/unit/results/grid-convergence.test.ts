import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridConvergence } from '../../../solver/results/post/grid-convergence.ts';

const study = (sizes, values) => gridConvergence(sizes.map((cellSize, index) => ({ cellSize, value: values[index] })));

test('recovers the order and the limit of a power law, and its bar holds the limit', () => {
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(real(0.3, 4), real(1.2, 2), real(1.2, 2), fc.constantFrom(-3, 0.5), (order, inner, outer, factor) => {
      const sizes = [0.1 * inner * outer, 0.1, 0.1 * inner];
      const values = sizes.map((size) => 1.5 + factor * size ** order);
      const result = study(sizes, values);
      expect(result.order).toBeCloseTo(order, 6);
      expect(result.extrapolated).toBeCloseTo(1.5, 6);
      expect(result.error).toBeGreaterThan(Math.abs(values[1] - 1.5));
    }),
  );
});

test('the index is 1.25 times the relative error of the finest mesh', () => {
  expect(study([1, 2, 4], [1.01, 1.04, 1.16]).index).toBeCloseTo((1.25 * 0.01) / 1.01, 8);
});

test.each([
  ['oscillating', [1, 1.1, 0.9], 0.6],
  ['diverging', [1, 1.2, 1.3], 0.9],
  ['unchanged', [2, 2, 2], 0],
])('gives no order for results that are %s', (behaviour, values, error) => {
  expect(study([1, 2, 4], values)).toMatchObject({
    behaviour,
    order: null,
    extrapolated: null,
    error: expect.closeTo(error),
  });
});
