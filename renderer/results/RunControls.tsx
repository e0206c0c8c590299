import { Pause, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RunInfo } from '../../electron/host/api.ts';
import { Button, formatDuration, Progress, reportError, Tooltip } from '../widgets/index.ts';
import { formatDrag } from './inspector/Headline.tsx';
import { useBodyFigures } from './state/figures.ts';
import {
  describeTime,
  STATE_LABELS,
  startRun,
  stopRun,
  timeReached,
  togglePause,
  useActiveRun,
  useSelectedRun,
} from './state/runs.ts';

export const RUN_SHORTCUT = 'mod+enter';

export const canPause = (run: RunInfo | undefined): boolean => run?.state === 'running' || run?.state === 'paused';

export function RunControls(): ReactNode {
  const run = useActiveRun();
  if (!run) {
    return (
      <Tooltip content="Run the case" shortcut={RUN_SHORTCUT}>
        <Button className="run-button" variant="primary" icon={Play} onClick={() => startRun().catch(reportError)}>
          Run
        </Button>
      </Tooltip>
    );
  }
  const paused = run.state === 'paused';
  const left = run.state === 'running' ? run.progress?.secondsLeft : null;
  return (
    <div className="row">
      <div className="run-progress stack">
        <div className="row">
          <span className="grow truncate">{describeTime(run)}</span>
          <span className="muted">
            {typeof left === 'number' ? `${formatDuration(left)} left` : STATE_LABELS[run.state]}
          </span>
        </div>
        <Progress label="Progress of the run" value={timeReached(run) / run.end} />
      </div>
      <Button
        className="run-button"
        variant={paused ? 'primary' : 'default'}
        icon={paused ? Play : Pause}
        disabled={!canPause(run)}
        onClick={() => togglePause(run).catch(reportError)}
      >
        {paused ? 'Continue' : 'Pause'}
      </Button>
      <Button icon={Square} disabled={run.state === 'stopping'} onClick={() => stopRun(run).catch(reportError)}>
        Stop
      </Button>
    </div>
  );
}

/** The run in view and its drag, for the status bar. */
export function RunStatus(): ReactNode {
  const run = useSelectedRun();
  const body = useBodyFigures();
  if (!run) return null;
  return (
    <output className="run-status row" aria-label="Run status" aria-live="off">
      <span className="run-dot" data-state={run.state} />
      <span className="truncate">{run.name}</span>
      <span className="muted">
        {STATE_LABELS[run.state]}
        {run.stale && ', stale'}
      </span>
      {body && run.state !== 'diverged' && <strong>Cd {formatDrag(body.meanCd)}</strong>}
    </output>
  );
}
