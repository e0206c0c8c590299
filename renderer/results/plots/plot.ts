import { z } from 'zod';
import type { MicrophoneRing } from '../../../solver/case/compressible-schema.ts';
import type { Freedom } from '../../../solver/case/free-schema.ts';
import { upwardOf } from '../../../solver/case/free-surface-problems.ts';
import type { Case } from '../../../solver/case/schema.ts';
import { SWEEP_PLOTS } from '../../../solver/results/sweep.ts';
import type { Display } from '../display.ts';
import type { RunKey } from '../picture.ts';

export const PLOT_TITLES = {
  forces: 'Forces',
  spectrum: 'Spectrum',
  sound: 'Sound',
  probes: 'Probes',
  gauges: 'Gauges',
  surface: 'Surface',
  line: 'Line',
  motion: 'Motion',
  response: 'Response',
  moorings: 'Moorings',
  deformation: 'Shape',
  scalar: 'Scalar',
  driving: 'Driving',
  health: 'Health',
  study: 'Grid study',
  methods: 'Methods',
  sweep: 'Sweep',
} as const;
export type PlotKind = keyof typeof PLOT_TITLES;

/** What each plot can show, as the labels of its choices. The first is the default. */
export const CHOICES = {
  force: {
    both: 'Drag and lift',
    cd: 'Drag Cd',
    cl: 'Lift Cl',
    fx: 'Force x',
    fy: 'Force y',
    fz: 'Force z',
    mx: 'Moment x',
    my: 'Moment y',
    mz: 'Moment z',
  },
  probe: { u: 'Velocity x', v: 'Velocity y', w: 'Velocity z', p: 'Pressure', scalar: 'Scalar' },
  surface: { cp: 'Cp', cf: 'Cf', rmsCp: 'Rms Cp' },
  scalar: { nusselt: 'Nusselt number', flux: 'Flux into the body' },
  driving: { gradient: 'Pressure gradient', bulk: 'Bulk velocity' },
  sound: { directivity: 'Directivity', spectrum: 'Spectrum', signal: 'Signal' },
  abscissa: { position: 'Position', angle: 'Angle', distance: 'Arc length' },
  health: {
    courant: 'Courant number',
    step: 'Time step',
    divergence: 'Divergence',
    slip: 'Slip at markers',
    kineticEnergy: 'Kinetic energy',
    volume: 'Volume of fluid',
  },
  motion: {
    position: 'Position',
    velocity: 'Velocity',
    angle: 'Angle',
    spin: 'Spin',
    xy: 'Path in x and y',
    xz: 'Path in x and z',
    yz: 'Path in y and z',
  },
  beam: { displacement: 'Tip displacement', angle: 'Tip angle', path: 'Path of the tip' },
  bubble: {
    deformation: 'Deformation',
    tilt: 'Tilt',
    area: 'Area',
    perimeter: 'Perimeter',
    pressureJump: 'Pressure jump',
    path: 'Path of the centre',
  },
  comparison: { table: 'Table', cd: 'Cd', cl: 'Cl', cp: 'Cp', cf: 'Cf', slip: 'Slip' },
  sweep: { table: 'Table', ...SWEEP_PLOTS },
  study: { meanCd: 'Mean Cd', meanCl: 'Mean Cl', rmsCl: 'Rms Cl', strouhal: 'Strouhal number' },
} as const;

const oneOf = <Key extends string>(labels: Record<Key, string>): z.ZodCatch<z.ZodEnum<{ [Name in Key]: Name }>> => {
  const keys = Object.keys(labels) as [Key];
  return z.enum(keys).catch(keys[0]);
};

/** The choices of the dock, saved with the project. */
export const plotOptionsSchema = z.object({
  kind: oneOf(PLOT_TITLES),
  body: z.int().min(0).catch(0),
  force: oneOf(CHOICES.force),
  /** `cl`, `cd`, or a probe's column and name, as in `v wake`. */
  signal: z.string().catch('cl'),
  probe: oneOf(CHOICES.probe),
  /** Which `PROBES_PER_PAGE` of the probes are plotted. */
  probePage: z.int().min(0).catch(0),
  surface: oneOf(CHOICES.surface),
  abscissa: oneOf(CHOICES.abscissa),
  health: oneOf(CHOICES.health),
  study: oneOf(CHOICES.study),
  motion: oneOf(CHOICES.motion),
  beam: oneOf(CHOICES.beam),
  bubble: oneOf(CHOICES.bubble),
  scalar: oneOf(CHOICES.scalar),
  driving: oneOf(CHOICES.driving),
  sound: oneOf(CHOICES.sound),
  ring: z.int().min(0).catch(0),
  /** Its index in the ring, or -1 for the loudest. */
  microphone: z.int().min(-1).catch(-1),
  comparison: oneOf(CHOICES.comparison),
  sweep: oneOf(CHOICES.sweep),
  /** The keys and values of the latest sweep, as they were typed. */
  varied: z.array(z.object({ key: z.string(), values: z.string() })).catch([]),
  /** The averaging windows that the user chose, by run. */
  windows: z.record(z.string(), z.tuple([z.number(), z.number()])).catch({}),
  /** The ids of the runs that are laid over the one in view. */
  compared: z.array(z.string()).catch([]),
});
export type PlotOptions = z.output<typeof plotOptionsSchema>;

