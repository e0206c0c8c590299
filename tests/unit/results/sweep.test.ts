import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { combinationsOf } from '../../../solver/case/variations.ts';
import { planVariants } from '../../../solver/cli/sweep-plan.ts';
import { splitRow } from '../../../solver/results/csv.ts';
import { svgPlot } from '../../../solver/results/svg-plot.ts';
import { sweepCaution, sweepCsv, sweepPlot } from '../../../solver/results/sweep.ts';
import { logarithmicTicks } from '../../../solver/results/ticks.ts';
import { cylinder } from '../../support/wake-cases.ts';

const folder = mkdtempSync(join(tmpdir(), 'wakeline-'));
afterAll(() => rmSync(folder, { recursive: true }));

const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
const mesh = { x: { from: -2, to: 4, cells: 36 }, y: { from: -2, to: 2, cells: 24 } };
writeFileSync(
  join(folder, 'case.json'),
  JSON.stringify(cylinder({ mesh, time: { end: 1 }, output: { fieldsEvery: 500 } })),
);

/** Stand-ins: `sbatch` runs each job of the script at once, and `squeue` lists what the test has put in `queue`. */
const STAND_INS = {
  sbatch: `printf '%s\\n' "$*" >> "$STAND_IN/calls"
for script; do :; done
last=$(sed -n 's/^#SBATCH --array=0-\\([0-9]*\\).*/\\1/p' "$script")
script=$PWD/$script; cd /
for task in $(seq 0 "\${last:-0}"); do SLURM_ARRAY_TASK_ID=$task sh "$script" >&2; done
echo '41;cluster'`,
  squeue: 'cat "$STAND_IN/queue"',
};
mkdirSync(join(folder, 'bin'));
for (const [name, text] of Object.entries(STAND_INS)) {
  writeFileSync(join(folder, 'bin', name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
}

const env = {
  ...process.env,
  PATH: `${join(folder, 'bin')}:${process.env.PATH}`,
  STAND_IN: folder,
};
const COMMAND = [join(import.meta.dirname, '../../../solver/cli/main.ts'), 'sweep', 'case.json', '--threads', '1'];
const sweep = (...flags) => spawnSync(process.execPath, [...COMMAND, ...flags], { cwd: folder, env, encoding: 'utf8' });

function tableIn(out) {
  const [heading, ...rows] = read(out, 'sweep.csv')
    .trim()
    .split('\n')
    .map((row) => splitRow(row));
  return rows.map((row) => Object.fromEntries(heading.map((name, column) => [name, row[column]])));
}

test('values are numbers, text, vectors or expressions, and several keys give every combination', () => {
  const combinations = combinationsOf(['bodies.0.position=[0,1], [2,3]', 'name=it\'s,"a,\\"b",max(1,t)']);
  expect(combinations.map((settings) => settings.map(([, value]) => value).join(' '))).toEqual(
    ['[0,1]', '[2,3]'].flatMap((position) => ["it's", '"a,\\"b"', 'max(1,t)'].map((name) => `${position} ${name}`)),
  );
  expect(combinations[0][0][0]).toBe('bodies[0].position');
});

test.each([
  [['time.end'], /give a key and its values/],
  [['time.end=1,,2'], /is empty/],
  [['time.end=1,1'], /1 is given twice/],
  [['a[0]=1', 'a.0=2'], /a\[0\] is varied twice/],
  [['a', 'b', 'c'].map((key) => `${key}=${[...Array(11).keys()]}`), /1331 runs, and the limit is 1000/],
])('a bad list is refused: %j', (variations, message) => {
  expect(() => combinationsOf(variations)).toThrow(message);
});

vi.spyOn(console, 'error').mockImplementation(() => {});
const plan = (vary, ...set) =>
  planVariants(join(folder, 'case.json'), { vary, set, out: join(folder, 'none'), sbatch: [] });

test('every bad variant is named, and nothing is written', async () => {
  await expect(plan(['fluid.density=-1,1,1.0,thick'])).rejects.toThrow(
    /3 of 4 variants.*density=-1: .*density=1\.0: it is the same case as fluid\.density=1;.*density=thick: /s,
  );
  expect(existsSync(join(folder, 'none'))).toBe(false);
});

test('a run keeps its folder under a later end, but not under another flow or geometry file', async () => {
  const folderOf = async (...set) => (await plan(['fluid.density=2'], ...set))[0].run.folder;
  expect(await folderOf('time.end=2')).toBe(await folderOf());
  expect(await folderOf('fluid.kinematicViscosity=0.1')).not.toBe(await folderOf());
  const withOutline = (nose) => {
    writeFileSync(join(folder, 'outline.csv'), `${nose},0\n0.5,-0.5\n0.5,0.5\n${nose},0\n`);
    return folderOf('bodies[0].shape={"type":"file","path":"outline.csv","unit":"m"}');
  };
  expect(await withOutline(-0.5)).not.toBe(await withOutline(-0.6));
});

test('a killed sweep carries on with more values, past a run that diverges, and repeats nothing', async () => {
  // The inflow leaps after the times that the checks sample.
  const wild = '1+1e9*max(0,1-abs(t-0.37)*50)';
  const flags = (values, end) => [
    '--vary',
    `boundaries.xMin.velocity[0]=${values}`,
    '--out',
    'out',
    '--jobs',
    '1',
    '--set',
    `time={"end":${end},"step":0.01}`,
  ];
  const child = spawn(process.execPath, [...COMMAND, ...flags('1', 1000)], { cwd: folder, env });
  const forces = () => read('out', tableIn('out')[0].folder, 'forces.csv');
  await vi.waitFor(() => expect(forces()).toContain('cylinder'), 60_000);
  child.kill('SIGKILL');
  await once(child, 'exit');
  const [{ folder: first }] = tableIn('out');
  await vi.waitFor(() => expect(existsSync(join(folder, 'out', first, 'running.lock'))).toBe(false), 60_000);
  const stopped = JSON.parse(read('out', first, 'summary.json'));
  expect(stopped.status).toBe('stopped');
  const end = Math.ceil(stopped.time) + 1;
  const firstFrame = () => statSync(join(folder, 'out', first, 'fields/000000.vtr')).mtimeMs;
  const written = firstFrame();

  const { status, stdout } = sweep(...flags(`${wild},1`, end));
  expect(status).toBe(3);
  expect(stdout).toMatch(/diverged: \S/);
  const { bodies, time } = JSON.parse(read('out', first, 'summary.json'));
  expect(tableIn('out')).toMatchObject([
    { status: 'diverged', meanCd: '', message: expect.stringMatching(/\S/) },
    { status: 'finished', folder: first, reynolds: '100', meanCd: `${bodies[0].meanCd}` },
  ]);
  expect([time, firstFrame()]).toEqual([end, written]);
  expect(sweep(...flags(`${wild},1`, end))).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('to do: 0 of 2'),
  });
}, 120_000);

