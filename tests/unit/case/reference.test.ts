import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceFiles } from '../../../build/reference.ts';
import { parseCase } from '../../../solver/case/parse.ts';

const { 'docs/case-file.md': page, 'assets/case.schema.json': schema } = referenceFiles();

test('the reference page and the JSON Schema are current: `npm run reference` rewrites them', () => {
  expect(readFileSync('docs/case-file.md', 'utf8')).toBe(page);
  expect(JSON.parse(readFileSync('assets/case.schema.json', 'utf8'))).toEqual(JSON.parse(schema));
});

test('the example on the reference page is a valid case', () => {
  expect(parseCase(page.split('```jsonc')[1].split('```')[0]).bodies).toHaveLength(1);
});
