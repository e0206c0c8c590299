import { useEffect, useRef, useState } from 'react';
import type { RunInfo } from '../../../electron/host/api.ts';
import { useHost } from '../../state/host.ts';
import { messageOf } from '../../widgets/index.ts';
import type { PlotKind, PlotRequest, RunFigures } from '../plots/plot.ts';
import { keyOf, studyOf } from './runs.ts';
import { savedDisplay, savedOptions, savedOverlays } from './saved.ts';
import { coalesce, worker } from './worker.ts';

/**
 * The worker's latest answer about `subject`, asked for again whenever `version` changes. The previous answer stays
 * meanwhile, so that a live plot does not flicker. A failure is answered by its message.
 */
export function useAnswer<Answer>(
  subject: string,
  version: unknown[],
  ask: () => Promise<Answer>,
): Answer | string | null {
  const [known, setKnown] = useState<{ subject: string; answer: Answer | string } | null>(null);
  const askNow = useRef(async () => {});
  askNow.current = async () => setKnown({ subject, answer: await ask().catch(messageOf) });
  const [refresh] = useState(() => coalesce(() => askNow.current()));
  // biome-ignore lint/correctness/useExhaustiveDependencies: these say when to ask, and `ask` says what
  useEffect(() => void refresh(), [subject, ...version]);
  return known?.subject === subject ? known.answer : null;
}

/** Changes whenever a run's files may have. */
export const progressOf = (run: RunInfo): string => `${run.name} ${keyOf(run).version} ${run.progress?.steps}`;

export function useFigures(run: RunInfo | undefined): RunFigures | null {
  const options = savedOptions.use();
  const answer = useAnswer(`${run?.id} ${run?.created}`, [run && progressOf(run), options], async () =>
    run ? worker.figures(keyOf(run), options) : null,
  );
  return typeof answer === 'string' ? null : answer;
}

export function plotRequest(kind: PlotKind, run: RunInfo): PlotRequest {
  const { runs } = useHost.getState();
  const options = savedOptions.get();
  return {
    kind,
    run: keyOf(run),
    compared: runs.filter(({ id }) => id !== run.id && options.compared.includes(id)).map(keyOf),
    study: studyOf(runs, run)
      .filter(({ state }) => state === 'finished')
      .map(keyOf),
    options,
    display: savedDisplay.get(),
    overlays: savedOverlays.get(),
  };
}
