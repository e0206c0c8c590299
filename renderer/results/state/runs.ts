import type { RunInfo, RunRequest, RunState } from '../../../electron/host/api.ts';
import { host } from '../../../electron/host/client.ts';
import { InputError } from '../../../solver/case/input-error.ts';
import {
  type ComparisonRow,
  comparableMethods,
  figureRows,
  METHOD_TITLES,
  withMethod,
} from '../../../solver/results/comparison.ts';
import { refineMesh } from '../../../solver/setup/refine-mesh.ts';
import { useHost } from '../../state/host.ts';
import { useProject } from '../../state/project.ts';
import { selectNode, useSelection } from '../../state/selection.ts';
import { choose, formatNumber, toast } from '../../widgets/index.ts';
import type { RunKey } from '../picture.ts';
import { changeOptions, savedOptions, savedRun } from './saved.ts';

/** Each mesh of a grid study has cells this many times smaller than the last. Under 1.3, noise hides the order. */
export const STUDY_RATIO = 1.5;
const STUDY_NAMES = ['coarse', 'medium', 'fine'];

export const STATE_LABELS: Record<RunState, string> = {
  queued: 'Queued',
  preparing: 'Preparing',
  running: 'Running',
  paused: 'Paused',
  stopping: 'Stopping',
  finished: 'Finished',
  stopped: 'Stopped',
  diverged: 'Diverged',
  failed: 'Failed',
  unfinished: 'Unfinished',
};

/** As far as this window's solver goes: an unfinished run may be under way elsewhere. */
export const hasEnded = ({ state }: RunInfo): boolean =>
  ['finished', 'stopped', 'diverged', 'failed', 'unfinished'].includes(state);
export const wentWrong = ({ state }: RunInfo): boolean => state === 'failed' || state === 'diverged';
export const canResume = (run: RunInfo): boolean => run.resumable && timeReached(run) < run.end;
export const timeReached = ({ progress, summary }: RunInfo): number => progress?.time ?? summary?.time ?? 0;
export const describeTime = (run: RunInfo): string =>
  `${formatNumber(timeReached(run), 3)} of ${formatNumber(run.end)} s`;
export const describeEnd = ({ name, state, message }: RunInfo): string =>
  message ? `${name}: ${message}` : `${name} ${STATE_LABELS[state].toLowerCase()}.`;

export const keyOf = ({ id, name, created, state, progress, summary, link }: RunInfo): RunKey => ({
  id,
  name,
  version: `${created} ${state} ${(progress ?? link)?.frames} ${summary?.steps}`,
});

/** Changes whenever a run's files may have. */
export const progressOf = (run: RunInfo): string =>
  `${run.name} ${keyOf(run).version} ${run.progress?.steps ?? run.link?.rows}`;

const pickRun = (runs: RunInfo[], id: string): RunInfo | undefined => runs.find((run) => run.id === id) ?? runs.at(-1);

/** The run in view: the one that the user chose, else the latest. */
export const selectedRun = (): RunInfo | undefined => pickRun(useHost.getState().runs, savedRun.get());

export function useSelectedRun(): RunInfo | undefined {
  const id = savedRun.use();
  return useHost(({ runs }) => pickRun(runs, id));
}

const atWork = (runs: RunInfo[]): RunInfo | undefined =>
  runs.find((run) => !hasEnded(run) && run.state !== 'queued') ?? runs.find((run) => !hasEnded(run));

/** The run that has the solver, or is next to have it. */
export const useActiveRun = (): RunInfo | undefined => useHost(({ runs }) => atWork(runs));

type StudyKind = 'mesh' | 'method' | 'sweep';

export const kindOf = ({ study }: RunInfo): StudyKind | null =>
  study ? (study.point ? 'sweep' : study.method ? 'method' : 'mesh') : null;

/** The runs of the grid study, comparison or sweep that `run` belongs to, else of the latest of that kind. */
export function studyOf(runs: RunInfo[], run: RunInfo, kind = kindOf(run)): RunInfo[] {
  const id = [...runs, run].findLast((other) => kindOf(other) === kind)?.study?.id;
  return runs.filter(({ study }) => study && study.id === id);
}

export const nextNumber = (kind: StudyKind): number =>
  new Set(useHost.getState().runs.flatMap((run) => (kindOf(run) === kind ? run.study?.id : []))).size + 1;

export const rowsOfComparison = (runs: RunInfo[]): ComparisonRow[] =>
  figureRows(
    runs.map(({ study, state, message, summary }) => ({
      method: study?.method ?? '',
      status: state,
      message,
      summary,
    })),
  );

