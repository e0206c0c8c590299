import { create } from 'zustand';
import { useHost } from '../../state/host.ts';
import { useProject } from '../../state/project.ts';
import { useSelection } from '../../state/selection.ts';
import { token, useTheme } from '../../state/theme.ts';
import { messageOf } from '../../widgets/index.ts';
import { bytesOfColor } from '../color-maps.ts';
import type { Display, Layout } from '../display.ts';
import type { Picture } from '../picture.ts';
import { keyOf, selectedRun } from './runs.ts';
import { savedDisplay, savedOptions } from './saved.ts';
import { coalesce, delay, worker } from './worker.ts';

/** The least pause between live frames, in milliseconds. The solver may take longer to spare one. */
const LIVE_PAUSE = 60;

interface Viewer {
  /** Of the saved frames of the run in view. */
  times: number[];
  /** The saved frame in view; null follows the run's latest state. */
  index: number | null;
  /** While frames are played, these stand in for the automatic ranges, so that a colour keeps its meaning. */
  heldRanges: Display['ranges'] | null;
  playing: boolean;
  picture: Picture | null;
  /** The picture's. It keeps its identity from frame to frame, so that forms are not drawn again. */
  layout: Layout | null;
  error: string | null;
}

const AT_REST: Viewer = {
  times: [],
  index: null,
  heldRanges: null,
  playing: false,
  picture: null,
  layout: null,
  error: null,
};

export const useViewer = create<Viewer>(() => AT_REST);
export const useLayout = (): Layout | null => useViewer(({ layout }) => layout);

export const resultsInView = (): boolean => useSelection.getState().stage === 'results';

export function displayInForce(): Display {
  const display = savedDisplay.get();
  const ranges = { ...useViewer.getState().heldRanges, ...display.ranges };
  return { ...display, ranges, separation: display.separation || savedOptions.get().kind === 'surface' };
}

export const reportInScene = (error: unknown): void => useViewer.setState({ error: messageOf(error), playing: false });

/** Counts changes of run and project, so that what was asked for an earlier one is dropped. */
let epoch = 0;

const draw = coalesce(async () => {
  const asked = epoch;
  const look = { theme: useTheme.getState().theme, body: bytesOfColor(token('--body')) };
  const picture = await worker.draw(displayInForce(), look);
  if (asked !== epoch || !picture || picture.runId !== selectedRun()?.id) return;
  const { layout } = useViewer.getState();
  const same = JSON.stringify(layout) === JSON.stringify(picture.layout);
  useViewer.setState({ picture, layout: same ? layout : picture.layout });
});

let nextIsDue = false;

/** Brings the wanted frame into view. While a run is followed live, it asks for the next once this one is drawn. */
const load = coalesce(async () => {
  const run = selectedRun();
  const { index, picture } = useViewer.getState();
  if (!run || !resultsInView() || (run.state === 'stopping' && index === null && picture)) return;
  const asked = epoch;
  const latest = run.state === 'running' || run.state === 'paused' ? 'live' : Infinity;
  const times = await worker.load(keyOf(run), index ?? latest);
  if (asked !== epoch) return;
  useViewer.setState({ times, error: null });
  await draw();
  if (index !== null || run.state !== 'running' || nextIsDue) return;
  nextIsDue = true;
  const askForNext = (): void => {
    nextIsDue = false;
    reload();
  };
  // A hidden page gets no animation frames, and so costs the solver nothing.
  void delay(LIVE_PAUSE).then(() => requestAnimationFrame(askForNext));
});

const reload = (): void => void load().catch(reportInScene);

/** Shows a saved frame, or with null the latest state. Resolves once its picture is made. */
export function showFrame(index: number | null): Promise<void> {
  if (useViewer.getState().index === null) void worker.interrupt();
  useViewer.setState({ index });
  return load();
}

let known = { project: '', run: '', source: '', look: '' };

/** Loads or draws again when what they depend on has changed. */
function follow(): void {
  const run = selectedRun();
  const now = {
    project: useProject.getState().id ?? '',
    run: `${run?.id} ${run?.created}`,
    source: `${resultsInView()} ${run && keyOf(run).version}`,
    look: JSON.stringify([displayInForce(), useTheme.getState().theme]),
  };
  const before = known;
  known = now;
  const replaced = now.project !== before.project || now.run !== before.run;
  if (replaced) {
    epoch++;
    void (now.project === before.project && run ? worker.interrupt() : worker.forget());
    useViewer.setState(AT_REST);
  }
  if (replaced || now.source !== before.source) reload();
  if (!replaced && now.look !== before.look && useViewer.getState().picture) draw().catch(reportInScene);
}

for (const store of [useHost, useProject, useSelection, useTheme, useViewer]) store.subscribe(follow);
