import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { withoutCodeGeneration } from '../../../build/step-kernel.ts';

const library = createRequire(import.meta.url).resolve('occt-import-js');
const PROGRAM = `
const [glue, wasm, step] = process.argv.slice(1);
require(glue)({ locateFile: () => wasm }).then((kernel) => {
  console.log(kernel.ReadStepFile(require('node:fs').readFileSync(step), null).meshes[0].index.array.length / 3);
});`;

test('the STEP kernel needs eval as published, and none once it is patched', () => {
  const folder = mkdtempSync(join(tmpdir(), 'wakeline-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const patched = join(folder, 'glue.cjs');
  writeFileSync(patched, withoutCodeGeneration(readFileSync(library, 'utf8')));
  const inputs = [library.replace(/js$/, 'wasm'), join(dirname(library), '../test/testfiles/cube-units/cube-m.step')];
  const run = (glue: string) =>
    spawnSync(process.execPath, ['--disallow-code-generation-from-strings', '-e', PROGRAM, glue, ...inputs], {
      encoding: 'utf8',
    });
  expect(run(library).stderr).toContain('EvalError');
  expect(run(patched).stdout.trim()).toBe('12');
});
