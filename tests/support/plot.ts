// Line plots as SVG text, for the validation page.

const [WIDTH, HEIGHT] = [520, 340];
const MARGIN = { left: 64, right: 16, top: 36, bottom: 46 };
const COLOURS = ['#1f6fd6', '#d9480f', '#2b8a3e', '#862e9c', '#495057', '#c2255c', '#0b7285', '#e67700'];

function scaleOf(values, logarithmic, range, from, to) {
  const map = logarithmic ? Math.log10 : (value) => value;
  const [least, most] = (
    range ?? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))]
  ).map(map);
  const rough = (most - least) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = logarithmic ? 1 : decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
  const [first, last] = [Math.floor(least / step + 1e-9), Math.ceil(most / step - 1e-9)];
  const place = (mapped) => (from + ((mapped / step - first) / (last - first)) * (to - from)).toFixed(1);
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  return {
    at: (value) => place(map(value)),
    ticks: ticks.map((tick) => ({
      at: place(tick),
      label: logarithmic ? `1e${tick}` : `${Number(tick.toPrecision(6))}`,
    })),
  };
}

/** Each series is `{ name, points: [[x, y], ...], marks }`; with `marks` it is drawn as circles. */
export function plot({ x, y, series, logarithmic = false, yRange }) {
  const all = series.flatMap(({ points }) => points);
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const across = scaleOf(
    all.map((point) => point[0]),
    logarithmic,
    undefined,
    MARGIN.left,
    right,
  );
  const up = scaleOf(
    all.map((point) => point[1]),
    logarithmic,
    yRange,
    bottom,
    MARGIN.top,
  );
  const text = (left, top, words, more = 'text-anchor="middle"') =>
    `<text x="${left}" y="${top}" ${more}>${words}</text>`;
  const drawn = series.map(({ points, marks }, index) => {
    const shown = points
      .filter((_, point) => point % Math.ceil(points.length / 700) === 0)
      .map(([a, b]) => [across.at(a), up.at(b)]);
    const shapes = marks
      ? shown.map(([a, b]) => `<circle cx="${a}" cy="${b}" r="3"/>`).join('')
      : `<polyline points="${shown.join(' ')}"/>`;
    return `<g fill="none" stroke="${COLOURS[index]}" stroke-width="1.5" clip-path="url(#area)">${shapes}</g>`;
  });
  const legend = series.map(
    ({ name, marks }, index) =>
      `<tspan fill="${COLOURS[index]}" dx="${index ? 14 : 0}">${marks ? '○' : '—'} ${name}</tspan>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#343a40">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    `<clipPath id="area"><rect x="0" y="${MARGIN.top - 4}" width="${WIDTH}" height="${bottom - MARGIN.top + 8}"/></clipPath>`,
    ...across.ticks.map(
      ({ at, label }) => `<path d="M${at} ${MARGIN.top}V${bottom}" stroke="#e9ecef"/>${text(at, bottom + 16, label)}`,
    ),
    ...up.ticks.map(
      ({ at, label }) =>
        `<path d="M${MARGIN.left} ${at}H${right}" stroke="#e9ecef"/>${text(MARGIN.left - 6, at, label, 'dy="4" text-anchor="end"')}`,
    ),
    ...drawn,
    text((MARGIN.left + right) / 2, HEIGHT - 10, x),
    text(-(MARGIN.top + bottom) / 2, 16, y, 'text-anchor="middle" transform="rotate(-90)"'),
    text(MARGIN.left, 20, legend.join(''), ''),
    '</svg>\n',
  ].join('\n');
}
