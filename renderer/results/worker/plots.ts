import type { RunKey } from '../picture.ts';
import { CHOICES, type Curve, type Overlay, type PlotAnswer, type PlotRequest, SERIES_COLORS } from '../plots/plot.ts';
import { deformationPlot } from './deformation-plot.ts';
import { mooringPlot, responsePlot } from './floating.ts';
import type { Frame } from './frame.ts';
import { gaugePlot } from './gauge-plot.ts';
import { forcePlot, healthPlot, motionPlot, probePlot, spectrumPlot } from './history-plots.ts';
import { linePlot } from './line-plot.ts';
import { filesOf } from './run-files.ts';
import { soundPlot } from './sound-plots.ts';
import { studyPlot } from './study-plot.ts';
import { surfacePlot } from './surface-plot.ts';
import { drivingPlot, scalarPlot } from './transport-plots.ts';

const HISTORY_PLOTS = {
  forces: forcePlot,
  spectrum: spectrumPlot,
  probes: probePlot,
  gauges: gaugePlot,
  health: healthPlot,
  motion: motionPlot,
  response: responsePlot,
  moorings: mooringPlot,
  deformation: deformationPlot,
  scalar: scalarPlot,
  driving: drivingPlot,
  sound: soundPlot,
};

export type FrameOf = (run: RunKey) => Promise<Frame | null>;

async function plotOfRun(run: RunKey, request: PlotRequest, frameOf: FrameOf): Promise<PlotAnswer> {
  const { kind } = request;
  if (kind === 'study') return studyPlot(request);
  if (kind === 'sweep') return 'A sweep is plotted from the summaries of its runs.';
  if (kind === 'methods') return methodsPlot(request, frameOf);
  if (kind === 'surface' || kind === 'line') {
    const frame = await frameOf(run);
    return frame ? (kind === 'line' ? linePlot : surfacePlot)(frame, request) : 'This run has no frame yet.';
  }
  const files = filesOf(run);
  const record = await files.record();
  return record ? HISTORY_PLOTS[kind](files, record, request.options) : 'This run has not begun.';
}

/** One curve for each method of a comparison. Stresses are those of each run's last frame. */
async function methodsPlot(request: PlotRequest, frameOf: FrameOf): Promise<PlotAnswer> {
  const { comparison } = request.options;
  const choice =
    comparison === 'cp' || comparison === 'cf'
      ? ({ kind: 'surface', surface: comparison } as const)
      : comparison === 'slip'
        ? ({ kind: 'health', health: comparison } as const)
        : ({ kind: 'forces', force: comparison === 'cl' ? 'cl' : 'cd' } as const);
  const single = { ...request, kind: choice.kind, options: { ...request.options, ...choice } };
  let whole: PlotAnswer = 'No run of the comparison has begun.';
  const curves: Curve[] = [];
  for (const run of request.study) {
    const plot = await plotOfRun(run, single, frameOf);
    if (typeof plot === 'string') continue;
    const joined = (axis: 'x' | 'y'): number[] =>
      plot.curves.flatMap((curve) => curve[axis].concat(plot.curves.length > 1 ? Number.NaN : []));
    curves.push({
      label: run.name,
      x: joined('x'),
      y: joined('y'),
      style: curves.length < SERIES_COLORS ? 'line' : 'dashed',
    });
    // The run that got furthest sets the axes.
    if (typeof whole === 'string' || (plot.xRange?.[1] ?? 0) > (whole.xRange?.[1] ?? 0)) whole = plot;
  }
  if (typeof whole === 'string') return whole;
  const { xLabel, yLabel, xRange, settlesAt, logarithmicY } = whole;
  return {
    xLabel,
    yLabel: choice.kind === 'forces' ? CHOICES.force[choice.force] : yLabel,
    xRange,
    settlesAt,
    logarithmicY,
    curves,
    facts: [],
  };
}

function overlayCurve({ name, columns, x, y }: Overlay): Curve {
  const [xs, ys] = [x, y].map((column) => (columns[column] ?? []).map((value) => value ?? Number.NaN));
  return { label: name, x: xs, y: ys, style: xs.length > 200 ? 'dashed' : 'points' };
}

/** A plot of one run, with the other runs and the tables that the user laid over it. */
export async function makePlot(request: PlotRequest, frameOf: FrameOf): Promise<PlotAnswer> {
  const plot = await plotOfRun(request.run, request, frameOf);
  if (typeof plot === 'string') return plot;
  for (const run of request.kind === 'study' || request.kind === 'methods' ? [] : request.compared) {
    const other = await plotOfRun(run, request, frameOf);
    if (typeof other === 'string') continue;
    for (const curve of other.curves)
      plot.curves.push({ ...curve, label: `${curve.label}, ${run.name}`, style: 'dashed' });
    if (plot.xRange && other.xRange) plot.xRange[1] = Math.max(plot.xRange[1], other.xRange[1]);
  }
  plot.curves.push(...request.overlays.filter(({ kind }) => kind === request.kind).map(overlayCurve));
  return plot;
}
