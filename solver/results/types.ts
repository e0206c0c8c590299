import type { Dimension } from '../case/schema.ts';
import type { Vector } from '../geometry/types.ts';
import type { Reference } from '../setup/types.ts';
import type { Response } from './response.ts';

/** The files of a run's folder. */
export const RUN_FILES = {
  summary: 'summary.json',
  /** The checked case that was run. */
  case: 'resolved-case.json',
  /** time,body,fx,fy,fz,mx,my,mz,cd,cl */
  forces: 'forces.csv',
  /** time,body,x,y,z,vx,vy,vz,rx,ry,rz,wx,wy,wz */
  motion: 'motion.csv',
  /** time,body,x,y,dx,dy,vx,vy,angle,x25,y25,x50,y50,x75,y75. Absent with no such body, as is the next. */
  beams: 'beams.csv',
  /** time,body,area,perimeter,deformation,tilt,pressureJump */
  bubbles: 'bubbles.csv',
  /** time,body,tension,fx,fy,fz,x,y,z: each line's pull and fairlead, under its body's name and its number. Absent with no moorings. */
  moorings: 'moorings.csv',
  /** time,probe,u,v,w,p */
  probes: 'probes.csv',
  /** time,step,courant,divergence,kineticEnergy,slip, and with a free surface volume */
  health: 'health.csv',
  /** time,gx,gy,gz,u,v,w: the mean pressure gradient and the bulk velocity. Needs `driving`. */
  driving: 'driving.csv',
  /** time,body,flux,nusselt. Needs `scalar`, which also adds a column of that name to the probes. */
  scalar: 'scalar.csv',
  /** time,gauge,height: the vertical coordinate of the surface. Needs `freeSurface`. */
  gauges: 'gauges.csv',
  /** time,microphone,p. Needs `compressible.microphones`. */
  microphones: 'microphones.csv',
  /** Lists `fields/000000.vtr` and so on. */
  fields: 'fields.pvd',
  /** Lists `surface/000000.vtp` and so on, at the same times. Absent when there are no bodies. */
  surface: 'surface.pvd',
  /** A field frame with `meanVelocity`, `meanPressure`, `rmsVelocity`, `rmsPressure`. Needs `output.averageFrom`. */
  averages: 'averages.vtr',
  checkpoint: 'checkpoint.bin',
} as const;

export interface DataArray {
  components: 1 | 3;
  values: Float32Array;
}

/** Values at cell centres, x running fastest: `velocity` in m/s (three components, also in 2D) and `pressure` in Pa. */
export interface FieldFrame {
  time: number;
  /** Cell faces along x, y and z. In 2D the last is the single coordinate 0. */
  faces: [Float64Array, Float64Array, Float64Array];
  arrays: Record<string, DataArray>;
}

/** All bodies' surfaces, with `pressure`, `wallShearStress` (both Pa), `normal` and `body` (its index) at vertices. */
export interface SurfaceFrame {
  time: number;
  dimension: Dimension;
  points: Float32Array;
  /** Two vertex indices per segment in 2D, three per triangle in 3D. */
  facets: Uint32Array;
  arrays: Record<string, DataArray>;
}

/** One frame of a `.pvd` series. */
export interface SeriesEntry {
  time: number;
  file: string;
}

export interface BodySummary {
  name: string;
  /** Over `Summary.window`. The rms values are of the fluctuation about the mean. */
  meanCd: number;
  meanCl: number;
  rmsCd: number;
  rmsCl: number;
  /** Of the lift; null when it does not oscillate. */
  strouhal: number | null;
  /** Root mean square speed of the fluid at the markers, over the reference velocity, at the last step. */
  slip: number;
  /** At the last step, in newtons: the total from the momentum balance, and the integrals of the surface stress. */
  force: Vector;
  pressureForce: Vector;
  frictionForce: Vector;
  /** |pressureForce + frictionForce - force| / |force|; over a twentieth of the gross stress, where the force is less. */
  surfaceForceError: number;
  /** Over `Summary.window`, where there is a scalar: what flows into the body each second, and that as a Nusselt number. */
  meanScalarFlux?: number;
  meanNusselt?: number;
  /** Of a free body in waves. */
  response?: Response;
  /** Only from a method whose force is a sum of named terms: what each put on the body over the last step, in newtons. */
  forceParts?: Record<string, Vector>;
}

/** Of the last whole waves in the second half of the run. */
export interface GaugeSummary {
  name: string;
  /** The surface's mean vertical coordinate. */
  meanLevel: number;
  /** The means, from trough to crest in m, and in s; null where no whole wave passed. */
  waveHeight: number | null;
  wavePeriod: number | null;
  /** How many those are of. */
  waves: number;
}

/** What one ring of microphones heard. */
export interface RingSummary {
  name: string;
  window: [number, number];
  /** In Hz, at the loudest microphone; null where no frequency stands out. */
  tone: number | null;
  /** By microphone: degrees, and the level of the fluctuation in dB re 20 µPa. */
  angles: number[];
  levels: number[];
}

export interface Summary {
  /** `running` stands until the run ends, and so remains after it is killed. */
  status: 'running' | 'finished' | 'stopped' | 'diverged';
  /** Why it diverged or had to stop. */
  message?: string;
  /** What the run met that makes its results doubtful. */
  warnings?: string[];
  name: string;
  method: string;
  /** The scheme that ran, also where the case left it to "auto". */
  convection?: string;
  time: number;
  steps: number;
  cells: number;
  markers: number;
  /** In each rank, where there are several. */
  threads: number;
  /** With `--mpi`. */
  ranks?: number;
  projections: number;
  /** With a strong coupling of free bodies: its mean iterations in a stage, which has one pressure solve. */
  couplingIterations?: number;
  /** Of the pressure solver, over all projections; zero where it is direct. */
  pressureIterations?: number;
  seconds: { setup: number; stepping: number; output: number };
  /** The largest over the run of |div u| times the cell's smallest width over the reference velocity. */
  maxDivergence: number;
  reference: Reference;
  /** The span of time behind the bodies' statistics. */
  window: [number, number];
  bodies: BodySummary[];
  /** With a free surface. */
  gauges?: GaugeSummary[];
  sound?: RingSummary[];
}
