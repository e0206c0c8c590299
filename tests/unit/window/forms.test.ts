import fc from 'fast-check';
import { expect, test } from 'vitest';
import { freshName, initialValue, setAt } from '../../../renderer/setup/form/values.ts';
import { formatCase } from '../../../renderer/setup/text/format-case.ts';
import { blankCase } from '../../../renderer/state/blank-case.ts';
import { formatLength, formatNumber } from '../../../renderer/widgets/format.ts';
import { parseNumber } from '../../../renderer/widgets/NumberField.tsx';
import { checkCase } from '../../../solver/case/check.ts';
import { caseJsonSchema } from '../../../solver/case/json-schema.ts';
import { caseSchema } from '../../../solver/case/schema.ts';

test.each([2, 3])('a new %iD case is valid, and stays so whichever boundary or method is chosen', (dimension) => {
  const spec = checkCase(blankCase(dimension));
  const { boundaries, method } = caseJsonSchema().properties;
  for (const [path, { oneOf }] of [
    [['boundaries', 'xMin'], boundaries.properties.xMin],
    [['method'], method],
  ]) {
    for (const variant of oneOf) {
      setAt(spec, path, initialValue(variant, dimension));
      expect(caseSchema.safeParse(spec).error).toBeUndefined();
    }
  }
});

test('setting a key makes its parents, and clearing it removes it', () => {
  const spec = blankCase(2);
  setAt(spec, ['numerics', 'precision'], undefined);
  expect(spec).toEqual(blankCase(2));
  setAt(spec, ['numerics', 'precision'], 'single');
  expect(spec.numerics).toEqual({ precision: 'single' });
  setAt(spec, ['output', 'fieldsEvery'], undefined);
  expect(Object.keys(spec.output)).toEqual([]);
});

test('the case text reads back as the value that it shows', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => JSON.stringify(JSON.parse(formatCase(value))) === JSON.stringify(value)),
  );
});

test('a number field reads arithmetic and decimal commas, and refuses what is ambiguous', () => {
  const read = ['1e-3', ' -2.5 ', '1/40', '2*pi', '2,5', '0,125'].map(parseNumber);
  expect(read).toEqual([0.001, -2.5, 0.025, 2 * Math.PI, 2.5, 0.125]);
  for (const text of ['1,000', '2 m', 'x', 'alert(1)', '']) expect(parseNumber(text), text).toBeNaN();
});

test('numbers, lengths and names are written plainly', () => {
  expect([1.51e-5, 0.1 + 0.2, 12_345_678].map((value) => formatNumber(value))).toEqual(['1.51e-5', '0.3', '1.235e7']);
  expect([0.04, 1, 0.99999, 2e-5].map((value) => formatLength(value))).toEqual(['40 mm', '1 m', '1 m', '20 µm']);
  expect(freshName('wing 2', ['wing', 'wing 2'])).toBe('wing 3');
});
