import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { SOLVER_ENTRY, start, wakeline, writeCase } from '../../support/command.ts';
import { differences, hasMpi, runSplit, startSplit } from '../../support/mpi.ts';
import { inFolder, readRun, run } from '../../support/run.ts';
import { crossingSphere, SPLIT_CASES } from '../../support/split-cases.ts';

const cylinder = {
  ...SPLIT_CASES['fixed cylinder'],
  time: { end: 0.6, step: 0.03 },
  output: { averageFrom: 0.1, fieldsEvery: 0.3 },
};

function expectAlike(expected, found, name = '') {
  const { forces, others, frames } = differences(expected, found);
  expect(Math.max(forces, others), name).toBeLessThan(1e-9);
  // Frames are saved in single precision.
  expect(frames, name).toBeLessThan(1e-6);
  expect(found.frameTimes).toEqual(expected.frameTimes);
}

/** Calls `use` with the words that run a case into a folder, and that folder. */
const withCase = (input, use) =>
  inFolder((folder) => use([writeCase(folder, input), '--out', join(folder, 'out')], join(folder, 'out')));

async function until(holds) {
  while (!holds()) await setTimeout(50);
}

const processesWith = async (text) =>
  (await start('pgrep', ['-f', `^${process.execPath} .*${text}`]).ended).stdout.trim().split('\n').map(Number);

describe.skipIf(!hasMpi())('on Open MPI', () => {
  test('a sphere that crosses the borders has the same forces on 1, 2, 3 and 4 ranks', async () => {
    const whole = await run(crossingSphere());
    const { z } = whole.motion.get('sphere');
    expect([z[0] < -0.6, z.at(-1) > 0.6]).toEqual([true, true]);
    for (const ranks of [1, 2, 3, 4]) {
      const { sphere } = await inFolder((folder) => runSplit(ranks, { sphere: crossingSphere() }, folder));
      expect(sphere.summary).toMatchObject({ ranks, cells: whole.summary.cells, status: 'finished' });
      expectAlike(whole, sphere);
    }
  });

  test.each([
    [3, 1, Object.keys(SPLIT_CASES).filter((name) => !['settling sphere', 'bdim, stream along z'].includes(name))],
    [2, 2, ['driven, periodic', 'container', 'bdim, sealed chambers']],
  ])('%i ranks of %i threads give what one process does', async (ranks, threads, names) => {
    const cases = Object.fromEntries(names.map((name) => [name, SPLIT_CASES[name]]));
    const split = await inFolder((folder) => runSplit(ranks, cases, folder, threads));
    for (const name of names) expectAlike(await run(cases[name]), split[name], name);
  });

  test('a checkpoint resumes on another number of ranks, and without MPI', () =>
    withCase({ ...cylinder, time: { ...cylinder.time, end: 1.2 } }, async (words, out) => {
      const to = (end) => [...words, '--resume', '--set', `time.end=${end}`];
      expect((await wakeline('run', ...to(0.3))).code).toBe(0);
      expect((await startSplit(3, to(0.6)).ended).code).toBe(0);
      expect((await startSplit(2, to(0.9)).ended).code).toBe(0);

      // The last byte of the second rank's stretch of the pressure is under that rank's digest alone.
      const path = join(out, 'checkpoint.bin');
      const sound = readFileSync(path);
      const header = 24 + sound.readUInt32LE(20);
      const { arrays, writers } = JSON.parse(sound.subarray(24, header).toString());
      const damaged = Buffer.from(sound);
      damaged[header + arrays[0].bytes + arrays[1].bytes + arrays[2].bytes - 1] ^= 1;
      writeFileSync(path, damaged);
      const refused = await startSplit(2, to(1.2)).ended;
      expect([writers, refused.code]).toEqual([2, 2]);
      expect(refused.stderr).toMatch(/error: rank 1: .*checkpoint.bin is damaged/);
      writeFileSync(path, sound);

      expect((await wakeline('run', ...to(1.2))).code).toBe(0);
      expectAlike(await run({ ...cylinder, time: { ...cylinder.time, end: 1.2 } }), readRun(out));
    }));

  test('a rank that dies ends the job with a message, and the run resumes', () =>
    withCase({ ...cylinder, output: { checkpointEvery: 0.3 } }, async (words, out) => {
      const job = startSplit(3, [...words, '--set', 'time.end=3000']);
      const rows = () =>
        existsSync(join(out, 'forces.csv')) ? readFileSync(join(out, 'forces.csv'), 'utf8').split('\n').length : 0;
      await until(() => rows() > 25);
      const first = Number.parseInt(readFileSync(join(out, 'running.lock'), 'utf8'), 10);
      process.kill(
        (await processesWith(out)).find((id) => id !== first),
        'SIGKILL',
      );
      const { code, stderr } = await job.ended;
      expect(code).not.toBe(0);
      expect(stderr.match(/error: rank [12] died or was killed; add --resume/g)).toHaveLength(1);

      const end = 0.3 * (Math.ceil(rows() / 10) + 1);
      const resumed = await startSplit(2, [...words, '--resume', '--set', `time.end=${end}`]).ended;
      expect(resumed.stderr).not.toContain('t = 0 of');
      expectAlike(await run({ ...cylinder, output: {}, time: { ...cylinder.time, end } }), readRun(out));
    }));

  test('a signal to one rank stops all at a checkpoint', () =>
    withCase({ ...cylinder, output: {} }, async (words, out) => {
      const job = startSplit(2, [...words, '--set', 'time.end=3000']);
      await until(() => existsSync(join(out, 'checkpoint.bin')));
      process.kill((await processesWith(out)).at(-1), 'SIGUSR2');
      const { code, stdout, stderr } = await job.ended;
      expect([code, readRun(out).summary.status]).toEqual([130, 'stopped']);
      expect(stdout.match(/Run stopped/g)).toHaveLength(1);
      expect(stderr).not.toContain('died');
    }));

  test('a run that diverges says where, as it does without MPI', () =>
    withCase({ ...cylinder, output: {}, time: { end: 20, step: 0.5 } }, async (words) => {
      const runs = [await wakeline('run', ...words), await startSplit(3, [...words, '--overwrite']).ended];
      const [alone, split] = runs.map(({ code, stderr }) => [code, stderr.match(/The run diverged.*/g)]);
      expect(split).toEqual([3, [alone[1][0]]]);
    }));

  test('what cannot be split is refused once, by name, and nothing is written', () =>
    withCase({ ...cylinder, method: { type: 'projection' } }, async (words, out) => {
      const { code, stderr } = await startSplit(2, words).ended;
      expect([code, existsSync(out)]).toEqual([2, false]);
      expect(stderr.match(/error: .*/g)).toEqual([
        expect.stringContaining('the method "projection" cannot be run with --mpi'),
      ]);
    }));
});