export async function start(requests: RunRequest[]): Promise<void> {
  const [first] = await host.startRuns(requests);
  savedRun.set(first.id);
  selectNode('results');
}

/** Opens on a plot that will have something to show. */
function choosePlot(): void {
  const { bodies, probes, freeSurface } = useProject.getState().spec;
  const { kind } = savedOptions.get();
  if (['study', 'methods', 'sweep', 'forces'].includes(kind))
    changeOptions({
      kind: bodies?.length ? 'forces' : freeSurface?.gauges?.length ? 'gauges' : probes?.length ? 'probes' : 'health',
    });
}

export async function startRun(): Promise<void> {
  await start([{}]);
  choosePlot();
}

// A run's folder opens on its results, with no plot chosen yet.
useProject.subscribe(({ id, view }, previous) => {
  if (id !== previous.id && view.node === 'results' && !view['results.plots']) choosePlot();
});

/** Queues three meshes, of which the case's own is at `ownLevel`: 0 the coarsest, 2 the finest. */
export async function startStudy(ownLevel: number): Promise<void> {
  const { spec } = useProject.getState();

  const id = crypto.randomUUID();
  const requests = STUDY_NAMES.map((name, level) => ({
    name: `Study ${nextNumber('mesh')}, ${name}`,
    spec: refineMesh(spec, STUDY_RATIO ** (level - ownLevel)),
    study: { id, level },
  }));
  await start(requests).catch((error: unknown) => {
    throw error instanceof InputError ? new Error(`One of the study’s meshes cannot run. ${error.message}`) : error;
  });
  changeOptions({ kind: 'study' });
}

/** Queues the case once under each method. */
export async function startComparison(chosen?: string[]): Promise<void> {
  const { spec } = useProject.getState();
  const methods = chosen ?? comparableMethods(spec.freeSurface !== undefined);
  if (!spec.bodies?.length) throw new Error('With no body, every method gives the same flow. Add one under Geometry.');
  const id = crypto.randomUUID();
  await start(
    methods.map((method, level) => ({
      name: `Methods ${nextNumber('method')}, ${METHOD_TITLES[method]}`,
      spec: withMethod(spec, method),
      study: { id, level, method },
    })),
  );
  changeOptions({ kind: 'methods', comparison: 'table' });
}

/** Stops a run, and the rest of its grid study, comparison or sweep. */
export async function stopRun(run: RunInfo): Promise<void> {
  const runs = run.study ? studyOf(useHost.getState().runs, run) : [run];
  for (const other of runs.toReversed()) if (!hasEnded(other)) await host.stopRun(other.id);
}

export const togglePause = ({ id, state }: RunInfo): Promise<unknown> =>
  state === 'paused' ? host.continueRun(id) : host.pauseRun(id);

/** Goes on from the last checkpoint, to the run's own end or to a later one. */
export async function resumeRun({ id }: RunInfo, end?: number): Promise<void> {
  await host.resumeRun(id, end);
  savedRun.set(id);
  selectNode('results');
}

export async function deleteRun({ id, name, folder, link }: RunInfo): Promise<void> {
  if (link) {
    if (await choose(`Remove “${name}” from the list?`, `${folder} stays as it is.`, ['Remove']))
      await host.deleteRun(id);
    return;
  }
  const warning = 'Its result files are removed from the disk. This cannot be undone.';
  if (await choose(`Delete “${name}”?`, warning, ['Delete'])) await host.deleteRun(id);
}

useHost.subscribe(({ runs, project }, previous) => {
  if (project?.id !== previous.project?.id) return;
  for (const run of runs.filter(hasEnded)) {
    const justEnded = previous.runs.some((old) => old.id === run.id && !hasEnded(old));
    // The inspector says it of the run in view.
    const inView = useSelection.getState().stage === 'results' && selectedRun()?.id === run.id && !atWork(runs);
    // The table of a comparison or a sweep has a row that says it.
    if (justEnded && !inView && (kindOf(run) ?? 'mesh') === 'mesh' && (wentWrong(run) || run.message))
      toast(describeEnd(run), 'error');
  }
  // Whoever watches a run goes on to watch the next in the queue.
  const [before, now] = [atWork(previous.runs), atWork(runs)];
  if (before && now && before.id !== now.id && savedRun.get() === before.id) savedRun.set(now.id);
});

/** What the solver has met so far that makes the results doubtful. */
export const warningsOf = ({ progress, summary }: RunInfo): string[] => (progress ?? summary)?.warnings ?? [];
