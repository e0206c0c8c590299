import { fork } from 'node:child_process';
import { on, once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { loadCase } from '../../../solver/cli/load.ts';
import { formatProgress } from '../../../solver/cli/progress-bar.ts';
import { admit } from '../../../solver/run/run.ts';
import { prepareCase } from '../../../solver/setup/prepare.ts';
import { cavity, cylinder, sphereStl, tunnel } from '../../support/cases.ts';
import { SOLVER_ENTRY, wakeline, writeCase } from '../../support/command.ts';
import { inFolder, readRun } from '../../support/run.ts';

const header = (folder, name) => readFileSync(join(folder, name), 'utf8').split('\n')[0];

test('run takes an STL in millimetres and leaves the folder of the contract', () =>
  inFolder(async (folder) => {
    const axis = { from: -0.02, to: 0.02, cells: 24 };
    writeFileSync(join(folder, 'шар 1.stl'), sphereStl(8, 12));
    const path = writeCase(folder, {
      mesh: { x: axis, y: axis, z: axis },
      fluid: { density: 998, kinematicViscosity: 1e-6 },
      boundaries: tunnel(3, 0.001),
      bodies: [{ name: '=ball', shape: { type: 'file', path: 'шар 1.stl', unit: 'mm' } }],
      time: { end: 2 },
      probes: [{ name: 'wake', at: [0.015, 0, 0] }],
    });
    const out = join(folder, 'first run');
    const { code, stdout, stderr } = await wakeline('run', path, '--out', out, '--threads', '2');
    expect(code).toBe(0);
    expect(stdout).toMatch(/Run finished at t = 2 s[\s\S]*=ball: Cd \d/);
    expect(stderr).toContain('0%');
    expect(header(out, 'forces.csv')).toBe('time,body,fx,fy,fz,mx,my,mz,cd,cl');
    expect(header(out, 'probes.csv')).toBe('time,probe,u,v,w,p');
    expect(header(out, 'motion.csv')).toMatch(/^time,body,x,y,z,vx,vy,vz,/);
    const { summary, forces, surface, frameTimes } = readRun(out);
    expect(summary).toMatchObject({
      status: 'finished',
      time: 2,
      cells: 24 ** 3,
      threads: 2,
      projections: 3 * summary.steps,
    });
    expect(forces.get('=ball').time).toHaveLength(summary.steps);
    expect(Object.keys(surface.arrays)).toEqual(expect.arrayContaining(['pressure', 'wallShearStress']));
    expect(frameTimes).toEqual([2]);
  }));

test('bad input exits with 2 and a message, and writes nothing', () =>
  inFolder(async (folder) => {
    const path = writeCase(folder, cavity({ dimension: 3, cells: 8, reynolds: 10, end: 1 }));
    const out = join(folder, 'out');
    const huge = ['x', 'y', 'z'].flatMap((axis) => ['--set', `mesh.${axis}.cells=4000`]);
    for (const [words, message] of [
      [[join(folder, 'none.json')], 'there is no such file'],
      [[path, '--set', 'time.ned=2'], 'end'],
      [[path, '--threads', '0'], 'whole number'],
      [[path, ...huge], 'mesh'],
    ]) {
      const { code, stderr } = await wakeline('run', ...words, '--out', out);
      expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
      expect(stderr).not.toMatch(/\n\s+at /);
    }
    expect(existsSync(out)).toBe(false);
  }));

test('a diverging run exits with 3, says when and where, and can be resumed with a shorter step', () =>
  inFolder(async (folder) => {
    const path = writeCase(folder, {
      ...cavity({ dimension: 2, cells: 32, reynolds: 20, end: 0.5 }),
      numerics: { diffusion: 'explicit' },
      output: { checkpointEvery: 0.02 },
    });
    const out = join(folder, 'out');
    const { code, stderr } = await wakeline('run', path, '--out', out, '--set', 'time.step=0.007');
    expect(code).toBe(3);
    expect(stderr).toMatch(
      /diverged at t = [\d.]+ s \(step \d+\), near x = .*, y = .*time\.step is above the stable step/,
    );
    const { summary, fields, health } = readRun(out);
    expect(summary.status).toBe('diverged');
    expect(health.time.at(-1)).toBe(summary.time);
    expect(fields.arrays.velocity.values.every((value) => Math.abs(value) <= 2.5)).toBe(true);
    expect((await wakeline('run', path, '--out', out, '--resume')).code).toBe(0);
  }));

test('the solver pauses, sends frames and stops when its parent goes', () =>
  inFolder(async (folder) => {
    const [path, out] = [
      writeCase(folder, cylinder({ reynolds: 100, cells: 8, end: 1e5, reach: 3 })),
      join(folder, 'out'),
    ];
    const child = fork(SOLVER_ENTRY, ['run', path, '--out', out, '--ipc'], {
      serialization: 'advanced',
      stdio: 'ignore',
      execArgv: [],
    });
    const messages = on(child, 'message');
    const next = async (wanted) => {
      for (;;) {
        const [message] = (await messages.next()).value;
        if (wanted(message)) return message;
      }
    };
    await next(({ progress }) => progress?.steps > 0);
    expect((await wakeline('run', path, '--out', out, '--resume')).stderr).toContain('is running in');
    child.send({ type: 'pause' });
    const { progress } = await next((message) => message.progress?.state === 'paused');
    child.send({ type: 'frame' });
    expect((await next(({ frame }) => frame)).frame.fields.time).toBe(progress.time);
    child.disconnect();
    await once(child, 'exit');
    expect(readRun(out).summary).toMatchObject({ status: 'stopped', time: progress.time });
  }));

test('the progress bar shows the share done and the time left', () => {
  expect(formatProgress({ time: 5, end: 20, steps: 100, secondsLeft: 125 })).toBe(
    '[######------------------]  25%  t = 5 of 20 s, step 100, 2 min 5 s left',
  );
});

const examples = fileURLToPath(new URL('../../../assets/examples', import.meta.url));
test.each(readdirSync(examples).filter((name) => name.endsWith('.json')))(
  'the example %s draws no warning',
  async (name) => {
    const { spec, readFile } = await loadCase(join(examples, name));
    expect(admit(await prepareCase(spec, readFile)).warnings).toEqual([]);
  },
);
