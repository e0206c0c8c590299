import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../../solver/case/input-error.ts';
import { overrideCase } from '../../../solver/case/parse.ts';
import { migrationFrom, PROJECT_FORMAT } from '../../../solver/project/migrations.ts';
import { innerName, isInnerPath } from '../../../solver/project/paths.ts';
import { PROJECT_LIMITS, projectFileReader, readProject, writeProject } from '../../../solver/project/project.ts';
import { SQUARE, smallCase } from '../../support/small-case.ts';

const project = { spec: smallCase(), files: new Map([['square.csv', SQUARE]]), view: { camera: [1, 2, 3] } };
const saved = writeProject(project);
const withEntry = (name: string, bytes: Uint8Array) => zipSync({ ...unzipSync(saved), [name]: bytes });
const naming = (path: string) => smallCase({ bodies: [{ shape: { type: 'file', path } }] });

/** Rewrites the size that the directory states for the last entry. */
function stating(size: number, zip: Uint8Array) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test('a project of format 1 opens', () => {
  const { spec, files } = readProject(readFileSync('tests/fixtures/format-1.wakeline'));
  expect(overrideCase(spec, [])).toMatchObject({
    name: 'Square',
    fluid: { kinematicViscosity: 0.05 },
    bodies: [{ shape: { path: 'square.csv' } }],
  });
  expect(new TextDecoder().decode(files.get('square.csv'))).toContain('-0.5,0.5');
});

test('any name, bytes and view state come back as they were saved', () => {
  const name = fc.string({ unit: 'grapheme' }).map((text) => innerName(`${text}.stl`));
  fc.assert(
    fc.property(name, fc.uint8Array(), fc.json({ maxDepth: 3 }), (path, bytes, json) => {
      const original = { spec: naming(path), files: new Map([[path, bytes]]), view: { state: JSON.parse(json) } };
      expect(readProject(writeProject(original))).toEqual(original);
    }),
  );
});

test('work in progress is saved with its faults, and without the files that it no longer names', () => {
  const spec = smallCase({ time: { end: -1 }, bodies: [] });
  expect(readProject(writeProject({ ...project, spec }))).toEqual({ spec, files: new Map(), view: project.view });
});

test('every single damaged byte is refused, or changes nothing', () => {
  let refused = 0;
  for (let index = 0; index < saved.length; index++) {
    const bytes = saved.with(index, saved[index] ^ 0x11);
    let read: unknown;
    try {
      read = readProject(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      refused++;
      continue;
    }
    expect(read, `byte ${index}`).toEqual(project);
  }
  expect(refused).toBeGreaterThan(saved.length / 2);
});

test('a project that is cut off anywhere says so', () => {
  for (let length = 2; length < saved.length; length++) {
    expect(() => readProject(saved.subarray(0, length))).toThrow('cut off');
  }
});

test('any bytes spliced into a project give a project or a refusal', () => {
  fc.assert(
    fc.property(fc.nat(saved.length), fc.nat(30), fc.uint8Array(), (at, cut, noise) => {
      try {
        readProject(Buffer.concat([saved.subarray(0, at), noise, saved.subarray(at + cut)]));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['an empty file', new Uint8Array(0), 'is empty'],
  ['text', strToU8('solid cube'), 'not a Wakeline project'],
  ['another zip', zipSync({ 'a.txt': strToU8('a') }), 'no project.json'],
  ['a newer project', withEntry('project.json', strToU8(`{"format":${PROJECT_FORMAT + 1}}`)), 'update Wakeline'],
  ['a newer case', withEntry('case.json', strToU8('{"format":2}')), 'update Wakeline'],
  ['a case with no sections', withEntry('case.json', strToU8('{"format":1}')), 'mesh: is missing'],
  ['a broken case', withEntry('case.json', strToU8('{"format":')), 'damaged: case.json: line 1'],
  ['a path upwards', withEntry('../x.stl', SQUARE), 'leads out'],
  ['an absolute path', withEntry('/x.stl', SQUARE), 'leads out'],
  ['a Windows path', withEntry('C:\\x.stl', SQUARE), 'leads out'],
  ['a stated size past the limit', stating(PROJECT_LIMITS.unzippedBytes, saved), 'when unzipped'],
  ['more data than was stated', stating(10, withEntry('zeros', new Uint8Array(2 ** 20))), 'checksum'],
])('%s is refused', (_name, bytes, message) => {
  expect(() => readProject(bytes)).toThrow(message);
});

test('a case in a project cannot name a file outside it', async () => {
  const read = projectFileReader(readProject(writeProject({ ...project, spec: naming(import.meta.filename) })));
  await expect(read(import.meta.filename)).rejects.toThrow('holds no file');
});

test('any name can be made into one that stays inside', () => {
  const name = fc.string({ unit: fc.constantFrom(...'./\\:a\0\n') });
  fc.assert(fc.property(name, (text) => isInnerPath(innerName(text)) && !innerName(text).includes('/')));
});

test('migrations run in order, from the format of the file', () => {
  const adding = (name: string) => (entries) => new Map([...entries, [name, SQUARE]]);
  const namesFrom = (format: number) => [...migrationFrom(format, [adding('two'), adding('three')])(new Map()).keys()];
  expect([1, 2, 3].map(namesFrom)).toEqual([['two', 'three'], ['three'], []]);
});
