import { escapeMarkup } from './markup.ts';

// Line plots as SVG text, for pages that are written with no browser at hand.

const [WIDTH, HEIGHT] = [898, 300];
const AREA = { left: 70, right: WIDTH - 20, top: 14, bottom: HEIGHT - 46 };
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

/** Round ticks that span the values, and the place of a value between `from` and `to`. */
function axisOf(values: number[], from: number, to: number): { ticks: number[]; at(value: number): string } {
  const known = values.filter(Number.isFinite);
  const [least, most] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 1];
  const rough = Math.max(most - least, 1e-6 * Math.abs(most)) / 6 || 1;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(most / step - 1e-6) - first);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => Number(((first + index) * step).toPrecision(9))),
    at: (value) => (from + ((value / step - first) / steps) * (to - from)).toFixed(1),
  };
}

/** Line `n` has colour `n` of `PLOT_COLORS`. Points before `settlesAt` do not count towards the range of y. */
export function svgPlot(xLabel: string, yLabel: string, whole: Line[], settlesAt = -Infinity): string {
  const lines = whole.map((line) => thinLine(line));
  const { left, right, top, bottom } = AREA;
  const across = axisOf(
    lines.flatMap(({ x }) => x),
    left,
    right,
  );
  const up = axisOf(
    lines.flatMap(({ x, y }) => y.filter((_, index) => x[index] >= settlesAt)),
    bottom,
    top,
  );
  const label = (attributes: string, words: string | number): string =>
    `<text ${attributes}>${escapeMarkup(`${words}`)}</text>`;
  const paths = lines.map(({ x, y }, line) => {
    const isKnown = (index: number): boolean => Number.isFinite(x[index] + y[index]);
    const moves = y.map((value, index) =>
      isKnown(index) ? `${isKnown(index - 1) ? 'L' : 'M'}${across.at(x[index])} ${up.at(value)}` : '',
    );
    return `<path d="${moves.join('')}" stroke="${PLOT_COLORS[line % PLOT_COLORS.length]}"/>`;
  });
  const grid = [
    ...across.ticks.map((tick) => `M${across.at(tick)} ${top}V${bottom}`),
    ...up.ticks.map((tick) => `M${left} ${up.at(tick)}H${right}`),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="11" fill="#5c6573" text-anchor="middle">`,
    `<path d="${grid.join('')}" stroke="#e4e7ec"/>`,
    ...across.ticks.map((tick) => label(`x="${across.at(tick)}" y="${bottom + 16}"`, tick)),
    ...up.ticks.map((tick) => label(`x="${left - 6}" y="${up.at(tick)}" dy="4" text-anchor="end"`, tick)),
    label(`x="${(left + right) / 2}" y="${HEIGHT - 10}"`, xLabel),
    label(`x="${-(top + bottom) / 2}" y="16" transform="rotate(-90)"`, yLabel),
    `<clipPath id="area"><rect y="${top - 1}" width="${WIDTH}" height="${bottom - top + 2}"/></clipPath>`,
    `<g fill="none" stroke-width="1.5" clip-path="url(#area)">${paths.join('')}</g></svg>`,
  ].join('\n');
}
