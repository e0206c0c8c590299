import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { checkCase } from '../case/check.ts';
import { formatProblem, InputError } from '../case/input-error.ts';
import {
  comparableMethods,
  comparisonCsv,
  comparisonTable,
  figureRows,
  METHOD_TITLES,
  type MethodOutcome,
  type Outcome,
  outcomeOf,
  withMethod,
} from '../results/comparison.ts';

import { writeAtomically } from '../run/atomic.ts';
import { checkFolder, type Existing } from '../run/folder.ts';
import { admit, runCase } from '../run/run.ts';
import { Supervisor } from '../run/supervisor.ts';
import { prepareCase } from '../setup/prepare.ts';
import { comparisonReport } from './compare-report.ts';
import { EXIT } from './exit.ts';
import { type LoadedCase, loadCase } from './load.ts';
import { ProgressBar } from './progress-bar.ts';
import type { RunFlags } from './run.ts';
import { formatTable, runVariants, warningTeller } from './variants.ts';

interface CompareFlags extends Omit<RunFlags, 'ipc'> {
  /** Names, with commas between them. */
  methods?: string;
}

function chosenMethods(list: string | undefined, hasTwoFluids: boolean): string[] {
  const all = Object.keys(METHOD_TITLES);
  const names =
    list === undefined ? comparableMethods(hasTwoFluids) : [...new Set(list.split(/[\s,]+/).filter(Boolean))];
  const unknown = names.find((name) => !all.includes(name));
  if (unknown === undefined && names.length > 0) return names;
  const fault = unknown === undefined ? 'names no method' : `names "${unknown}", which is not a method`;
  throw new InputError(`--methods ${fault}; choose from ${all.join(', ')}`);
}

/** Runs the methods in turn. */
async function runMethods(
  { spec, readFile }: LoadedCase,
  methods: string[],
  flags: CompareFlags,
  existing: Existing,
): Promise<MethodOutcome[]> {
  const warn = warningTeller();
  const run = async ({ method }: MethodOutcome, stop: AbortSignal): Promise<Outcome> => {
    console.error(`${METHOD_TITLES[method]} (${methods.indexOf(method) + 1} of ${methods.length})`);
    const bar = new ProgressBar();
    const supervisor = new Supervisor({ progress: (progress) => bar.show(progress) });
    stop.addEventListener('abort', () => supervisor.command({ type: 'stop' }));
    try {
      const setup = await prepareCase(checkCase(withMethod(spec, method)), readFile);
      for (const warning of admit(setup).warnings) warn(formatProblem(warning));
      const folder = join(flags.out, method);
      return outcomeOf(await runCase(setup, { folder, threads: flags.threads, existing, supervisor, keep: readFile }));
    } finally {
      bar.clear();
    }
  };
  const outcomes = methods.map(
    (method): MethodOutcome => ({ method, status: 'stopped', message: null, summary: null }),
  );
  await runVariants(outcomes, 1, run, Object.assign);
  return outcomes;
}

export async function compareCommand(path: string, flags: CompareFlags): Promise<void> {
  const existing = flags.resume ? 'resume' : flags.overwrite ? 'overwrite' : 'refuse';
  const loaded = await loadCase(path, flags.set);
  const methods = chosenMethods(flags.methods, loaded.spec.freeSurface !== undefined);
  if (loaded.spec.bodies.length === 0) {
    throw new InputError(`${path} has no bodies, so every method would give the same flow; add one, or use run`);
  }
  for (const method of methods) checkFolder(join(flags.out, method), existing);

  const outcomes = await runMethods(loaded, methods, flags, existing);
  const any = (status: string): boolean => outcomes.some((outcome) => outcome.status === status);
  if (outcomes.every(({ status }) => status === 'refused')) {
    throw new InputError([...new Set(outcomes.map(({ message }) => message))].join('\n'));
  }
  const rows = figureRows(outcomes);
  const table = comparisonTable(rows);
  console.log(formatTable(table));
  const files = {
    'comparison.csv': comparisonCsv(rows),
    'comparison.json': `${JSON.stringify({ name: loaded.spec.name, rows }, null, 2)}\n`,
    'comparison.html': await comparisonReport(flags.out, loaded.spec, outcomes, table),
  };
  await mkdir(flags.out, { recursive: true });
  for (const [name, text] of Object.entries(files)) await writeAtomically(join(flags.out, name), text);
  console.log(
    `The report is ${join(flags.out, 'comparison.html')}${any('stopped') ? '. Add --resume to carry on.' : ''}`,
  );

  if (any('stopped')) process.exitCode = EXIT.interrupted;
  else if (any('failed')) process.exitCode = EXIT.failed;
  else if (!any('finished')) process.exitCode = EXIT.diverged;
}