test('Slurm gets a job array in which names and paths stay text, and the table follows it', () => {
  const text = `it's "a" $HOME $(touch x) \`touch y\`\n#SBATCH %j; <b>`;
  const flags = ['--vary', `bodies[0].name=${JSON.stringify(text)},b`, '--out', text, '--slurm', '--sbatch=--time=5'];
  expect(sweep(...flags)).toMatchObject({ status: 0, stdout: expect.stringContaining('job 41, an array of 2') });
  expect(read('calls')).toBe(
    '--parsable --time=5 slurm/runs.sh\n--parsable --time=5 --dependency=afterany:41 slurm/gather.sh\n',
  );
  expect(read(text, 'slurm/runs.sh')).toContain('#SBATCH --output=/dev/null');
  const { runs } = JSON.parse(read(text, 'sweep.json'));
  expect(runs.map((run) => JSON.parse(read(text, run.folder, 'summary.json')).bodies[0].name)).toEqual([text, 'b']);
  expect(read(text, 'sweep.csv').match(/,finished,/g)).toHaveLength(2);
  expect(read(text, 'sweep.html')).not.toContain('; <b>');
  expect(readdirSync(join(folder, text)).sort()).toEqual(['runs', 'slurm', 'sweep.csv', 'sweep.html', 'sweep.json']);

  writeFileSync(join(folder, 'queue'), '41_1 R');
  expect(sweep(...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining('job 41 is still at work') });
}, 120_000);

const outcomesOf = (variations, reynolds = (_) => 100) =>
  combinationsOf(variations).map((settings, index) => ({
    settings,
    reynolds: reynolds(settings),
    status: 'finished',
    message: null,
    folder: '',
    summary: { seconds: {}, reference: { area: 1 + index }, bodies: [{ name: 'b', meanCd: index, meanCl: -index }] },
  })) as never[];

test('a plot is against the Reynolds number, a number, the component that changes, or names', () => {
  const viscous = outcomesOf(
    ['method.type=a,b', 'fluid.kinematicViscosity=0.01,0.1'],
    (settings) => 1 / settings[1][1],
  );
  expect(sweepPlot(viscous, 'meanCd')).toMatchObject({
    xLabel: 'Reynolds number',
    curves: [
      { label: 'method.type=a', x: [10, 100], y: [1, 0] },
      { label: 'method.type=b', x: [10, 100], y: [3, 2] },
    ],
  });
  const turned = outcomesOf(['bodies[0].rotation=[0,0,5],[0,0,-5]']);
  expect(sweepPlot(turned, 'meanCl')).toMatchObject({ xLabel: 'bodies[0].rotation[2]', curves: [{ x: [-5, 5] }] });
  expect(sweepPlot(turned, 'polar')?.curves[0]).toMatchObject({ x: [1, 0], y: [-1, 0] });
  expect(sweepPlot(turned, 'strouhal')).toBeNull();
  expect(sweepCaution(turned)).toMatch(/reference area differs/);
  expect(sweepPlot(outcomesOf(['name=b,a']), 'meanCd')?.names).toEqual(['b', 'a']);
  expect(sweepCsv(outcomesOf(['a=-5', 'name==1+1']))).toContain("\n-5,'=1+1,100,b,finished,");
});

test('positive values over well more than a decade are spaced by their logarithms', () => {
  const plotOf = (values, kind = 'meanCd') => sweepPlot(outcomesOf([`a=${values}`]), kind);
  for (const values of ['1,10', '0,1,1000', '-1,-1000']) expect(plotOf(values).logarithmicX).toBe(false);
  expect(plotOf('1,1000', 'polar').logarithmicX).toBeUndefined();
  const { curves, ...axes } = plotOf('2,20,200');
  const [first, second, third] = Array.from(svgPlot('', '', curves, axes).matchAll(/cx="(.*?)"/g), ([, x]) => +x);
  expect(third - second).toBeCloseTo(second - first, 0);
});

test.each([
  [10, 200, [10, 20, 50, 100, 200]],
  [0.003, 0.11, [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2]],
  [0.5, 1e4, [0.1, 1, 10, 100, 1000, 1e4]],
  [1e-12, 1, [1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 0.01, 1]],
  [21, 44, [20, 25, 30, 35, 40, 45]],
])('logarithmic ticks from %d to %d are round', (least, most, ticks) => {
  expect(logarithmicTicks(least, most)).toEqual(ticks);
});
