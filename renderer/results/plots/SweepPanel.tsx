import type { ReactNode } from 'react';
import type { RunInfo } from '../../../electron/host/api.ts';
import { type SweepPlot, sweepCaution, sweepPlot, sweepTable } from '../../../solver/results/sweep.ts';
import { useHost } from '../../state/host.ts';
import { Empty, Notice, Segmented } from '../../widgets/index.ts';
import { SweepButton } from '../inspector/SweepDialog.tsx';
import { studyOf } from '../state/runs.ts';
import { changeOptions, savedOptions } from '../state/saved.ts';
import { outcomesOfSweep } from '../state/sweep.ts';
import { Chart } from './Chart.tsx';
import { FigureTable } from './FigureTable.tsx';
import { optionsOf } from './PlotControls.tsx';
import { CHOICES } from './plot.ts';

function SweepChart({ plot }: { plot: SweepPlot | null }): ReactNode {
  if (!plot) return <Empty title="Nothing to plot">No finished run of the sweep has this figure.</Empty>;
  const { names } = plot;
  // The key drops a zoom, which may reach below zero, when the axis turns logarithmic.
  return (
    <Chart key={`${plot.logarithmicX}`} plot={{ ...plot, facts: [], xRange: names && [-0.5, names.length - 0.5] }} />
  );
}

/** One case under several values of its keys: their figures in a table, or one figure in a plot. */
export function SweepPanel({ run }: { run: RunInfo }): ReactNode {
  const runs = useHost((state) => state.runs);
  const outcomes = outcomesOfSweep(studyOf(runs, run, 'sweep'));
  const { sweep } = savedOptions.use();
  if (outcomes.length === 0) {
    return (
      <Empty title="How do the forces change with a setting?">
        Run the case for several values, for drag against Reynolds number or a lift polar.
        <SweepButton />
      </Empty>
    );
  }
  const caution = sweepCaution(outcomes);
  return (
    <div className="methods-panel sweep-panel">
      <Segmented
        label="What is shown of the sweep"
        value={sweep}
        options={optionsOf(CHOICES.sweep)}
        onChange={(next) => changeOptions({ sweep: next })}
      />
      {caution && sweep === 'table' && <Notice tone="warning">{caution}</Notice>}
      <div className="methods-body">
        {sweep === 'table' ? (
          <FigureTable label="Sweep" table={sweepTable(outcomes)} />
        ) : (
          <SweepChart plot={sweepPlot(outcomes, sweep)} />
        )}
      </div>
    </div>
  );
}
