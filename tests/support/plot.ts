// The product's plots as pictures for the manual: on white, under their keys.

import { escapeMarkup } from '../../solver/results/markup.ts';
import { colorOfLine, svgPlot } from '../../solver/results/svg-plot.ts';

const [WIDTH, HEIGHT] = [520, 320];
const KEYS = { left: 70, row: 16, gap: 14, letter: 6.2 };

/** In as many rows as they need. */
function keysOf(series) {
  let [left, top] = [KEYS.left, KEYS.row];
  const keys = series.map(({ name, marks }, index) => {
    const words = `${marks ? '●' : '—'} ${name}`;
    const width = KEYS.letter * (words.length + 1);
    if (left > KEYS.left && left + width > WIDTH) [left, top] = [KEYS.left, top + KEYS.row];
    const key = `<text x="${left.toFixed()}" y="${top}" fill="${colorOfLine(index)}">${escapeMarkup(words)}</text>`;
    left += width + KEYS.gap;
    return key;
  });
  return { keys, height: top };
}

/** Each series is `{ name, points: [[x, y], ...], marks }`; with `marks` it is drawn as dots. */
export function plot({ x, y, series, logarithmic = false, yRange }) {
  const lines = series.map(({ points, marks }) => ({
    x: points.map((point) => point[0]),
    y: points.map((point) => point[1]),
    style: marks ? 'points' : 'line',
  }));
  const { keys, height } = keysOf(series);
  const style = { size: [WIDTH, HEIGHT], logarithmicX: logarithmic, logarithmicY: logarithmic, yRange };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height + HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="11">`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...keys,
    `<g transform="translate(0 ${height})">${svgPlot(x, y, lines, style)}</g></svg>\n`,
  ].join('\n');
}
