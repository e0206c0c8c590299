import { create } from 'zustand';
import { useHost } from '../../state/host.ts';
import { useProject } from '../../state/project.ts';
import type { BodyFigures, RunFigures } from '../plots/plot.ts';
import { keyOf, progressOf, selectedRun } from './runs.ts';
import { savedOptions } from './saved.ts';
import { coalesce, worker } from './worker.ts';

// One copy of the figures of the run in view, so that every panel shows the same drag at the same moment.

const useStore = create<{ figures: RunFigures | null }>(() => ({ figures: null }));

export const useFigures = (): RunFigures | null => useStore(({ figures }) => figures);

/** Of the body that the plots show. */
export function useBodyFigures(): BodyFigures | undefined {
  const bodies = useFigures()?.bodies;
  const { body } = savedOptions.use();
  return bodies?.[body] ?? bodies?.[0];
}

let known = { subject: '', version: '' };

const refresh = coalesce(async () => {
  const [run, { subject }] = [selectedRun(), known];
  // Files that cannot be read are reported by the plots and the scene.
  const figures = run ? await worker.figures(keyOf(run), savedOptions.get()).catch(() => null) : null;
  if (subject === known.subject) useStore.setState({ figures });
});

function follow(): void {
  const run = selectedRun();
  const before = known;
  known = {
    subject: `${useProject.getState().id} ${run?.id} ${run?.created}`,
    version: run ? `${progressOf(run)} ${savedOptions.get().windows[run.id]}` : '',
  };
  if (known.subject !== before.subject) useStore.setState({ figures: null });
  if (known.subject !== before.subject || known.version !== before.version) void refresh();
}

for (const store of [useHost, useProject]) store.subscribe(follow);
