import { FastForward, Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { RunInfo } from '../../../electron/host/api.ts';
import {
  ask,
  Button,
  CancelOr,
  Dialog,
  Field,
  formatNumber,
  Notice,
  NumberField,
  reportError,
} from '../../widgets/index.ts';
import {
  canResume,
  describeEnd,
  describeTime,
  hasEnded,
  resumeRun,
  timeReached,
  warningsOf,
  wentWrong,
} from '../state/runs.ts';

function ExtendDialog({ run, answer }: { run: RunInfo; answer(end: number | null): void }): ReactNode {
  const [end, setEnd] = useState(2 * run.end);
  const reached = formatNumber(timeReached(run));
  const error = end > timeReached(run) ? undefined : `Enter a time after ${reached} s.`;
  const footer = (
    <CancelOr onCancel={() => answer(null)} data-autofocus disabled={error !== undefined} onClick={() => answer(end)}>
      Extend
    </CancelOr>
  );
  const description = `It goes on from ${reached} s with the case that it began with, and keeps its results so far.`;
  return (
    <Dialog title={`Extend “${run.name}”`} description={description} footer={footer} onClose={() => answer(null)}>
      <Field label="New end" error={error}>
        <NumberField label="New end" unit="s" value={end} onChange={setEnd} />
      </Field>
    </Dialog>
  );
}

export async function extendRun(run: RunInfo): Promise<void> {
  const end = await ask<number>((answer) => <ExtendDialog run={run} answer={answer} />);
  if (end !== null) await resumeRun(run, end);
}

/** Takes an idle run on: to its end if it fell short, else further. */
export function GoOnButton({ run }: { run: RunInfo }): ReactNode {
  if (!run.resumable) return null;
  return canResume(run) ? (
    <Button icon={Play} onClick={() => resumeRun(run).catch(reportError)}>
      Resume
    </Button>
  ) : (
    <Button icon={FastForward} onClick={() => extendRun(run).catch(reportError)}>
      Extend…
    </Button>
  );
}

/** What the user must know before trusting a run's results. */
export function RunNotices({ run }: { run: RunInfo }): ReactNode {
  const cutShort = hasEnded(run) && run.state !== 'finished';
  const missing = run.link?.missing ?? [];
  return (
    <>
      {cutShort && (
        <Notice tone={wentWrong(run) ? 'error' : run.message && run.state !== 'unfinished' ? 'warning' : 'info'}>
          {run.message || wentWrong(run) ? describeEnd(run) : `${run.name} was stopped at ${describeTime(run)}.`}
        </Notice>
      )}
      {warningsOf(run).map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {missing.length > 0 && (
        <Notice tone="warning">
          The run’s folder lacks {missing.map((path) => `“${path}”`).join(', ')}. Import what is missing before you run
          the case again.
        </Notice>
      )}
      {run.stale && (
        <Notice tone="warning">The case has changed since this run. Run again to bring the results up to date.</Notice>
      )}
    </>
  );
}
