import type { RunKey } from '../picture.ts';
import type { Curve, Overlay, PlotAnswer, PlotRequest } from '../plots/plot.ts';
import type { Frame } from './frame.ts';
import { forcePlot, healthPlot, probePlot, spectrumPlot } from './history-plots.ts';
import { linePlot } from './line-plot.ts';
import { filesOf } from './run-files.ts';
import { studyPlot } from './study-plot.ts';
import { surfacePlot } from './surface-plot.ts';

/** A long curve is drawn from the extremes of so many stretches of it. */
const STRETCHES = 1500;
const HISTORY_PLOTS = { forces: forcePlot, spectrum: spectrumPlot, probes: probePlot, health: healthPlot };

export type FrameOf = (run: RunKey) => Promise<Frame | null>;

async function plotOfRun(run: RunKey, request: PlotRequest, frameOf: FrameOf): Promise<PlotAnswer> {
  const { kind } = request;
  if (kind === 'study') return studyPlot(request);
  if (kind === 'surface' || kind === 'line') {
    const frame = await frameOf(run);
    return frame ? (kind === 'line' ? linePlot : surfacePlot)(frame, request) : 'This run has no frame yet.';
  }
  const files = filesOf(run);
  const record = await files.record();
  return record ? HISTORY_PLOTS[kind](files, record, request.options) : 'This run has not begun.';
}

function overlayCurve({ name, columns, x, y }: Overlay): Curve {
  const [xs, ys] = [x, y].map((column) => (columns[column] ?? []).map((value) => value ?? Number.NaN));
  return { label: name, x: xs, y: ys, style: xs.length > 200 ? 'dashed' : 'points' };
}

/** A plot of one run, with the other runs and the tables that the user laid over it. */
export async function makePlot(request: PlotRequest, frameOf: FrameOf): Promise<PlotAnswer> {
  const plot = await plotOfRun(request.run, request, frameOf);
  if (typeof plot === 'string') return plot;
  for (const run of request.kind === 'study' ? [] : request.compared) {
    const other = await plotOfRun(run, request, frameOf);
    if (typeof other === 'string') continue;
    for (const curve of other.curves)
      plot.curves.push({ ...curve, label: `${curve.label}, ${run.name}`, style: 'dashed' });
    if (plot.xRange && other.xRange) plot.xRange[1] = Math.max(plot.xRange[1], other.xRange[1]);
  }
  plot.curves.push(...request.overlays.filter(({ kind }) => kind === request.kind).map(overlayCurve));
  return plot;
}

/** Few enough points to draw at once, with every peak kept. Those well past `end` are dropped. */
export function thinCurve(curve: Curve, end = Infinity): Curve {
  const count = Math.min(curve.x.length, curve.x.findLastIndex((x) => x <= end) + 2);
  const stretch = Math.ceil(count / STRETCHES);
  const kept = new Set<number>();
  for (let first = 0; first < count; first += stretch) {
    const indices = Array.from({ length: Math.min(stretch, count - first) }, (_, step) => first + step);
    const lowest = indices.reduce((best, index) => (curve.y[index] < curve.y[best] ? index : best));
    const highest = indices.reduce((best, index) => (curve.y[index] > curve.y[best] ? index : best));
    const gap = indices.find((index) => Number.isNaN(curve.y[index])) ?? lowest;
    for (const index of [lowest, highest, gap].sort((one, other) => one - other)) kept.add(index);
  }
  const pick = (values: number[]): number[] => Array.from(kept, (index) => values[index]);
  return { ...curve, x: pick(curve.x), y: pick(curve.y) };
}
