import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../case/input-error.ts';
import { type Outcome, outcomeOf } from '../results/comparison.ts';
import { reportHtml } from '../results/report.ts';
import { plotFigure, svgPlot } from '../results/svg-plot.ts';
import {
  pointSchema,
  SWEEP_PLOTS,
  type SweepOutcome,
  sweepCaution,
  sweepCsv,
  sweepPlot,
  sweepTable,
} from '../results/sweep.ts';
import { writeAtomically } from '../run/atomic.ts';
import { readSummary } from '../run/folder.ts';
import { EXIT } from './exit.ts';
import { formatTable } from './variants.ts';

export const SWEEP_FILES = {
  plan: 'sweep.json',
  table: 'sweep.csv',
  report: 'sweep.html',
  /** Holds a run's folder for each variant, and in each of those the next two. */
  runs: 'runs',
  input: 'input.wakeline',
  log: 'log.txt',
} as const;

const planSchema = z.object({
  name: z.string(),
  /** Before any key was varied. */
  spec: z.unknown(),
  runs: z.array(
    pointSchema.extend({
      /** Relative to the sweep's. */
      folder: z.string(),
      end: z.number(),
    }),
  ),
});
export type Plan = z.output<typeof planSchema>;
export type PlannedRun = Plan['runs'][number];

/** What has become of a run, by its folder. */
export function readOutcome(out: string, { folder, end }: PlannedRun): Outcome {
  const summary = readSummary(join(out, folder));
  const isShort = summary?.status === 'finished' && summary.time < end;
  const outcome = summary && (isShort ? { status: 'stopped', message: null, summary } : outcomeOf(summary));
  if (outcome && isOver(outcome)) return outcome;
  const log = join(out, folder, SWEEP_FILES.log);
  const error = existsSync(log) && /^error: (.*)/ms.exec(readFileSync(log, 'utf8'))?.[1].trim();
  if (error) return { status: 'failed', message: error, summary };
  if (outcome?.status === 'running') return { status: 'unfinished', message: 'under way, or killed', summary };
  return outcome ?? { status: 'waiting', message: null, summary };
}

/** Whether running it again would add nothing. A run that stops with a message has met an end of its own. */
export const isOver = ({ status, message }: Outcome): boolean =>
  status === 'finished' || status === 'diverged' || (status === 'stopped' && message !== null);

function sweepReport({ name, spec }: Plan, outcomes: SweepOutcome[]): string {
  const figures = Object.entries(SWEEP_PLOTS).flatMap(([kind, title]) => {
    const plot = sweepPlot(outcomes, kind as keyof typeof SWEEP_PLOTS);
    if (!plot) return [];
    const { xLabel, yLabel, curves, ...axes } = plot;
    const labels = curves.map(({ label }) => label);
    return plotFigure(title, svgPlot(xLabel, yLabel, curves, axes), labels);
  });
  const finished = outcomes.filter(({ status }) => status === 'finished').length;
  return reportHtml({
    title: name,
    subtitle: 'Sweep',
    cautions: [sweepCaution(outcomes) ?? []].flat(),
    results: sweepTable(outcomes),
    figures,
    setup: [{ label: 'Runs finished', value: `${finished} of ${outcomes.length}` }],
    caseText: JSON.stringify(spec, null, 2),
  });
}

export async function writeResults(out: string, plan: Plan, outcomes: (PlannedRun & Outcome)[]): Promise<void> {
  await writeAtomically(join(out, SWEEP_FILES.table), sweepCsv(outcomes));
  await writeAtomically(join(out, SWEEP_FILES.report), sweepReport(plan, outcomes));
}

export const readOutcomes = (out: string, { runs }: Plan): (PlannedRun & Outcome)[] =>
  runs.map((run) => ({ ...run, ...readOutcome(out, run) }));

/** Writes and prints the table as it stands, and sets the exit code by it. */
export async function conclude(out: string, plan: Plan, outcomes = readOutcomes(out, plan)): Promise<void> {
  await writeResults(out, plan, outcomes);
  const caution = sweepCaution(outcomes);
  if (caution) console.error(`warning: ${caution}`);
  console.log(formatTable(sweepTable(outcomes)));
  console.log(`The table is ${join(out, SWEEP_FILES.table)}, and the plots are in ${join(out, SWEEP_FILES.report)}`);
  const left = outcomes.filter((outcome) => !isOver(outcome));
  if (left.length > 0) console.log(`Runs left: ${left.length} of ${outcomes.length}. The same sweep again carries on.`);

  if (left.some(({ status }) => status !== 'failed')) process.exitCode = EXIT.interrupted;
  else if (left.length > 0) process.exitCode = EXIT.failed;
  else if (outcomes.some(({ status }) => status === 'diverged')) process.exitCode = EXIT.diverged;
}

function readPlan(out: string): Plan {
  try {
    return planSchema.parse(JSON.parse(readFileSync(join(out, SWEEP_FILES.plan), 'utf8')));
  } catch {
    throw new InputError(`${out} holds no ${SWEEP_FILES.plan} that can be read; give the --out folder of a sweep`);
  }
}

export const gatherCommand = (out: string): Promise<void> => conclude(out, readPlan(out));
