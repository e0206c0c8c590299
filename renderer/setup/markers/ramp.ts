/** Five samples of viridis. */
const STOPS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

export const RAMP_GRADIENT = `linear-gradient(90deg, ${STOPS.map((stop) => `rgb(${stop.join()})`).join()})`;

/** Red, green, blue and alpha bytes for each value. Values that differ only by round-off share the middle colour. */
export function rampColors(values: Float64Array, [low, high]: [number, number]): Uint8Array {
  const colors = new Uint8Array(4 * values.length).fill(255);
  const last = STOPS.length - 1;
  for (const [index, value] of values.entries()) {
    const place = last * (high - low > 1e-6 * high ? Math.min(1, (value - low) / (high - low)) : 0.5);
    const stop = Math.min(last - 1, Math.floor(place));
    for (const [channel, from] of STOPS[stop].entries())
      colors[4 * index + channel] = from + (place - stop) * (STOPS[stop + 1][channel] - from);
  }
  return colors;
}
