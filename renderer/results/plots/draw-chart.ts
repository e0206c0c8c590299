import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { logarithmicTicks, tickLabels } from '../../../solver/results/ticks.ts';
import { formatNumber } from '../../widgets/format.ts';
import type { Curve, Plot } from './plot.ts';

// uPlot's faceted mode, because each curve has its own x, and one round a body doubles back.

export interface Palette {
  text: string;
  grid: string;
  font: string;
  series: string[];
}

export interface ChartEvents {
  /** The user dragged across this span of x. */
  select?(span: [number, number]): void;
  hover?(point: { label: string; x: number; y: number } | null): void;
}

type Range = [number, number];

export const colorOfCurve = ({ series }: Palette, index: number): string => series[index % series.length];

function extentOf(values: number[], margin: number): Range {
  const known = values.filter(Number.isFinite);
  if (known.length === 0) return [0, 1];
  const low = known.reduce((least, value) => Math.min(least, value));
  const high = known.reduce((most, value) => Math.max(most, value));
  const room = Math.max(margin * (high - low), 1e-5 * Math.abs(high), high === low && high === 0 ? 1 : 0);
  return [low - room, high + room];
}

function xRangeOf({ xRange, curves, logarithmicX }: Plot): Range {
  if (xRange && xRange[1] > xRange[0]) return xRange;
  const values = curves.flatMap(({ x }) => x);
  if (!logarithmicX) return extentOf(values, 0.02);
  const [low, high] = extentOf(values.map(Math.log10), 0.02);
  return [10 ** low, 10 ** high];
}

/** uPlot's own are nine to a decade, of which it labels an uneven few. */
const LOGARITHMIC_TICKS: uPlot.Axis = {
  splits: (_chart, _axis, least, most) => logarithmicTicks(least, most).filter((tick) => tick >= least && tick <= most),
  filter: (_, ticks) => ticks,
  values: (_, ticks) => tickLabels(ticks),
};

function yRangeOf(plot: Plot): Range {
  const [from, to] = xRangeOf(plot);
  const start = Math.max(from, plot.settlesAt ?? from);
  const values = plot.curves.flatMap(({ x, y }) => y.filter((_, index) => x[index] >= start && x[index] <= to));
  if (!plot.logarithmicY) return extentOf(values, 0.1);
  const [low, high] = extentOf(values.map(Math.log10), 0.01);
  return [10 ** Math.floor(low), 10 ** Math.ceil(high)];
}

function pathOf(chart: uPlot, { x, y, style }: Curve): Path2D {
  const path = new Path2D();
  const radius = 2.6 * uPlot.pxRatio;
  let joined = false;
  for (const [index, value] of y.entries()) {
    const [left, top] = [chart.valToPos(x[index], 'x', true), chart.valToPos(value, 'y', true)];
    const known = Number.isFinite(left + top);
    if (known && style !== 'points') path[joined ? 'lineTo' : 'moveTo'](left, top);
    if (known && (style.endsWith('points') || y.length === 1)) {
      path.moveTo(left + radius, top);
      path.arc(left, top, radius, 0, 2 * Math.PI);
      path.moveTo(left, top);
    }
    joined = known;
  }
  return path;
}

function drawBandAndMarks(chart: uPlot, { band, marks = [] }: Plot, palette: Palette): void {
  const { ctx: context, bbox: box } = chart;
  const place = (x: number): number => Math.min(box.left + box.width, Math.max(box.left, chart.valToPos(x, 'x', true)));
  context.save();
  context.fillStyle = `${palette.series[0]}1c`;
  if (band) context.fillRect(place(band[0]), box.top, place(band[1]) - place(band[0]), box.height);
  context.fillStyle = palette.text;
  context.font = `${11 * uPlot.pxRatio}px ${palette.font}`;
  context.textBaseline = 'top';
  let clearFrom = -Infinity;
  for (const { x, label } of marks.toSorted((one, other) => one.x - other.x)) {
    const left = chart.valToPos(x, 'x', true);
    if (left !== place(x)) continue;
    for (let top = 0; top < box.height; top += 6 * uPlot.pxRatio) {
      context.fillRect(Math.round(left), box.top + top, uPlot.pxRatio, 3 * uPlot.pxRatio);
    }
    const width = context.measureText(label).width + 6 * uPlot.pxRatio;
    const flipped = left + width > box.left + box.width;
    context.textAlign = flipped ? 'left' : 'right';
    if (left - (flipped ? width : 0) > clearFrom)
      context.fillText(label, left + (flipped ? -width : width), box.top + 2);
    clearFrom = left + width;
  }
  context.restore();
}

