import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importGeometry } from '../../../solver/geometry/import/import.ts';
import { ball, binaryStl, box, encode, moved, textStl } from '../../support/meshes.ts';
import { binaryPly, OBJ, TEXT_PLY } from './samples.ts';

const brick = box(1.5, 2, 0.25);
const text = textStl(brick);
const utf16 = (source: string) => Buffer.from(source, 'utf16le');
const report = async (content, name = 'body.stl') =>
  (await importGeometry(typeof content === 'string' ? encode(content) : content, name)).report;

function withCount(count: number) {
  const bytes = binaryStl(brick);
  new DataView(bytes.buffer).setUint32(80, count, true);
  return bytes;
}

describe('STL', () => {
  test.each(
    Object.entries({
      binary: binaryStl(brick),
      'binary whose header starts with solid': binaryStl(brick, 'solid facet\n'),
      'binary with a solid header and trailing bytes': Buffer.concat([binaryStl(brick, 'solid x'), encode('\r\nend')]),
      'binary with a count of zero': withCount(0),
      'binary without its last attribute': binaryStl(brick).subarray(0, -2),
      text,
      'upper case': text.toUpperCase(),
      'carriage returns': text.replaceAll('\n', '\r'),
      'Windows line ends and an end-of-file mark': `${text.replaceAll('\n', '\r\n')}\x1a`,
      'one line': text.replaceAll('\n', ' '),
      'a word a line': text.replaceAll(/ +/g, '\n'),
      'padded with zeros': `${text}\0\0\0\0`,
      'byte-order mark': `\ufeff${text}`,
      'UTF-16': utf16(`\ufeff${text}`),
      'UTF-16, big-endian, unmarked': utf16(text).swap16(),
      'no name': textStl(brick, ''),
      'a name made of keywords': textStl(brick, 'vertex 1 of facet normal endsolid'),
      'a name in Windows-1252': Buffer.from(textStl(brick, 'Flügel'), 'latin1'),
      'Fortran exponents': textStl(brick, 'body', (value) => value.toExponential(4).replace('e', 'D')),
      'Fortran exponents with no letter': textStl(brick, 'body', (value) => `${(10 * value).toFixed(3)}-001`),
      'decimal commas': textStl(brick, 'body', (value) => String(value).replace('.', ',')),
      'normals that are not numbers': text.replaceAll('0 0 0', '1.#QNAN nan -inf'),
      'a solid for each face': [0, 4, 8].map((first) => textStl(brick.slice(first, first + 4), `f${first}`)).join(''),
      'no last line': text.slice(0, text.indexOf('endsolid')),
    }),
  )('%s', async (_, content) => {
    expect(await report(content)).toMatchObject({
      ...{ triangles: 12, parts: 1, closed: true, volume: expect.closeTo(0.75, 12), area: 7.75, warnings: [] },
      bounds: { min: [-0.75, -1, -0.125], max: [0.75, 1, 0.125] },
    });
  });

  test('the content counts for more than the name', async () => {
    for (const content of [text, binaryStl(brick)]) expect((await report(content, 'body.txt')).triangles).toBe(12);
  });

  test('one solid may hold two parts', async () => {
    expect((await report(textStl([...brick, ...moved(brick, [3, 0, 0])]))).parts).toBe(2);
  });

  test('text longer than one chunk keeps its line numbers', async () => {
    const long = textStl(ball(1, 56)).replaceAll('\n', '\r\n');
    expect(long.length).toBeGreaterThan(2 ** 22);
    const lines = long.split('\r\n');
    const broken = lines.with(-6, 'vertex 1 oops 1').join('\r\n');
    await expect(report(broken)).rejects.toThrow(`line ${lines.length - 5}: "oops"`);
  });

  test.each([
    ['no bytes', '', /is empty/],
    ['blank lines', ' \r\n', /is empty/],
    ['no facets', 'solid a\nendsolid a\n', /is empty/],
    ['a binary header alone', binaryStl([]), /is empty/],
    ['half a binary header', binaryStl(brick, '\x01').subarray(0, 40), /is cut off/],
    ['half a binary file', binaryStl(brick, 'solid').subarray(0, 400), /is cut off: it holds 6 of its 12 triangles/],
    ['text that ends in a facet', text.slice(0, text.lastIndexOf('vertex') + 10), /is cut off/],
    ['text that ends between facets', text.slice(0, text.lastIndexOf('facet normal')), /is cut off/],
    ['a typing error', text.replace('vertex -0.75', 'vertex -O.75'), /body.stl: line 4: "-O.75" is not a finite/],
    ['a missing vertex', text.replace(/ *vertex.*\n/, ''), /line 6: the facet has fewer than three/],
    ['a web page', '<!doctype html><p>Not found</p>', /is not an STL/],
    ['a count beyond all files', withCount(4e9), /is not an STL, or its header is damaged/],
    ['a million carriage returns', `solid${'\r'.repeat(1e6)}x`, /is cut off/],
    ['an archive', 'PK\x03\x04....', /compressed archive/],
    ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
  ])('refuses %s', async (_, content, message) => {
    await expect(report(content)).rejects.toThrow(message);
  });

  test('text that is cut anywhere before its last facet ends says so', async () => {
    for (let length = 6; length < text.lastIndexOf('endloop') - 2; length += 7) {
      await expect(report(text.slice(0, length)), `${length} bytes`).rejects.toThrow(/is cut off/);
    }
  });
});

