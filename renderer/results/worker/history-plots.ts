import { dimensionOf } from '../../../solver/case/schema.ts';
import type { Columns } from '../../../solver/results/csv.ts';
import { withUnit } from '../../../solver/results/post/quantities.ts';
import { dynamicPressure } from '../../../solver/results/post/surface-loads.ts';
import { dominantFrequency, LIFT_FLOOR, meanAndRms, START_UP, spectrum } from '../../../solver/results/statistics.ts';
import { formatNumber } from '../../widgets/format.ts';
import {
  CHOICES,
  type Curve,
  type Fact,
  type Plot,
  type PlotAnswer,
  type PlotOptions,
  pageOfProbes,
} from '../plots/plot.ts';
import { averagingWindow } from './figures.ts';
import type { RunFiles, RunRecord } from './run-files.ts';

export type HistoryPlot = (files: RunFiles, record: RunRecord, options: PlotOptions) => Promise<PlotAnswer>;

const NO_BODY = 'This run has no body, and so no forces.';
export const NO_STEP = 'The first steps are not in yet.';
const PROBE_UNITS: Record<string, string> = { p: 'Pa', scalar: '' };
/** The prefix of each measure's columns in `motion.csv`, and its unit. */
const MOTION_COLUMNS = { position: ['', 'm'], velocity: ['v', 'm/s'], angle: ['r', '°'], spin: ['w', '°/s'] };

export const fact = (label: string, value: number, unit = '', digits = 4): Fact => ({
  label,
  value: `${formatNumber(value, digits)} ${unit}`.trim(),
});

export const lineCurve = (label: string, x: number[], y: number[]): Curve => ({ label, x, y, style: 'line' });

export function overTime(yLabel: string, curves: Curve[], facts: Fact[], band?: [number, number]): Plot {
  const end = curves[0].x.at(-1) ?? 0;
  return { xLabel: 'Time (s)', yLabel, curves, facts, band, xRange: [0, end], settlesAt: START_UP * end };
}

export const averages = (curves: Curve[], window: [number, number]): Fact[] =>
  curves.flatMap(({ label, x, y }) => {
    const { mean, rms } = meanAndRms(x, y, ...window);
    return [fact(`Mean ${label}`, mean), fact(`Rms ${label}`, rms, '', 3)];
  });

export function swingFacts(
  name: string,
  { time, [name]: values }: Columns,
  unit: string,
  [from, to]: [number, number],
): Fact[] {
  const within = values.filter((_, step) => time[step] >= from && time[step] <= to);
  const [least, most] = [Math.min, Math.max].map((pick) =>
    within.reduce((best, value) => pick(best, value), within[0]),
  );
  const frequency = dominantFrequency(time, values, from, to);
  return [
    fact(`Mean ${name}`, meanAndRms(time, values, from, to).mean, unit),
    fact(`Amplitude of ${name}`, (most - least) / 2, unit, 3),
    ...(frequency ? [fact(`Frequency of ${name}`, frequency, 'Hz', 3)] : []),
  ];
}

export const pathPlot = (label: string, columns: Columns, [across, up] = 'xy'): Plot => ({
  xLabel: `${across} (m)`,
  yLabel: `${up} (m)`,
  curves: [lineCurve(label, columns[across], columns[up])],
  facts: [across, up].map((axis) => fact(`Latest ${axis}`, columns[axis].at(-1) ?? 0, 'm')),
});

export async function forcesOn(files: RunFiles, { body }: PlotOptions): Promise<Columns | undefined> {
  const bodies = [...(await files.table('forces')).values()];
  return bodies[body] ?? bodies[0];
}

export const forcePlot: HistoryPlot = async (files, record, options) => {
  const forces = await forcesOn(files, options);
  if (!forces) return record.spec.bodies.length > 0 ? NO_STEP : NO_BODY;
  const columns = options.force === 'both' ? ['cd', 'cl'] : [options.force];
  const curves = columns.map((name) => lineCurve(name[0].toUpperCase() + name[1], forces.time, forces[name]));
  const window = averagingWindow(files, record, options, forces.time, forces.cl);
  const perSpan = dimensionOf(record.spec) === 2 ? '/m' : '';
  const yLabel = { c: 'Coefficient', f: `Force (N${perSpan})`, m: `Moment (N·m${perSpan})` }[columns[0][0]];
  return overTime(yLabel ?? '', curves, averages(curves, window), window);
};

export const probePlot: HistoryPlot = async (files, record, options) => {
  const probes = pageOfProbes([...(await files.table('probes'))], options);
  if (probes.length === 0) {
    return record.spec.probes.length > 0 ? NO_STEP : 'This run has no probes. Add one under Monitors, and run again.';
  }
  if (!(options.probe in probes[0][1])) return 'This run has no passive scalar.';
  const curves = probes.map(([name, columns]) => lineCurve(name, columns.time, columns[options.probe]));
  const forces = await forcesOn(files, options);
  const window = averagingWindow(files, record, options, forces?.time ?? curves[0].x, forces?.cl ?? curves[0].y);
  const yLabel = withUnit(CHOICES.probe[options.probe], PROBE_UNITS[options.probe] ?? 'm/s');
  return overTime(yLabel, curves, averages(curves, window), window);
};

