import { host } from '../../../electron/host/client.ts';
import { thinLine } from '../../../solver/results/svg-plot.ts';
import type { Ray } from '../../viewport/space.ts';
import type { Display } from '../display.ts';
import type { Picture, Reading, RunKey } from '../picture.ts';
import type { PlotAnswer, PlotOptions, PlotRequest, RunFigures } from '../plots/plot.ts';
import { drawFrame, type Look } from './draw.ts';
import { runFigures } from './figures.ts';
import { Frame } from './frame.ts';
import { pickValue } from './pick.ts';
import { makePlot } from './plots.ts';
import { closeRunFiles, filesOf, type RunRecord } from './run-files.ts';
import { overlayTable, plotTable, sliceTable, surfaceTable } from './tables.ts';

/** The frame in view. */
let shown: Frame | null = null;
/** The last frames of the runs that are laid over a plot, by id and version. */
let compared = new Map<string, Frame>();

let waiting = new AbortController();

function shownFrame(): Frame {
  if (!shown) throw new Error('There is no result in view yet.');
  return shown;
}

async function plotOf(request: PlotRequest): Promise<PlotAnswer> {
  const known = compared;
  const used = new Map<string, Frame>();
  const plot = await makePlot(request, async (run) => {
    if (run === request.run) return shown?.files.key.id === run.id ? shown : null;
    const [files, key] = [filesOf(run), `${run.id} ${run.version}`];
    const [record, data] = known.has(key) ? [] : await Promise.all([files.record(), files.frame(Infinity)]);
    const frame = record && data ? new Frame(files, record, data, null) : known.get(key);
    if (frame) used.set(key, frame);
    return frame ?? null;
  });
  compared = used;
  return plot;
}

/** All that the page asks of the worker, which holds the frames so that the page never has to. */
export const service = {
  /**
   * Takes a frame into view: a saved one by its index, or the solver's own. Gives the times of the saved frames.
   * With no such frame, the one in view stays if it is of the same run.
   */
  async load(run: RunKey, source: number | 'live'): Promise<number[]> {
    const files = filesOf(run);
    waiting = new AbortController();
    const { signal } = waiting;
    if (shown?.files.key.id !== run.id) shown = null;
    const unlessInterrupted = (error: unknown): null => {
      if (signal.aborted) return null;
      throw error;
    };
    const data = await (source === 'live'
      ? host.liveFrame(run.id, signal).catch(unlessInterrupted)
      : files.frame(source));
    const record = await files.record();
    if (data && record && !signal.aborted) shown = new Frame(files, record, data, shown);
    return (await files.series('fields')).map(({ time }) => time);
  },
  /** Gives up the frame that `load` waits for. */
  interrupt: (): void => waiting.abort(),
  forget(): void {
    waiting.abort();
    shown = null;
    compared.clear();
    closeRunFiles();
  },

  draw: async (display: Display, look: Look): Promise<Picture | null> => shown && drawFrame(shown, display, look),
  pick: async (display: Display, ray: Ray, reach: number): Promise<Reading | null> =>
    shown && pickValue(shown, display, ray, reach),

  record: (run: RunKey): Promise<RunRecord | null> => filesOf(run).record(),
  figures: (run: RunKey, options: PlotOptions): Promise<RunFigures | null> => runFigures(filesOf(run), options),
  async plot(request: PlotRequest): Promise<PlotAnswer> {
    const plot = await plotOf(request);
    if (typeof plot === 'string') return plot;
    return { ...plot, curves: plot.curves.map((curve) => thinLine(curve, plot.xRange?.[1])) };
  },

  async plotTable(request: PlotRequest): Promise<Blob> {
    const plot = await plotOf(request);
    if (typeof plot === 'string') throw new Error(plot);
    return plotTable(plot);
  },
  surfaceTable: (): Blob => surfaceTable(shownFrame()),
  sliceTable: (display: Display): Promise<Blob> => sliceTable(shownFrame(), display),
  overlayTable,
};