describe('OBJ and PLY', () => {
  test.each([
    ['OBJ', OBJ, 'l.obj'],
    ['OBJ in UTF-16', utf16(`\ufeff${OBJ}`), 'L.OBJ'],
    ['text PLY', TEXT_PLY, 'l.ply'],
    ['text PLY from Windows', `\ufeff${TEXT_PLY.replaceAll('\n', '\r\n')}`, 'l.ply'],
    ['little-endian PLY', binaryPly(true), 'l.ply'],
    ['big-endian PLY', binaryPly(false), 'l.ply'],
  ])('%s, with concave faces', async (_, content, name) => {
    const expected = { triangles: 20, closed: true, volume: expect.closeTo(3, 12), area: 14, repairs: [] };
    expect(await report(content, name)).toMatchObject(expected);
  });

  test.each([
    [`${OBJ}f 1 2 99\n`, 'a.obj', /there is no vertex 99/],
    [`${OBJ}f 1 2`, 'a.obj', /is cut off/],
    ['v 0 0 0\nv 1 0 0\n', 'a.obj', /no faces/],
    [TEXT_PLY.slice(0, -12), 'a.ply', /is cut off: it holds 7 of its 8 face records/],
    [binaryPly(true).subarray(0, -3), 'a.ply', /is cut off/],
    [TEXT_PLY.slice(0, 50), 'a.ply', /is cut off/],
    [TEXT_PLY.replace('vertex 12', 'vertex 999999999999'), 'a.ply', /more than the limit/],
    [TEXT_PLY.replace('face 8', 'face 0'), 'a.ply', /point cloud/],
  ])('refuses a faulty file, %#', async (content, name, message) => {
    await expect(report(content, name)).rejects.toThrow(message);
  });
});

describe('STEP', () => {
  const sample = (name: string) =>
    readFileSync(new URL(`../../../node_modules/occt-import-js/test/testfiles/${name}`, import.meta.url));

  test.each([
    ['in', 1 / 0.0254],
    ['m', 1],
    ['mm', 1000],
  ])('a metre cube drawn in %s keeps that unit', async (name, edge) => {
    const { unit, report } = await importGeometry(sample(`cube-units/cube-${name}.step`), 'cube.step');
    expect([unit, report.closed, report.volume / edge ** 3]).toEqual([name, true, expect.closeTo(1, 6)]);
  });

  test('refuses one that is cut off, or has no body', async () => {
    await expect(report(sample('cube-units/cube-m.step').subarray(0, 3000), 'a.stp')).rejects.toThrow(/is cut off/);
    await expect(report('ISO-10303-21;\nnonsense\nEND-ISO-10303-21;', 'a.stp')).rejects.toThrow(/cannot be read/);
  });
});
