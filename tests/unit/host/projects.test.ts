import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { host as client } from '../../../electron/host/client.ts';
import { decodeFrame, encodeFrame } from '../../../electron/host/frame-codec.ts';
import { filePathsOf } from '../../../solver/project/paths.ts';
import { readProject } from '../../../solver/project/project.ts';
import { SQUARE, smallCase } from '../../support/small-case.ts';
import { edit, mountHost, openSquare, scratchFolder } from './mounted.ts';

describe('saving', () => {
  test('a project comes back with its case, files and view, and joins the recent list', async () => {
    const { folder } = mountHost();
    const path = join(folder, 'Düse 1.5.wakeline');
    await openSquare();
    expect(await edit({ name: 'Edited' }, { zoom: 2 })).toMatchObject({ dirty: true, path: null, name: 'Edited' });
    expect(await client.saveProject('Düse 1.5')).toMatchObject({ dirty: false, path, name: 'Düse 1.5' });
    await client.closeProject();

    expect(await client.startPage()).toMatchObject({ recent: [{ path }], recoveries: [] });
    expect(await client.openProject({ type: 'file', path })).toMatchObject({
      spec: { name: 'Edited' },
      view: { zoom: 2 },
    });
    expect(await client.readFile('square.csv')).toEqual(SQUARE);
  });

  test('neither a change of view nor an edit that was undone is unsaved work', async () => {
    mountHost();
    await openSquare();
    await edit({ name: 'Edited' });
    expect(await edit({}, { zoom: 3 })).toMatchObject({ dirty: false });
  });

  test('another file, or a change made elsewhere, is replaced only when the user says so', async () => {
    const path = join(mountHost().folder, 'a.wakeline');
    await openSquare();
    for (const theirs of ['another project', 'changed elsewhere']) {
      writeFileSync(path, theirs);
      expect(await client.saveProject(path)).toBe('exists');
      expect(readFileSync(path, 'utf8')).toBe(theirs);
      await client.saveProject(path, true);
      expect(await client.saveProject()).toMatchObject({ path });
    }
  });

  test('a save that fails says why, and the work stays open', async () => {
    mountHost();
    await openSquare();
    await edit({ name: 'Edited' });
    await expect(client.saveProject('missing/a')).rejects.toThrow(/Cannot save .*no such file or folder/);
    expect(await client.currentProject()).toMatchObject({ dirty: true, path: null, spec: { name: 'Edited' } });
  });

  test('a project that was opened through a link is saved through it', async () => {
    const { folder } = mountHost();
    await openSquare();
    await client.saveProject('real');
    symlinkSync(join(folder, 'real.wakeline'), join(folder, 'link.wakeline'));
    await client.openProject({ type: 'file', path: 'link.wakeline' });
    await edit({ name: 'Edited' });
    await client.saveProject();
    expect(lstatSync(join(folder, 'link.wakeline')).isSymbolicLink()).toBe(true);
    expect(readProject(readFileSync(join(folder, 'real.wakeline'))).spec.name).toBe('Edited');
  });

  test('a tab that shows a closed project cannot edit the open one', async () => {
    const { host } = mountHost();
    const { id } = await openSquare();
    await openSquare({ name: 'Second' });
    const document = { spec: smallCase(), view: {} };
    await expect(host.handlers.updateProject({ id, document })).rejects.toThrow('has been closed');
    expect(host.workspace.project?.name).toBe('Second');
  });
});

describe('opening', () => {
  test.each([
    ['damaged', readFileSync('tests/fixtures/format-1.wakeline').subarray(0, 300), 'cut off'],
    ['newer', zipSync({ 'project.json': Buffer.from('{"format":99}') }), 'update Wakeline'],
  ])('a %s project is refused and left untouched, and so is the open one', async (_kind, bytes, message) => {
    const path = join(mountHost().folder, 'bad.wakeline');
    writeFileSync(path, bytes);
    const { id } = await openSquare();
    await edit({ name: 'Edited' });
    await expect(client.openProject({ type: 'file', path }, true)).rejects.toThrow(message);
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(await client.currentProject()).toMatchObject({ id, dirty: true });
  });

  test('a plain case takes its files along, from wherever they are', async () => {
    const { folder } = mountHost();
    mkdirSync(join(folder, 'cases'));
    writeFileSync(join(folder, 'part.csv'), 'outer');
    writeFileSync(join(folder, 'cases', 'part.csv'), 'inner');
    const bodies = ['../part.csv', 'part.csv', '..\\part.csv'].map((path) => ({ shape: { type: 'file', path } }));
    writeFileSync(join(folder, 'cases', 'a.json'), `// two parts\n${JSON.stringify(smallCase({ bodies }))}`);

    const { spec, path } = await client.openProject({ type: 'file', path: 'cases/a.json' });
    expect([path, filePathsOf(spec)]).toEqual([null, ['part.csv', 'part-2.csv']]);
    expect(new TextDecoder().decode(await client.readFile('part-2.csv'))).toBe('inner');
  });

  test('a case whose file is missing names it', async () => {
    writeFileSync(join(mountHost().folder, 'a.json'), JSON.stringify(smallCase()));
    await expect(client.openProject({ type: 'file', path: 'a.json' })).rejects.toThrow(/square.csv.*no such file/);
  });

  test('a path keeps its bytes, so that undo finds them', async () => {
    mountHost();
    await openSquare();
    const paths = [];
    for (const [name, text] of [
      ['m.csv', 'a'],
      ['m.csv', 'b'],
      ['m.csv', 'a'],
      ['M.csv', 'c'],
      ['../case.json', 'd'],
    ]) {
      paths.push(await client.addFile(name, text));
    }
    expect(paths).toEqual(['m.csv', 'm-2.csv', 'm.csv', 'M-3.csv', 'case-2.json']);
  });
});

