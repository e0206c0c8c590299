import { escapeMarkup } from './markup.ts';
import type { ReportFigure } from './report.ts';
import { linearTicks, logarithmicTicks, tickLabels } from './ticks.ts';

// Line plots as SVG text, for pages that are written with no browser at hand.

const MARGIN = { left: 70, right: 20, top: 14, bottom: 46 };
/** A longer line is drawn through the extremes of so many stretches of it. */
const STRETCHES = 900;

/** For white paper. */
export const PLOT_COLORS = ['#1668dc', '#d9631e', '#15917a', '#8f52d6', '#c23d7c', '#7c7a1c', '#495057', '#0b9bc0'];

export interface Line {
  x: number[];
  y: number[];
}

/** Few enough points to draw at once, with every peak and gap kept. Those well past `end` are dropped. */
export function thinLine<Thin extends Line>(line: Thin, end = Infinity): Thin {
  const { x, y } = line;
  const count = Math.min(x.length, x.findLastIndex((value) => value <= end) + 2);
  const stretch = Math.ceil(count / STRETCHES);
  const kept = new Set<number>();
  for (let first = 0; first < count; first += stretch) {
    const indices = Array.from({ length: Math.min(stretch, count - first) }, (_, step) => first + step);
    const lowest = indices.reduce((best, index) => (y[index] < y[best] ? index : best));
    const highest = indices.reduce((best, index) => (y[index] > y[best] ? index : best));
    const gap = indices.find((index) => Number.isNaN(y[index])) ?? lowest;
    for (const index of [lowest, highest, gap].sort((one, other) => one - other)) kept.add(index);
  }
  return { ...line, x: Array.from(kept, (index) => x[index]), y: Array.from(kept, (index) => y[index]) };
}

interface Axis {
  /** Where each stands, and what it says. */
  ticks: [place: string, label: string][];
  shows(value: number): boolean;
  at(value: number): string;
}

/** Runs between round ticks that span the values, from the place `from` to the place `to`. */
function axisOf(values: number[], from: number, to: number, logarithmic = false): Axis {
  const scale = logarithmic ? Math.log10 : (value: number): number => value;
  const shows = (value: number): boolean => Number.isFinite(scale(value));
  const known = values.filter(shows);
  const span = known.length > 0 ? known : logarithmic ? [1, 10] : [0, 1];
  const ticks = (logarithmic ? logarithmicTicks : linearTicks)(Math.min(...span), Math.max(...span));
  const [first, last] = [scale(ticks[0]), scale(ticks[ticks.length - 1])];
  const at = (value: number): string => (from + ((scale(value) - first) / (last - first)) * (to - from)).toFixed(1);
  return { ticks: tickLabels(ticks).map((label, index) => [at(ticks[index]), label]), shows, at };
}

export interface StyledLine extends Line {
  /** By default, a line. */
  style?: 'line' | 'points' | 'joined points';
}

interface PlotStyle {
  size?: [width: number, height: number];
  logarithmicX?: boolean;
  logarithmicY?: boolean;
  /** By default, what the lines span. */
  yRange?: [number, number];
  /** Points before this x do not count towards the range of y. */
  settlesAt?: number;
  /** Stand along x, at 0, 1 and so on, in place of numbers. */
  names?: string[];
}

export const colorOfLine = (line: number): string => PLOT_COLORS[line % PLOT_COLORS.length];

/** An `svgPlot` as a figure of a report, with a label for each of its lines. */
export const plotFigure = (title: string, svg: string, labels: string[]): ReportFigure => ({
  title,
  image: `data:image/svg+xml;base64,${btoa(Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte)).join(''))}`,
  keys: labels.map((label, line) => ({ label, color: colorOfLine(line) })),
  facts: [],
});

function shapesOf({ x, y, style = 'line' }: StyledLine, across: Axis, up: Axis): string {
  const isShown = (index: number): boolean => across.shows(x[index]) && up.shows(y[index]);
  const shown = [...y.keys()].filter(isShown);
  const moves = shown.map((index) => `${isShown(index - 1) ? 'L' : 'M'}${across.at(x[index])} ${up.at(y[index])}`);
  const path = style === 'points' ? '' : `<path d="${moves.join('')}" fill="none"/>`;
  if (style === 'line') return path;
  return (
    path +
    shown.map((index) => `<circle cx="${across.at(x[index])}" cy="${up.at(y[index])}" r="2.5" stroke="none"/>`).join('')
  );
}

export function svgPlot(xLabel: string, yLabel: string, whole: StyledLine[], style: PlotStyle = {}): string {
  const { size: [width, height] = [898, 300], settlesAt = -Infinity, yRange, names } = style;
  const lines = whole.map((line) => thinLine(line));
  const { left, top } = MARGIN;
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const across = axisOf(
    names ? [-0.5, names.length - 0.5] : lines.flatMap(({ x }) => x),
    left,
    right,
    style.logarithmicX,
  );
  const xTicks = names?.map((name, index) => [across.at(index), name]) ?? across.ticks;
  const settled = lines.flatMap(({ x, y }) => y.filter((_, index) => x[index] >= settlesAt));
  const up = axisOf(yRange ?? settled, bottom, top, style.logarithmicY);
  const label = (attributes: string, words: string): string => `<text ${attributes}>${escapeMarkup(words)}</text>`;
  const drawn = lines.map(
    (line, index) => `<g stroke="${colorOfLine(index)}" fill="${colorOfLine(index)}">${shapesOf(line, across, up)}</g>`,
  );
  const grid = [
    ...xTicks.map(([place]) => `M${place} ${top}V${bottom}`),
    ...up.ticks.map(([place]) => `M${left} ${place}H${right}`),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11" fill="#5c6573" text-anchor="middle">`,
    `<path d="${grid.join('')}" stroke="#e4e7ec"/>`,
    ...xTicks.map(([place, words]) => label(`x="${place}" y="${bottom + 16}"`, words)),
    ...up.ticks.map(([place, words]) => label(`x="${left - 6}" y="${place}" dy="4" text-anchor="end"`, words)),
    label(`x="${(left + right) / 2}" y="${height - 10}"`, xLabel),
    label(`x="${-(top + bottom) / 2}" y="16" transform="rotate(-90)"`, yLabel),
    // With room for a dot on the edge.
    `<clipPath id="area"><rect y="${top - 3}" width="${width}" height="${bottom - top + 6}"/></clipPath>`,
    `<g stroke-width="1.5" clip-path="url(#area)">${drawn.join('')}</g></svg>`,
  ].join('\n');
}
