import { availableParallelism } from 'node:os';
import { formatPath, formatProblem, InputError, type Problem } from '../case/input-error.ts';
import { grouped } from '../geometry/import/limits.ts';
import { machineMemory } from '../run/machine.ts';
import { assess } from '../setup/assess.ts';
import { convectionTitle } from '../setup/convection.ts';
import { estimateSeconds } from '../setup/cost.ts';
import { describeHydrostatics } from '../setup/floating-findings.ts';
import { gasOf } from '../setup/gas.ts';
import { prepareCase } from '../setup/prepare.ts';
import { mostRanks } from '../setup/split-findings.ts';
import type { Assessment, Setup } from '../setup/types.ts';
import { describeWave } from '../setup/waves/wave.ts';
import { tankOf } from '../setup/waves/zones.ts';
import { byteSize, percent, rounded } from '../setup/wording.ts';
import { loadCase } from './load.ts';
import { formatDuration } from './progress-bar.ts';
import { formatRows } from './rows.ts';

function describe(setup: Setup, assessment: Assessment, ranks?: number): string {
  const { spec, grid, bodies, reference } = setup;
  const { reynolds, cells, cellsPerBody, markers, blockage, memoryBytes, step, steps, warnings } = assessment;
  const gas = spec.compressible && gasOf(spec);
  const wave = tankOf(spec)?.wave;
  const hasBodies = bodies.length > 0;
  const area = grid.dimension === 3 ? `, area ${rounded(reference.area, 4)} m²` : '';
  const seconds = estimateSeconds(assessment, setup, ranks ?? availableParallelism());
  const table = formatRows([
    ['Case', spec.name],
    ['Reynolds number', rounded(reynolds, 4)],
    ['Mach number', gas ? `${rounded(assessment.mach ?? 0)}, with sound at ${rounded(gas.soundSpeed, 4)} m/s` : false],
    ['Reference', `velocity ${rounded(reference.velocity, 4)} m/s, length ${rounded(reference.length, 4)} m${area}`],
    ['Cells', `${grouped(cells)} (${grid.axes.map((axis) => axis.cells).join(' x ')})`],
    [
      'Cells per body',
      hasBodies && bodies.map(({ name }, body) => `${rounded(cellsPerBody[body])} (${name})`).join(', '),
    ],
    ...bodies.flatMap(({ name }, body): [string, string][] => {
      const hydrostatics = setup.motions[body]?.hydrostatics;
      return hydrostatics ? [['Hydrostatics', `${name}: ${describeHydrostatics(hydrostatics, grid.dimension)}`]] : [];
    }),
    ['Markers', grouped(markers)],
    ['Blockage', hasBodies && percent(blockage)],
    ['Convection', `${convectionTitle(setup)}${spec.numerics.convection === 'auto' ? ' (auto)' : ''}`],
    ['Turbulence model', spec.turbulence?.type ?? false],
    ['Waves', wave ? describeWave(wave) : false],
    ['Ranks', ranks ? `${ranks}, of at most ${mostRanks(setup)}` : false],
    ['Memory', `${byteSize(memoryBytes)}${ranks ? ' in each rank' : ''}`],
    ['Time step', `${spec.time.step ? '' : 'about '}${rounded(step)} s, ${grouped(steps)} steps`],
    ['Run time', `about ${formatDuration(seconds)}`],
  ]);
  const notes = bodies.flatMap(({ name, notes }) => notes.map((note) => `note: "${name}": ${note}`));
  return [table, ...notes, ...warnings.map((warning) => `warning: ${formatProblem(warning)}`)].join('\n');
}

function asJson({ bodies, motions, reference, convection }: Setup, assessment: Assessment): string {
  const plain = (problems: Problem[]): object[] =>
    problems.map(({ path, message }) => ({ key: formatPath(path), message }));
  const report = {
    ...assessment,
    reference,
    convection,
    bodies: bodies.map(({ name, markers, cellSize, volume, bounds, notes }, body) => ({
      name,
      markers: markers.count,
      cellSize,
      volume,
      bounds,
      notes,
      hydrostatics: motions[body]?.hydrostatics,
    })),
    warnings: plain(assessment.warnings),
    errors: plain(assessment.errors),
  };
  return JSON.stringify(report, null, 2);
}

/** Prints what is known of a case before it runs; then, if it cannot run, throws the reasons. */
export async function checkCommand(
  path: string,
  { set, json, ranks }: { set?: string[]; json?: boolean; ranks?: number },
): Promise<void> {
  const { spec, readFile } = await loadCase(path, set);
  const setup = await prepareCase(spec, readFile);
  // The ranks will run on other machines than this.
  const assessment = assess(setup, ranks ? Infinity : machineMemory(), ranks);
  console.log(json ? asJson(setup, assessment) : describe(setup, assessment, ranks));
  if (assessment.errors.length > 0) throw new InputError(assessment.errors);
}