export const spectrumPlot: HistoryPlot = async (files, record, options) => {
  const [forces, probes] = await Promise.all([forcesOn(files, options), files.table('probes')]);
  const [, wanted = '', place = ''] = /^(\S+) (.*)$/s.exec(options.signal) ?? [];
  const chosen = wanted in CHOICES.probe && probes.get(place)?.[wanted] !== undefined;
  const probe = chosen ? place : forces ? undefined : [...probes.keys()][0];
  const columns = probe === undefined ? forces : probes.get(probe);
  if (!columns) return record.spec.bodies.length + record.spec.probes.length > 0 ? NO_STEP : NO_BODY;
  const column = probe === undefined ? (options.signal === 'cd' ? 'cd' : 'cl') : chosen ? wanted : 'v';
  const [times, values] = [columns.time, columns[column]];

  const { reference } = record.summary;
  const window = averagingWindow(files, record, options, forces?.time ?? times, forces?.cl ?? values);
  const sizes: Record<string, number> = {
    p: dynamicPressure(reference),
    scalar: Math.abs(meanAndRms(times, values, ...window).mean),
  };
  const size = probe === undefined ? 1 : (sizes[column] ?? reference.velocity);
  const peak = dominantFrequency(times, values, ...window, LIFT_FLOOR * size);
  const { frequencies, amplitudes } = spectrum(times, values, ...window);
  if (frequencies.length === 0) return NO_STEP;
  const toStrouhal = (frequency: number): number => (frequency * reference.length) / reference.velocity;
  const label = probe === undefined ? `C${column[1]}` : `${column} at ${probe}`;
  const strouhal = peak && toStrouhal(peak);
  return {
    xLabel: 'Strouhal number f L / U',
    yLabel: 'Amplitude',
    curves: [lineCurve(label, Array.from(frequencies, toStrouhal), Array.from(amplitudes))],
    xRange: [0, Math.min(toStrouhal(frequencies[frequencies.length - 1]), strouhal ? 6 * strouhal : 2)],
    marks: strouhal ? [{ x: strouhal, label: `St ${formatNumber(strouhal, 3)}` }] : [],
    facts:
      peak && strouhal
        ? [
            fact('Strouhal number', strouhal),
            fact('Frequency', peak, 'Hz'),
            fact('Period', 1 / peak, 's'),
            fact('Periods averaged', peak * (window[1] - window[0]), '', 3),
          ]
        : [{ label: 'Strouhal number', value: 'none' }],
    note: peak ? undefined : 'No lasting oscillation of two periods or more in the averaging window.',
  };
};

export const motionPlot: HistoryPlot = async (files, record, options) => {
  const [{ spec }, { body, motion }] = [record, options];
  const bodies = [...(await files.table('motion')).values()];
  const columns = bodies[body] ?? bodies[0];
  if (!columns) return spec.bodies.length > 0 ? NO_STEP : 'This run has no body.';
  if (motion === 'xy' || motion === 'xz' || motion === 'yz') return pathPlot('Path', columns, motion);
  const [prefix, unit] = MOTION_COLUMNS[motion];
  const axes = dimensionOf(spec) === 3 ? 'xyz' : unit.startsWith('°') ? 'z' : 'xy';
  const curves = [...axes].map((axis) => lineCurve(axis, columns.time, columns[prefix + axis]));
  const facts = curves.map(({ label, y }) => {
    const ends = [Math.min, Math.max].map((pick) =>
      formatNumber(
        y.reduce((best, value) => pick(best, value)),
        3,
      ),
    );
    return { label: `Range of ${label}`, value: ends.join(' to ') };
  });
  // How a free body swings is a result, where that of a prescribed one is given.
  const isFree = (spec.bodies[body] ?? spec.bodies[0]).motion.type === 'free';
  const forces = await forcesOn(files, options);
  const window = isFree && forces ? averagingWindow(files, record, options, forces.time, forces.cl) : undefined;
  const moving = curves.filter(({ y }) => y.some((value) => value !== y[0]));
  const swings = window
    ? moving.flatMap(({ label, x, y }) => swingFacts(label, { time: x, [label]: y }, unit, window))
    : [];
  return { ...overTime(withUnit(CHOICES.motion[motion], unit), curves, [...swings, ...facts], window), settlesAt: 0 };
};

export const healthPlot: HistoryPlot = async (files, { spec }, { health }) => {
  const columns = (await files.table('health')).get('');
  if (!columns) return NO_STEP;
  const values = columns[health];
  if (!values) return 'This run has no free surface.';
  const units: Record<string, string> = {
    step: 's',
    kineticEnergy: dimensionOf(spec) === 2 ? 'J/m' : 'J',
    volume: dimensionOf(spec) === 2 ? 'm²' : 'm³',
  };
  const unit = units[health] ?? '';
  const largest = values.reduce((most, value) => Math.max(most, value));
  const facts = [fact('Latest', values[values.length - 1], unit, 3), fact('Largest', largest, unit, 3)];
  const curves = [lineCurve(CHOICES.health[health], columns.time, values)];
  const plot = overTime(withUnit(CHOICES.health[health], unit), curves, [
    ...facts,
    fact('Steps', values.length, '', 9),
  ]);
  return { ...plot, settlesAt: 0, logarithmicY: (health === 'divergence' || health === 'slip') && largest > 0 };
};
