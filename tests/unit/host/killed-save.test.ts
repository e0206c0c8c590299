import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { host as client } from '../../../electron/host/client.ts';
import { readProject, writeProject } from '../../../solver/project/project.ts';
import { smallCase } from '../../support/small-case.ts';
import { mountHost } from './mounted.ts';

test('a host that is killed while saving, at 20 moments, loses no save and no edit', async () => {
  const { folder, home } = mountHost();
  const path = join(folder, 'a.wakeline');
  // Large enough to be stored unpacked, so that much of a save's time goes into writing.
  const geometry = Buffer.alloc(9 * 2 ** 20, 'facet');
  writeFileSync(
    path,
    writeProject({ spec: smallCase({ name: '0' }), files: new Map([['square.csv', geometry]]), view: {} }),
  );

  for (const delay of fc.sample(fc.noBias(fc.nat(150)), 20)) {
    const saver = spawn(process.execPath, [join(import.meta.dirname, 'endless-saver.ts'), folder, home], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const closed = once(saver, 'close');
    let report = '';
    saver.stdout.on('data', (chunk) => {
      report += chunk;
    });
    await Promise.race([once(saver.stdout, 'data'), closed]);
    await setTimeout(delay);
    saver.kill('SIGKILL');
    expect(await closed).toEqual([null, 'SIGKILL']);
    const confirmed = (step: string) => Number([...report.matchAll(RegExp(`${step} (\\d+)`, 'g'))].at(-1)?.[1] ?? 0);

    const onDisk = readProject(readFileSync(path));
    expect(geometry.equals(onDisk.files.get('square.csv'))).toBe(true);
    expect(Number(onDisk.spec.name)).toBeGreaterThanOrEqual(confirmed('saved'));

    const [recovery] = (await client.startPage()).recoveries;
    const newest = recovery ? await client.openProject({ type: 'recovery', id: recovery.id }) : onDisk;
    expect(Number(newest.spec.name)).toBeGreaterThanOrEqual(confirmed('edited'));
    if (recovery) expect(geometry.equals(await client.readFile('square.csv'))).toBe(true);
    await client.closeProject(true);
  }

  await client.openProject({ type: 'file', path });
  await client.saveProject();
  expect(readdirSync(folder).sort()).toEqual(['a.wakeline', 'home']);
});
