import { type CSSProperties, type ReactNode, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type uPlot from 'uplot';
import { token, useTheme } from '../../state/theme.ts';
import { formatNumber } from '../../widgets/index.ts';
import { chartData, drawChart } from './draw-chart.ts';
import { type Plot, SERIES_COLORS } from './plot.ts';

interface ChartProps {
  plot: Plot;
  /** Takes the span that the user drags across, or null on a double click. Without it, dragging zooms. */
  onSpan?(span: [number, number] | null): void;
}

export const colorOfSeries = (index: number): string => `var(--series-${(index % SERIES_COLORS) + 1})`;

export function CurveKeys({ curves }: Pick<Plot, 'curves'>): ReactNode {
  return (
    <ul className="chart-keys row grow" aria-label="Curves">
      {curves.map(({ label, style }, index) => (
        <li
          // biome-ignore lint/suspicious/noArrayIndexKey: two curves may share a name
          key={index}
          className="truncate"
          data-style={style}
          style={{ '--color': colorOfSeries(index) } as CSSProperties}
        >
          {label}
        </li>
      ))}
    </ul>
  );
}

export function Chart({ plot: whole, onSpan }: ChartProps): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(null);
  const [zoom, setZoom] = useState<{ label: string; span: [number, number] } | null>(null);
  const [hovered, setHovered] = useState('');
  const theme = useTheme((state) => state.theme);
  const plot = zoom?.label === whole.xLabel ? { ...whole, xRange: zoom.span } : whole;
  const latest = useRef(plot);
  latest.current = plot;
  const choose = (span: [number, number] | null): void =>
    onSpan ? onSpan(span) : setZoom(span && { label: plot.xLabel, span });
  const select = useEffectEvent(choose);
  const structure = JSON.stringify([
    plot.xLabel,
    plot.yLabel,
    plot.logarithmicX,
    plot.logarithmicY,
    plot.names,
    plot.curves.map(({ style }) => style),
  ]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: uPlot is set up for one structure and one theme
  useLayoutEffect(() => {
    const parent = holder.current as HTMLElement;
    const series = Array.from({ length: SERIES_COLORS }, (_, index) => token(`--series-${index + 1}`));
    const palette = { text: token('--text-muted'), grid: token('--border'), font: token('--font'), series };
    const made = drawChart(parent, () => latest.current, palette, {
      select,
      hover: (point) => setHovered(point ? `${point.label} ${formatNumber(point.y)} at ${formatNumber(point.x)}` : ''),
    });
    const sizes = new ResizeObserver(() => made.setSize({ width: parent.clientWidth, height: parent.clientHeight }));
    sizes.observe(parent);
    chart.current = made;
    return () => {
      sizes.disconnect();
      made.destroy();
    };
  }, [structure, theme]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: these two make up the plot
  useLayoutEffect(() => chart.current?.setData(chartData(latest.current)), [whole, zoom]);

  return (
    <figure className="chart" aria-label={`${plot.yLabel} against ${plot.xLabel}`} onDoubleClick={() => choose(null)}>
      <figcaption className="row">
        <CurveKeys curves={plot.curves} />
        <span className="muted truncate">{hovered}</span>
      </figcaption>
      <div ref={holder} className="chart-area" />
    </figure>
  );
}
