import type { FormulaSource } from '../../../solver/case/formula.ts';
import type { Dimension } from '../../../solver/case/schema.ts';

// A preset is a pattern of expressions with numbers left open. The case holds only the expressions, and the numbers are
// read back from them, so a preset survives undo, saving and the text view without any state of its own.

export const PARAMETERS = {
  amplitude: {
    label: 'Amplitude',
    unit: 'm',
    help: 'The farthest that it goes from rest; for a swimmer, at the tail.',
  },
  pitch: { label: 'Pitch amplitude', unit: '°', help: 'The farthest that it turns about the pivot.' },
  frequency: {
    label: 'Frequency',
    unit: 'Hz',
    help: 'Cycles per second. A spin is anticlockwise when it is positive.',
  },
  phase: {
    label: 'Phase',
    unit: '°',
    help: 'How far the sine is ahead at time zero. Pitch is measured against heave.',
  },
  wavelength: { label: 'Wavelength', unit: 'm', help: 'Of the wave that runs from nose to tail.' },
  nose: { label: 'Nose at x', unit: 'm', help: 'Where the amplitude is zero. Change it when you move the body.' },
  length: { label: 'Body length', unit: 'm', help: 'The amplitude grows with the square of the distance along it.' },
};

export type Parameter = keyof typeof PARAMETERS;
export type Values = Partial<Record<Parameter, number>>;

/** What a preset's first values are sized by. */
export interface Scales {
  nose: number;
  length: number;
  speed: number;
}

interface Preset {
  label: string;
  /** The axes that it can move along, or for a spin turn about; the first is the default. */
  axes: Record<Dimension, number[]>;
  slide?: string;
  turn?: string;
  start(scales: Scales): Values;
}

const WAVE = 'sin(2*pi*{frequency}*t + {phase}*pi/180)';

const PATTERNS = {
  oscillate: {
    label: 'Oscillate',
    axes: { 2: [1, 0], 3: [1, 0, 2] },
    slide: `{amplitude}*${WAVE}`,
    start: ({ length, speed }) => ({ amplitude: length / 4, frequency: (0.2 * speed) / length, phase: 0 }),
  },
  spin: {
    label: 'Spin',
    axes: { 2: [2], 3: [2, 0, 1] },
    turn: '360*{frequency}*t',
    start: ({ length, speed }) => ({ frequency: speed / (Math.PI * length) }),
  },
  flap: {
    label: 'Heave and pitch',
    axes: { 2: [1], 3: [1, 2] },
    slide: '{amplitude}*sin(2*pi*{frequency}*t)',
    turn: `{pitch}*${WAVE}`,
    start: ({ length, speed }) => ({ amplitude: length / 4, pitch: 15, frequency: (0.5 * speed) / length, phase: -90 }),
  },
  swim: {
    label: 'Swim',
    axes: { 2: [1], 3: [1, 2] },
    slide: '{amplitude}*((x - {nose})/{length})^2*sin(2*pi*((x - {nose})/{wavelength} - {frequency}*t))',
    start: ({ nose, length, speed }) => ({
      amplitude: length / 10,
      frequency: (1.5 * speed) / length,
      wavelength: length,
      nose,
      length,
    }),
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PATTERNS;
export const PRESETS: Record<PresetName, Preset> = PATTERNS;

export interface PresetChoice {
  name: PresetName;
  axis: number;
  values: Values;
}

interface Expressions {
  displacement?: FormulaSource[];
  rotation?: FormulaSource | FormulaSource[];
}

function patternOf(name: PresetName, axis: number, dimension: Dimension): Expressions {
  const { slide, turn } = PRESETS[name];
  const only = (place: number, text: string): FormulaSource[] =>
    Array.from({ length: dimension }, (_, index) => (index === place ? text : 0));
  // A foil that heaves along y pitches about z, and the other way round.
  const about = slide ? 3 - axis : axis;
  return {
    displacement: slide ? only(axis, slide) : undefined,
    rotation: turn && (dimension === 2 ? turn : only(about, turn)),
  };
}

const SLOT = /\{(\w+)\}/g;

export function writePreset({ name, axis, values }: PresetChoice, dimension: Dimension): Expressions {
  return JSON.parse(
    JSON.stringify(patternOf(name, axis, dimension)).replace(SLOT, (_, key: Parameter) => String(values[key])),
  );
}

/** The preset that wrote these expressions, if one did. */
export function readPreset({ displacement, rotation }: Expressions, dimension: Dimension): PresetChoice | undefined {
  const text = JSON.stringify({ displacement, rotation });
  for (const name of Object.keys(PRESETS) as PresetName[]) {
    for (const axis of PRESETS[name].axes[dimension]) {
      const parts = JSON.stringify(patternOf(name, axis, dimension)).split(SLOT);
      const source = parts.map((part, index) =>
        index % 2 ? '(-?[\\d.]+(?:e[-+]?\\d+)?)' : part.replace(/\W/g, '\\$&'),
      );
      const numbers = new RegExp(`^${source.join('')}$`).exec(text)?.slice(1);
      if (!numbers) continue;
      const values = Object.fromEntries(numbers.map((number, slot) => [parts[2 * slot + 1], Number(number)]));
      // A number that stands twice must be the same both times.
      if (JSON.stringify(writePreset({ name, axis, values }, dimension)) === text) return { name, axis, values };
    }
  }
  return undefined;
}

export function startPreset(name: PresetName, scales: Scales, dimension: Dimension): PresetChoice {
  const { start, axes } = PRESETS[name];
  const tidy = ([key, value]: [string, number]): [string, number] => [
    key,
    Number(value.toPrecision(key in scales ? 5 : 2)),
  ];
  return { name, axis: axes[dimension][0], values: Object.fromEntries(Object.entries(start(scales)).map(tidy)) };
}
