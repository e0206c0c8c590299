import { useEffect, useRef, useState } from 'react';
import type { RunInfo } from '../../../electron/host/api.ts';
import { METHOD_TITLES } from '../../../solver/results/comparison.ts';
import { useHost } from '../../state/host.ts';
import { messageOf } from '../../widgets/index.ts';
import type { PlotKind, PlotRequest } from '../plots/plot.ts';
import { keyOf, studyOf } from './runs.ts';
import { savedDisplay, savedOptions, savedOverlays } from './saved.ts';
import { coalesce } from './worker.ts';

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

export function plotRequest(kind: PlotKind, run: RunInfo): PlotRequest {
  const { runs } = useHost.getState();
  const options = savedOptions.get();
  return {
    kind,
    run: keyOf(run),
    compared: runs.filter(({ id }) => id !== run.id && options.compared.includes(id)).map(keyOf),
    study:
      kind === 'methods'
        ? studyOf(runs, run, 'method').map((other) => ({
            ...keyOf(other),
            name: METHOD_TITLES[other.study?.method ?? ''] ?? other.name,
          }))
        : studyOf(runs, run, 'mesh')
            .filter(({ state }) => state === 'finished')
            .map(keyOf),
    options,
    display: savedDisplay.get(),
    overlays: savedOverlays.get(),
  };
}