/** How many `--series-n` tokens there are. */
export const SERIES_COLORS = 6;
export const PROBES_PER_PAGE = SERIES_COLORS;

export function pageOfProbes<Probe>(probes: Probe[], { probePage }: PlotOptions): Probe[] {
  const first = probePage * PROBES_PER_PAGE < probes.length ? probePage * PROBES_PER_PAGE : 0;
  return probes.slice(first, first + PROBES_PER_PAGE);
}

/** What sailors call each freedom, for waves that travel along x. */
export function motionNames(spec: Pick<Case, 'gravity'>): Record<Freedom, string> {
  return upwardOf(spec).axis === 2
    ? { x: 'Surge', y: 'Sway', z: 'Heave', rx: 'Roll', ry: 'Pitch', rz: 'Yaw' }
    : { x: 'Surge', y: 'Heave', z: 'Sway', rx: 'Roll', ry: 'Yaw', rz: 'Pitch' };
}

/** A user's table, laid over one plot. */
export const overlaySchema = z.object({
  kind: oneOf(PLOT_TITLES),
  name: z.string(),
  names: z.array(z.string()),
  columns: z.array(z.array(z.number().nullable())),
  x: z.int(),
  y: z.int(),
});
export type Overlay = z.output<typeof overlaySchema>;

export interface PlotRequest {
  kind: PlotKind;
  run: RunKey;
  compared: RunKey[];
  /** The finished runs of a grid study; or the runs of a comparison, each under its method's title. */
  study: RunKey[];
  options: PlotOptions;
  display: Display;
  overlays: Overlay[];
}

/** Its points are joined in their order, which need not be that of x. NaN breaks it. */
export interface Curve {
  label: string;
  x: number[];
  y: number[];
  style: 'line' | 'dashed' | 'points' | 'joined points';
}

export interface Fact {
  label: string;
  value: string;
}

export interface Plot {
  xLabel: string;
  yLabel: string;
  curves: Curve[];
  facts: Fact[];
  /** Stand along x, at 0, 1 and so on, in place of numbers. */
  names?: string[];
  /** By default, what the curves span. */
  xRange?: [number, number];
  /** Points before this x are left out of the y range: the first steps of a run dwarf the rest. */
  settlesAt?: number;
  logarithmicX?: boolean;
  logarithmicY?: boolean;
  /** Whether x is an angle in degrees, and y a level in decibels, to be drawn round a circle. */
  polar?: boolean;
  /** The shaded span of x. */
  band?: [number, number];
  /** Upright lines. */
  marks?: { x: number; label: string }[];
  /** A caution about the figures. */
  note?: string;
}

/** A plot, or why there is none. */
export type PlotAnswer = Plot | string;

/** A drag that drifts by less than this has settled. */
export const SETTLED_DRIFT = 0.01;

/** The figures of one body, over the averaging window. */
export interface BodyFigures {
  name: string;
  window: [number, number];
  meanCd: number;
  rmsCd: number;
  meanCl: number;
  rmsCl: number;
  strouhal: number | null;
  /** How far the mean drag moved over the last part of the run, as a share of it. */
  drift: number;
}

export interface RunFigures {
  bodies: BodyFigures[];
  probes: string[];
  /** Whether any body does. */
  moves: boolean;
  /** Of the chosen body in waves: the name, amplitude and unit of its surge, heave and pitch. */
  response: [string, number, string][] | null;
  hasResponse: boolean;
  moorings: string[];
  flexible: { body: number; kind: 'beam' | 'bubble' }[];
  /** Null with no free surface. */
  gauges: string[] | null;
  hasScalar: boolean;
  isDriven: boolean;
  /** Undefined unless the flow is compressible. */
  rings?: MicrophoneRing[];
  dimension: 2 | 3;
}
