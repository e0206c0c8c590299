import { Download, Waves } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHost } from '../../state/host.ts';
import { Button, Empty, Menu, reportError, Select } from '../../widgets/index.ts';
import { useExports } from '../export/exports.ts';
import { useSelectedRun } from '../state/runs.ts';
import { savedRun } from '../state/saved.ts';
import { useLayout, useViewer } from '../state/viewer.ts';
import { FieldSection, LayerSections } from './FieldSections.tsx';
import { Headline } from './Headline.tsx';
import { GoOnButton, RunNotices } from './RunNotices.tsx';
import { SurfaceSection } from './SurfaceSection.tsx';

function RunSummary(): ReactNode {
  const runs = useHost((state) => state.runs);
  const run = useSelectedRun();
  const exports = useExports().map((item) => ({ ...item, run: () => item.run().catch(reportError) }));
  if (!run) return null;
  const options = runs.map(({ id, name, stale }) => ({ value: id, label: stale ? `${name} (stale)` : name }));
  return (
    <div className="run-summary section stack">
      <div className="row">
        <Select label="Run shown" value={run.id} options={options} onChange={savedRun.set} />
        <GoOnButton run={run} />
        <Menu items={exports}>
          <Button icon={Download}>Export</Button>
        </Menu>
      </div>
      <Headline run={run} />
      <RunNotices run={run} />
    </div>
  );
}

export function ResultsInspector(): ReactNode {
  const hasRuns = useHost(({ runs }) => runs.length > 0);
  const layout = useLayout();
  const hasBodies = useViewer(({ picture }) => Boolean(picture?.shapes.body ?? picture?.shapes.outline));
  if (!hasRuns) {
    return (
      <Empty icon={Waves} title="No results yet">
        Press Run, and the wake is drawn as it forms.
      </Empty>
    );
  }
  return (
    <>
      <RunSummary />
      {layout && <FieldSection layout={layout} />}
      {layout && hasBodies && <SurfaceSection layout={layout} />}
      {layout && <LayerSections layout={layout} />}
    </>
  );
}
