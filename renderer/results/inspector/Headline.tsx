import type { ReactNode } from 'react';
import type { RunInfo } from '../../../electron/host/api.ts';
import { formatNumber, Notice } from '../../widgets/index.ts';
import { SETTLED_DRIFT } from '../plots/plot.ts';
import { useBodyFigures, useFigures } from '../state/figures.ts';
import { hasEnded } from '../state/runs.ts';

/** Fixed decimals, so that a figure that is zero but for round-off reads as zero. */
export const formatCoefficient = (value: number): string =>
  Math.abs(value) < 100 ? (Number(value.toFixed(3)) + 0).toFixed(3) : formatNumber(value);

export const formatDrag = (value: number): string =>
  Math.abs(value) < 0.1 && Math.abs(value) > 1e-3 ? value.toPrecision(3) : formatCoefficient(value);

/** The figures that most runs are made for. */
export function Headline({ run }: { run: RunInfo }): ReactNode {
  const body = useBodyFigures();
  const { response, gauges } = useFigures() ?? {};
  if (!body || run.state === 'diverged') return null;
  const figures = response?.map(([name, value, unit]) => [
    `${name}, ${unit}`,
    `${name} over wave amplitude`,
    formatNumber(value, 3),
  ]) ?? [
    ['Drag Cd', 'Drag coefficient', formatDrag(body.meanCd)],
    ['Lift Cl', 'Lift coefficient', formatCoefficient(body.meanCl)],
    ['Strouhal', 'Shedding Strouhal number', body.strouhal?.toFixed(3) ?? '–'],
  ];
  // At a free surface the drag is seldom meant to settle.
  const settled = body.drift <= SETTLED_DRIFT || Boolean(gauges);
  const [from, to] = body.window.map((time) => formatNumber(time, 3));
  return (
    <>
      <div className="headline">
        {figures.map(([title, label, value]) => (
          <div key={title}>
            <span className="muted">{title}</span>
            <output aria-label={label} aria-live="off">
              {value}
            </output>
          </div>
        ))}
        <p className="muted truncate">
          {body.name}, {response ? 'over the waves’ amplitude' : `mean from ${from} to ${to} s`}
          {settled || (hasEnded(run) && run.state !== 'unfinished') ? '' : ', still settling'}
        </p>
      </div>
      {!settled && run.state === 'finished' && (
        <Notice tone="warning">
          The drag was still moving by {formatNumber(100 * body.drift, 2)}%. Extend the run.
        </Notice>
      )}
    </>
  );
}
