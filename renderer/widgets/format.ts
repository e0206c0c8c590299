/** A number to `digits` significant figures, in exponent form only where plain digits would be hard to read. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '-∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

export const formatCount = (count: number): string =>
  count < 1e6 ? Math.round(count).toLocaleString('en-US') : `${formatNumber(count / 1e6, 3)} M`;

export const plural = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** `value` in the largest of the ascending `units` that leaves it at least 1. */
function inUnits(value: number, units: [string, number][], digits: number): string {
  const [name, size] =
    units.findLast(([, size]) => Math.abs(Number((value / size).toPrecision(digits))) >= 1) ?? units[0];
  return `${formatNumber(value / size, digits)} ${name}`;
}

export const formatLength = (metres: number, digits = 3): string =>
  metres === 0 ? '0 m' : inUnits(metres, Object.entries({ µm: 1e-6, mm: 1e-3, m: 1, km: 1e3 }), digits);

export const formatDuration = (seconds: number): string =>
  inUnits(Math.max(1, Math.round(seconds)), Object.entries({ s: 1, min: 60, h: 3600, days: 86_400 }), 2);

export const formatMemory = (bytes: number): string =>
  inUnits(bytes, Object.entries({ kB: 1e3, MB: 1e6, GB: 1e9, TB: 1e12 }), 2);

export const IS_MAC = navigator.userAgent.includes('Mac');

/** `mod+shift+z` as this platform writes it. */
export const formatShortcut = (shortcut: string): string =>
  shortcut
    .split('+')
    .map((key) => (key === 'mod' ? (IS_MAC ? '⌘' : 'Ctrl') : key[0].toUpperCase() + key.slice(1)))
    .join('+');
