import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSelection } from '../../state/selection.ts';
import { useHideSetup } from '../../viewport/hooks.ts';
import { Overlay } from '../../viewport/Overlay.tsx';
import { Notice } from '../../widgets/index.ts';
import { hasEnded, STATE_LABELS, useSelectedRun } from '../state/runs.ts';
import { useViewer } from '../state/viewer.ts';
import { CursorValue } from './CursorValue.tsx';
import { Handles } from './Handles.tsx';
import { Layers } from './Layers.tsx';
import { Legends } from './Legends.tsx';
import { TimeBar } from './TimeBar.tsx';

const NO_FRAME = 'No frame to show yet. A run saves one at its end, and others as often as output.fieldsEvery says.';

export function ResultsScene(): ReactNode {
  const inView = useSelection(({ stage }) => stage === 'results');
  const { picture, layout, error, times } = useViewer();
  const run = useSelectedRun();
  useHideSetup(inView && picture !== null);
  if (!inView || !run) return null;
  const awaited = run.state === 'unfinished' && times.length === 0 ? NO_FRAME : null;
  const notice = error ?? picture?.notice ?? awaited;
  return (
    <>
      {picture && layout && (
        <>
          <Layers picture={picture} />
          <Handles layout={layout} />
          <CursorValue picture={picture} />
          <Overlay at={layout.dimension === 2 ? 'top-right' : 'bottom-right'}>
            <Legends legends={picture.legends} />
          </Overlay>
          <Overlay at="bottom">
            <TimeBar time={picture.time} live={!hasEnded(run)} />
          </Overlay>
        </>
      )}
      <div className="scene-notice">
        {notice && (
          <div className="card">
            <Notice tone={error ? 'error' : 'info'}>{notice}</Notice>
          </div>
        )}
        {!notice && !picture && !hasEnded(run) && (
          <p className="card row scene-waiting">
            <LoaderCircle className="spin" /> {STATE_LABELS[run.state]}…
          </p>
        )}
      </div>
    </>
  );
}