function nearestPoint(chart: uPlot, curves: Curve[]): Parameters<NonNullable<ChartEvents['hover']>>[0] {
  const { left = -1, top = -1 } = chart.cursor;
  let [nearest, least]: [ReturnType<typeof nearestPoint>, number] = [null, left < 0 ? 0 : Infinity];
  for (const { label, x, y } of curves) {
    for (const [index, value] of y.entries()) {
      const distance = Math.hypot(3 * (chart.valToPos(x[index], 'x') - left), chart.valToPos(value, 'y') - top);
      if (distance < least) [nearest, least] = [{ label, x: x[index], y: value }, distance];
    }
  }
  return nearest;
}

export const chartData = ({ curves }: Plot): uPlot.AlignedData =>
  [null, ...curves.map(({ x, y }) => [x, y])] as unknown as uPlot.AlignedData;

/** Makes a chart of whatever `current` gives. While the curves' names and styles stay the same, `setData` redraws it. */
export function drawChart(parent: HTMLElement, current: () => Plot, palette: Palette, events: ChartEvents = {}): uPlot {
  const plot = current();
  const { names } = plot;
  const axis = (label: string): uPlot.Axis => ({
    label,
    labelSize: 16,
    stroke: palette.text,
    font: `11px ${palette.font}`,
    labelFont: `11px ${palette.font}`,
    gap: 3,
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => (tick === null ? '' : formatNumber(tick, 7))),
  });
  const longestTick = (ticks: string[] | null): number => Math.max(3, ...(ticks ?? []).map(({ length }) => length));
  const series = plot.curves.map(
    ({ style }, index): uPlot.Series => ({
      facets: [{ scale: 'x' }, { scale: 'y' }],
      stroke: colorOfCurve(palette, index),
      width: 1.5,
      dash: style === 'dashed' ? [5 * uPlot.pxRatio, 3 * uPlot.pxRatio] : undefined,
      paths: (chart) => ({ stroke: pathOf(chart, current().curves[index]) }),
    }),
  );
  const onSelect = (chart: uPlot): void => {
    const { left, width } = chart.select;
    chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > 4) events.select?.([chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x')]);
  };
  const options: uPlot.Options = {
    mode: 2,
    width: parent.clientWidth,
    height: parent.clientHeight,
    padding: [6, 14, 2, 4],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, dataIdx: () => null, drag: { x: true, y: false, setScale: false } },
    scales: {
      x: { time: false, distr: plot.logarithmicX ? 3 : 1, range: () => xRangeOf(current()) },
      y: { distr: plot.logarithmicY ? 3 : 1, range: () => yRangeOf(current()) },
    },
    axes: [
      {
        ...axis(plot.xLabel),
        size: 18,
        space: 70,
        ...(names && { splits: [...names.keys()], values: () => names }),
        ...(plot.logarithmicX && LOGARITHMIC_TICKS),
      },
      { ...axis(plot.yLabel), space: 24, size: (_, ticks) => 10 + 6.5 * longestTick(ticks) },
    ],
    series: [{}, ...series],
    hooks: {
      drawAxes: [(chart) => drawBandAndMarks(chart, current(), palette)],
      setSelect: [onSelect],
      setCursor: [(chart) => events.hover?.(nearestPoint(chart, current().curves))],
    },
  };
  return new uPlot(options, chartData(plot), parent);
}
