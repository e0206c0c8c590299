// Round values along an axis, from at or below the least that it shows to at or above the most.

/** Keeps a value that lies on a tick from asking for the next one. */
const SLACK = 1e-6;
/** In decades: below the first, logarithmic ticks are evenly spaced values, and above the second, powers of ten. */
const [NARROW, WIDE] = [0.5, 3.5];
const MOST_POWERS = 8;
const FACTORS = [1, 2, 5];

const tidy = (value: number): number => Number(value.toPrecision(9));

function multiples(least: number, most: number, step: number): number[] {
  const first = Math.floor(least / step + SLACK);
  const steps = Math.max(1, Math.ceil(most / step - SLACK) - first);
  return Array.from({ length: steps + 1 }, (_, index) => tidy((first + index) * step));
}

export function linearTicks(least: number, most: number): number[] {
  const rough = Math.max(most - least, 1e-6 * Math.abs(most)) / 6 || 1;
  const decade = 10 ** Math.floor(Math.log10(rough));
  return multiples(least, most, decade * (FACTORS.find((factor) => factor * decade >= rough) ?? 10));
}

export function logarithmicTicks(least: number, most: number): number[] {
  const [low, high] = [Math.log10(least), Math.log10(most)];
  if (high - low < NARROW) return linearTicks(least, most);
  const powers = multiples(low, high, Math.ceil((high - low) / MOST_POWERS));
  const factors = high - low > WIDE ? [1] : FACTORS;
  const ticks = powers.flatMap((power) => factors.map((factor) => tidy(factor * 10 ** power)));
  const first = ticks.findLastIndex((tick) => tick <= least * (1 + 10 * SLACK));
  const last = ticks.findIndex((tick) => tick >= most * (1 - 10 * SLACK));
  return ticks.slice(Math.max(first, 0), last < 0 ? undefined : last + 1);
}

/** All in exponent form, if plain digits would make any of them hard to read. */
export function tickLabels(ticks: number[]): string[] {
  const isPlain = ticks.every((tick) => tick === 0 || (Math.abs(tick) >= 1e-4 && Math.abs(tick) < 1e6));
  return ticks.map((tick) => (isPlain || tick === 0 ? `${tick}` : tick.toExponential().replace('e+', 'e')));
}