describe('recovery', () => {
  test('work that was left unsaved is offered until it is saved', async () => {
    const { host, folder, home } = mountHost();
    await openSquare();
    await edit({ name: 'Edited' });
    await host.close();

    mountHost(folder);
    const [{ id, name }] = (await client.startPage()).recoveries;
    expect(name).toBe('Edited');
    expect(await client.openProject({ type: 'recovery', id })).toMatchObject({ dirty: true, spec: { name } });
    expect(await client.readFile('square.csv')).toEqual(SQUARE);
    await client.saveProject('kept');
    expect(readdirSync(join(home, 'drafts'))).toEqual([]);
  });

  test('discarded work is not offered', async () => {
    mountHost();
    await openSquare();
    await edit({ name: 'Edited' });
    await client.closeProject(true);
    expect((await client.startPage()).recoveries).toEqual([]);
  });

  test('a living host keeps its work to itself, but a reused process id does not hide it', async () => {
    const { folder, home } = mountHost();
    const { id } = await openSquare();
    await edit({ name: 'Edited' });

    mountHost(folder);
    await client.discardRecovery(id);
    expect((await client.startPage()).recoveries).toEqual([]);
    utimesSync(join(home, 'drafts', id, 'draft.json'), 0, 0);
    expect((await client.startPage()).recoveries).toMatchObject([{ id }]);
  });

  test('a home that cannot be written is a warning, and saving still works', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'home'), '');
    mountHost(folder);
    expect(await openSquare()).toMatchObject({ warning: null });
    expect((await edit({ name: 'Edited' }))?.warning).toMatch(/^Cannot autosave/);
    expect(await client.saveProject('kept')).toMatchObject({ dirty: false, warning: null });
  });
});

describe('picking', () => {
  test('a browser sees folders and files of the right kind, and reads no others', async () => {
    const { folder } = mountHost();
    for (const name of ['b10.wakeline', 'b9.WAKELINE', 'notes.md', '.hidden.json'])
      writeFileSync(join(folder, name), '');
    for (const name of ['z', 'b9.runs']) mkdirSync(join(folder, name));
    expect((await client.listFolder('open')).entries.map(({ name }) => name)).toEqual([
      'z',
      'b9.WAKELINE',
      'b10.wakeline',
    ]);
    await openSquare();
    await expect(client.importFile('notes.md')).rejects.toThrow('choose a file that ends in');
  });

  test('with native dialogs, only what the user chose can be named', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'part.stl');
    writeFileSync(path, 'solid');
    mountHost(folder, { showDialog: async () => path });
    await openSquare();
    await expect(client.importFile(path)).rejects.toThrow('not chosen');
    await expect(client.listFolder('import')).rejects.toThrow('in a dialog');
    expect(await client.importFile(await client.showDialog('import'))).toBe('part.stl');
    await expect(client.saveProject(path)).rejects.toThrow('not chosen');
  });
});

test('preferences outlast the host', async () => {
  const { folder } = mountHost();
  await Promise.all([client.setPreferences({ theme: 'dark' }), client.setPreferences({ width: 3 })]);
  mountHost(folder);
  expect((await client.info()).preferences).toEqual({ theme: 'dark', width: 3 });
});

test('a live frame survives the wire, whatever the lengths of its arrays', () => {
  const values = Float32Array.of(9, 1, 2, 3).subarray(1);
  const frame = {
    fields: {
      time: 0.1,
      arrays: { pressure: { components: 1, values } },
      faces: [Float64Array.of(0, 0.1), new Float64Array(0)],
    },
    surface: { time: 0.1, dimension: 2, points: values, facets: Uint32Array.of(0), arrays: {} },
  };
  expect(decodeFrame(encodeFrame(frame).buffer)).toEqual(frame);
});
