import { z } from 'zod';
import { describeSettings } from '../case/variations.ts';
import { brief } from '../setup/wording.ts';
import { FIGURES, type Figure, type FigureRow, figureRows, figureTable, type Outcome } from './comparison.ts';
import { csvTable } from './csv.ts';
import type { StyledLine } from './svg-plot.ts';

// One case under several values of its keys: what the window and the command line both show of it.

export const pointSchema = z.object({
  settings: z.array(z.tuple([z.string(), z.string()])),
  // JSON has no infinity, which a fluid with no viscosity gives.
  reynolds: z.number().catch(Infinity),
});
export type SweepPoint = z.output<typeof pointSchema>;
export type SweepOutcome = SweepPoint & Outcome;
type SweepRow = FigureRow<SweepOutcome>;

const COEFFICIENTS: Figure[] = ['meanCd', 'rmsCd', 'meanCl', 'rmsCl', 'strouhal'];
const STORED: Figure[] = [...COEFFICIENTS, 'slip', 'surfaceForceError', 'steps', 'seconds'];

/** Beyond these, the lift of a symmetric body would be a curve of rounding errors. */
const PLOTTED_DECIMALS = 8;
/** Positive values go on a logarithmic axis if the largest is more than this many times the least. */
const LOGARITHMIC_SPAN = 15;

export const SWEEP_PLOTS = {
  meanCd: FIGURES.meanCd,
  meanCl: FIGURES.meanCl,
  polar: 'Lift against drag',
  rmsCl: FIGURES.rmsCl,
  strouhal: 'Strouhal number',
} as const;

const keysOf = (rows: SweepPoint[]): string[] => rows[0]?.settings.map(([key]) => key) ?? [];
const differ = (values: unknown[]): boolean => new Set(values).size > 1;

export function sweepCsv(outcomes: (SweepOutcome & { folder: string })[]): string {
  const columns = ['reynolds', 'body', 'status', ...STORED, 'message', 'folder'] as const;
  const rows = figureRows(outcomes).map((row) => [
    ...row.settings.map(([, value]) => (Number.isFinite(Number(value)) ? Number(value) : value)),
    ...columns.map((column) => row[column]),
  ]);
  return csvTable([[...keysOf(outcomes), ...columns], ...rows]);
}

export const sweepTable = (outcomes: SweepOutcome[]): string[][] =>
  figureTable(
    figureRows(outcomes),
    [...keysOf(outcomes), 'Re'],
    ({ settings, reynolds }) => [...settings.map(([, value]) => value), `${brief(reynolds)}`],
    [...COEFFICIENTS, 'seconds'],
  );

/** A default reference follows the body, so turning or resizing one changes what its coefficients are divided by. */
export function sweepCaution(outcomes: SweepOutcome[]): string | undefined {
  const areas = outcomes.flatMap(({ summary }) => (summary?.bodies.length ? brief(summary.reference.area) : []));
  if (!differ(areas)) return undefined;
  return 'The reference area differs between the runs. To divide all forces by the same one, set reference.length, and in 3D reference.area.';
}

interface Abscissa {
  label: string;
  /** Of each row. */
  places: number[];
  /** Where the values are no numbers: the one at 0, at 1 and so on. */
  names?: string[];
}

function abscissaOf(rows: SweepRow[], column: number): Abscissa {
  const key = keysOf(rows)[column];
  const values = rows.map(({ settings }) => settings[column][1]);
  const reynolds = rows.map((row) => row.reynolds);
  const setsReynolds = /(viscosity|velocity)(\[\d\])?$/i.test(key) && !key.startsWith('bodies');
  if (setsReynolds && reynolds.every(Number.isFinite) && differ(reynolds.filter(sharesCurve(rows, column)))) {
    return { label: 'Reynolds number', places: reynolds };
  }
  // A number is a vector of one component.
  const vectors = values.map((value) =>
    value
      .replace(/^\[(.*)\]$/s, '$1')
      .split(',')
      .map(Number),
  );
  const changing = [...vectors[0].keys()].filter((index) => differ(vectors.map((vector) => vector[index])));
  if (changing.length <= 1 && vectors.flat().every(Number.isFinite)) {
    const [index = 0] = changing;
    return { label: vectors[0].length > 1 ? `${key}[${index}]` : key, places: vectors.map((vector) => vector[index]) };
  }
  const names = [...new Set(values)];
  return { label: key, places: values.map((value) => names.indexOf(value)), names };
}

const othersOf = ({ settings }: SweepRow, column: number): string => describeSettings(settings.toSpliced(column, 1));

/** Picks the rows whose other keys are as in the first. */
const sharesCurve =
  (rows: SweepRow[], column: number) =>
  (_: unknown, row: number): boolean =>
    othersOf(rows[row], column) === othersOf(rows[0], column);

export interface SweepPlot {
  xLabel: string;
  yLabel: string;
  curves: (Required<StyledLine> & { label: string })[];
  names?: string[];
  logarithmicX?: boolean;
}

/** Against the first key that takes several numbers, with a curve for each body and each value of the other keys. */
export function sweepPlot(outcomes: SweepOutcome[], kind: keyof typeof SWEEP_PLOTS): SweepPlot | null {
  const rows = figureRows(outcomes);
  const figure = kind === 'polar' ? 'meanCl' : kind;
  if (rows.every((row) => row[figure] === null)) return null;
  const abscissas = keysOf(rows).map((_, column) => abscissaOf(rows, column));
  const rank = ({ places, names }: Abscissa): number => (differ(places) ? (names ? 1 : 2) : 0);
  const column = abscissas.map(rank).indexOf(Math.max(...abscissas.map(rank)));
  const { label, places, names } = abscissas[column];
  const named = differ(rows.flatMap(({ body }) => body ?? []));
  const style = names && kind !== 'polar' ? 'points' : 'joined points';
  const curves = new Map<string, SweepPlot['curves'][number]>();
  for (const index of [...rows.keys()].sort((one, other) => places[one] - places[other])) {
    const row = rows[index];
    const [x, y] = [kind === 'polar' ? row.meanCd : places[index], row[figure]];
    if (x === null || y === null) continue;
    const title = [named && row.body, othersOf(row, column)].filter(Boolean).join(', ') || `${row.body}`;
    const curve = curves.get(title) ?? { x: [], y: [] };
    curves.set(title, {
      label: title,
      style,
      x: [...curve.x, x],
      y: [...curve.y, Number(y.toFixed(PLOTTED_DECIMALS))],
    });
  }
  // Of all runs, finished or not, so that the axis keeps its kind as they end.
  const least = Math.min(...places);
  const logarithmicX = least > 0 && Math.max(...places) > LOGARITHMIC_SPAN * least;
  const axes = kind === 'polar' ? { xLabel: FIGURES.meanCd } : { xLabel: label, names, logarithmicX };
  return { ...axes, yLabel: SWEEP_PLOTS[figure], curves: [...curves.values()] };
}