test.skipIf(!hasMpi('mpich'))('MPICH gives what one process does', () => {
  // Its ranks spin while they wait, and tests share their cores: so few steps, and no body to settle.
  const input = { ...SPLIT_CASES['eddies, central4'], output: { averageFrom: 0 } };
  return withCase(input, async (words, out) => {
    const { code, stderr } = await startSplit(2, words, { library: 'mpich' }).ended;
    expect([code, /leaked/.test(stderr), readRun(out).summary.ranks]).toEqual([0, false, 2]);
    expectAlike(await run(input), readRun(out));
  });
});

test('a missing library is named', () =>
  withCase(cylinder, async (words) => {
    const env = { ...process.env, WAKELINE_MPI_LIBRARY: 'libabsent.so' };
    const { code, stderr } = await start(process.execPath, [SOLVER_ENTRY, 'run', ...words, '--mpi'], { env }).ended;
    expect([code, stderr]).toEqual([2, expect.stringContaining('--mpi cannot load libabsent.so')]);
  }));

test.each([
  ['OMPI_COMM_WORLD_SIZE', '2', true],
  ['PMI_SIZE', '2', true],
  ['SLURM_STEP_NUM_TASKS', '2', true],
  ['SLURM_STEP_NUM_TASKS', '1', false],
])('with %s=%s, a forgotten --mpi is pointed out: %s', (name, ranks, isWarned) =>
  inFolder(async (folder) => {
    const words = [SOLVER_ENTRY, 'run', join(folder, 'absent.json'), '--out', join(folder, 'out')];
    const { stderr } = await start(process.execPath, words, { env: { ...process.env, [name]: ranks } }).ended;
    expect(stderr.includes('without --mpi, each rank runs the whole case')).toBe(isWarned);
  }),
);
