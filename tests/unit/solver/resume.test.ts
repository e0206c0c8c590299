import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { cylinder } from '../../support/cases.ts';
import { SOLVER_ENTRY, start, startWakeline, wakeline, writeCase } from '../../support/command.ts';
import { seededRandom } from '../../support/grids.ts';
import { inFolder, readRun } from '../../support/run.ts';

const shedding = (end) => ({
  ...cylinder({ reynolds: 100, cells: 8, end, reach: 3 }),
  probes: [{ name: 'wake, "near"', at: [2, 0] }],
  output: { fieldsEvery: end > 10 ? 3 : 1, checkpointEvery: 7.7, averageFrom: 1.5 },
});

/** Every file but those that hold wall times. */
function contents(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const timeless = names.filter((name) => !['summary.json', 'checkpoint.bin'].includes(name));
  return Object.fromEntries(timeless.sort().map((name) => [name, readFileSync(join(folder, name)).toString('latin1')]));
}

async function expectAsUnbroken(folder, path, out) {
  const whole = join(folder, 'unbroken');
  expect((await wakeline('run', path, '--out', whole)).code).toBe(0);
  const [resumed, unbroken] = [out, whole].map(contents);
  expect(Object.keys(resumed)).toEqual(Object.keys(unbroken));
  for (const name of Object.keys(unbroken)) expect(resumed[name] === unbroken[name], name).toBe(true);
  const [after, before] = [out, whole].map((each) => ({ ...readRun(each).summary, seconds: 0 }));
  expect(after).toEqual(before);
}

async function untilFrame(out, frame, { child }) {
  const name = join(out, 'fields', `${String(frame).padStart(6, '0')}.vtr`);
  while (child.exitCode === null && !existsSync(name)) await setTimeout(1);
}

test('a run killed at 20 seeded moments, and resumed each time, equals an unbroken one', () =>
  inFolder(async (folder) => {
    const [path, out] = [writeCase(folder, shedding(200)), join(folder, 'out')];
    const random = seededRandom(4);
    for (let kill = 0; kill < 20; kill++) {
      const running = startWakeline(['run', path, '--out', out, '--resume']);
      await untilFrame(out, 2 * kill + Math.floor(3 * random()), running);
      await setTimeout(10 * random());
      running.child.kill('SIGKILL');
      expect((await running.ended).code).toBeNull();
    }
    expect((await wakeline('run', path, '--out', out, '--resume')).code).toBe(0);
    await expectAsUnbroken(folder, path, out);
  }));

test.skipIf(process.platform === 'win32')('Ctrl-C saves the state, and resuming leaves no trace of it', () =>
  inFolder(async (folder) => {
    const [path, out] = [writeCase(folder, shedding(120)), join(folder, 'out')];
    const running = startWakeline(['run', path, '--out', out]);
    await untilFrame(out, 2, running);
    running.child.kill('SIGINT');
    expect((await running.ended).code).toBe(130);
    const { summary, frameTimes } = readRun(out);
    expect(summary.status).toBe('stopped');
    expect(frameTimes.at(-1)).toBe(summary.time);
    expect((await wakeline('run', path, '--out', out, '--resume')).code).toBe(0);
    await expectAsUnbroken(folder, path, out);
  }),
);

test.skipIf(process.platform === 'win32')('a full disk ends the run with a message, and loses nothing', () =>
  inFolder(async (folder) => {
    const [path, out] = [writeCase(folder, shedding(200)), join(folder, 'out')];
    // No file may pass 300 kB, which forces.csv reaches part of the way through.
    const limited = [
      '-c',
      'ulimit -f 300; exec "$@"',
      'bash',
      process.execPath,
      SOLVER_ENTRY,
      'run',
      path,
      '--out',
      out,
    ];
    const { code, stderr } = await start('bash', limited).ended;
    expect([code, existsSync(join(out, 'checkpoint.bin'))]).toEqual([1, true]);
    expect(stderr).toContain('the disk is full');
    expect((await wakeline('run', path, '--out', out, '--resume')).code).toBe(0);
    await expectAsUnbroken(folder, path, out);
  }),
);

test('a finished run can be extended, but not changed, shortened or overwritten unasked', () =>
  inFolder(async (folder) => {
    const [path, out] = [writeCase(folder, shedding(5)), join(folder, 'out')];
    await wakeline('run', path, '--out', out, '--set', 'time.end=3');
    const before = contents(out);
    for (const [words, message] of [
      [[], 'already holds a run'],
      [['--resume', '--set', 'fluid.density=2'], 'fluid: differs from the run being resumed'],
      [['--resume', '--set', 'time.end=2'], 'time.end: is before the checkpoint'],
    ]) {
      expect(await wakeline('run', path, '--out', out, ...words)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(message),
      });
    }
    expect(contents(out)).toEqual(before);
    expect((await wakeline('run', path, '--out', out, '--resume')).code).toBe(0);
    await expectAsUnbroken(folder, path, out);
  }));

test('a damaged checkpoint is refused and left as it is', () =>
  inFolder(async (folder) => {
    const [path, out] = [writeCase(folder, shedding(1)), join(folder, 'out')];
    await wakeline('run', path, '--out', out);
    const bytes = readFileSync(join(out, 'checkpoint.bin'));
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(join(out, 'checkpoint.bin'), bytes);
    expect(await wakeline('run', path, '--out', out, '--resume')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is damaged'),
    });
    expect(readFileSync(join(out, 'checkpoint.bin')).equals(bytes)).toBe(true);
  }));

test('a run saved in format 1 carries on without a jump in its forces', () =>
  inFolder(async (out) => {
    cpSync(fileURLToPath(new URL('../../fixtures/format-1-run', import.meta.url)), out, { recursive: true });
    const { code, stderr } = await wakeline(
      'run',
      join(out, 'resolved-case.json'),
      '--out',
      out,
      '--resume',
      '--set',
      'time.end=4',
    );
    expect(code, stderr).toBe(0);
    const { forces, frameTimes } = readRun(out);
    const { time, cd } = forces.get('cylinder');
    const seam = time.indexOf(3);
    expect(frameTimes).toEqual([3, 4]);
    expect(Math.abs(cd[seam + 1] / cd[seam] - 1)).toBeLessThan(0.02);
  }));
