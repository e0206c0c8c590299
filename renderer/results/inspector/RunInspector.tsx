import { Copy, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RunInfo } from '../../../electron/host/api.ts';
import { host } from '../../../electron/host/client.ts';
import { useHost } from '../../state/host.ts';
import {
  Field,
  formatCount,
  formatDuration,
  formatNumber,
  IconButton,
  Readout,
  reportError,
  Section,
  TextField,
  toast,
} from '../../widgets/index.ts';
import { deleteRun, describeTime, hasEnded, STATE_LABELS, STUDY_RATIO, useSelectedRun } from '../state/runs.ts';
import { savedRun } from '../state/saved.ts';
import { CompareButton } from './CompareButton.tsx';
import { GoOnButton, RunNotices } from './RunNotices.tsx';
import { StudyButton } from './StudyButton.tsx';
import { SweepButton } from './SweepDialog.tsx';

async function copyPath({ folder }: RunInfo): Promise<void> {
  await navigator.clipboard.writeText(folder);
  toast('The path is copied.');
}

function RunDetails({ run }: { run: RunInfo }): ReactNode {
  const { summary, progress } = run;
  // The summary of an unfinished run is that of its start.
  const counted = run.state !== 'unfinished';
  const seconds = summary && summary.seconds.setup + summary.seconds.stepping + summary.seconds.output;
  const mismatch = Math.max(...(summary?.bodies ?? []).map(({ surfaceForceError }) => surfaceForceError));
  return (
    <>
      <RunNotices run={run} />
      <Field label="Name">
        <TextField
          label="Name of the run"
          value={run.name}
          check={(name) => (name.trim() ? undefined : 'Enter a name.')}
          onChange={(name) => host.renameRun(run.id, name).catch(reportError)}
        />
      </Field>
      <Readout label="Simulated">{describeTime(run)}</Readout>
      {counted && <Readout label="Steps">{formatCount(progress?.steps ?? summary?.steps ?? 0)}</Readout>}
      {summary && <Readout label="Cells">{formatCount(summary.cells)}</Readout>}
      {counted && seconds !== null && <Readout label="Wall time">{formatDuration(seconds)}</Readout>}
      {mismatch >= 0 && (
        <Readout label="Force check" help="How far the integral of the surface stress is from the total force.">
          {formatNumber(100 * mismatch, 2)}%
        </Readout>
      )}
      <Field label="Folder" help="Open fields.pvd or surface.pvd there in ParaView.">
        <span className="grow truncate" title={run.folder}>
          {run.folder}
        </span>
        <IconButton icon={Copy} label="Copy the folder’s path" onClick={() => copyPath(run).catch(reportError)} />
      </Field>
      <Field label="">
        <GoOnButton run={run} />
      </Field>
    </>
  );
}

export function RunInspector(): ReactNode {
  const runs = useHost((state) => state.runs);
  const selected = useSelectedRun();
  return (
    <>
      <Section
        title="Grid study"
        help={`Runs three meshes, each with cells ${STUDY_RATIO} times smaller than the last, for an error bar on the forces.`}
      >
        <StudyButton />
      </Section>
      <Section
        title="Compare methods"
        help="Runs the case under each method, for force, slip, surface stress and cost side by side."
      >
        <CompareButton />
      </Section>
      <Section title="Sweep" help="Runs the case for several values of its keys, for one table and its plots.">
        <SweepButton />
      </Section>
      <Section title="Runs">
        {runs.length === 0 && <p className="muted">None yet. Each run is kept, to be compared with later ones.</p>}
        <ul className="run-list" aria-label="Runs">
          {runs.map((run) => (
            <li key={run.id} className="row">
              <button
                type="button"
                className="list-row"
                aria-current={run === selected}
                onClick={() => savedRun.set(run.id)}
              >
                <span className="run-dot" data-state={run.state} />
                <span className="grow truncate">{run.name}</span>
                {run.stale && <span className="badge">Stale</span>}
                <span className="muted">{STATE_LABELS[run.state]}</span>
              </button>
              <IconButton
                icon={run.link ? X : Trash2}
                label={run.link ? `Remove ${run.name} from the list` : `Delete ${run.name}`}
                disabled={!hasEnded(run)}
                onClick={() => deleteRun(run).catch(reportError)}
              />
            </li>
          ))}
        </ul>
        {selected && <RunDetails run={selected} />}
      </Section>
    </>
  );
}
