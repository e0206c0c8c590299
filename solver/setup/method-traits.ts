import { type MethodSpec, methodSchema } from '../case/method-schema.ts';
import { type Case, type Dimension, dimensionOf } from '../case/schema.ts';
import { bandValues, layerFindings, maskFindings, planValues, volumeFindings, volumeValues } from './method-fit.ts';
import { factorValues, gainFindings, iterationFindings, rememberedValues } from './method-limits.ts';
import type { Setup } from './types.ts';
import type { Finding } from './wording.ts';

export type ChosenMethod = Exclude<MethodSpec, { type: 'auto' }>;

/** What set-up must know of a method, without knowing how it works. */
export interface MethodTraits {
  needsImplicitDiffusion?: boolean;
  /** It closes or weights faces in the pressure equation, which is then solved by iteration. */
  faceCoefficients?: boolean;
  /** It finds the distance from the wall to the nodes round it, afresh in each stage that the wall moves. */
  measuresWalls?: boolean;
  /** It can give a wall a `surfaceVelocity`. */
  slidingWalls?: boolean;
  /** The vector fields that it adds to those of the flow, and the doubles that it keeps besides. */
  vectorFields?: number;
  storedValues?(setup: Setup): number;
  findings?(setup: Setup): Iterable<Finding>;
  /** It forces only nodes inside a body, so fluid passes through a part thinner than a cell. */
  needsInterior?: boolean;
  /** Its impulse is exactly that of its `MarkerHold`, which a beam is solved together with. */
  yields?: boolean;
  /** The least density of a free body that it can carry, over the fluid's; infinite if it can carry none. */
  lightestFree?: number;
  /** In cells: how near a free body comes to what it meets, where the method needs more than half a cell. */
  restingGap?: number;
  /** Whether it runs with a free surface, and whether only with one. */
  twoFluids?: 'also' | 'only';
  /** It runs on a grid that is split over MPI ranks. */
  splits?: boolean;
  /** How thick it makes a part that is thinner than a cell, in words, where that is more than a cell. */
  thinnestPart?: string;
  /** In cells, by dimension, for a method that needs markers closer than a cell. */
  markerSpacing?: Record<Dimension, number>;
}

const CLOSED_GAP = 2;

const SHARP: MethodTraits = {
  // These hold a layer of wet nodes too.
  restingGap: CLOSED_GAP + 1,
  faceCoefficients: true,
  slidingWalls: true,
  measuresWalls: true,
  storedValues: planValues,
};

const MASKED: MethodTraits = {
  twoFluids: 'only',
  restingGap: 2,
  measuresWalls: true,
  needsInterior: true,
  storedValues: volumeValues,
  findings: maskFindings,
};

export const METHOD_TRAITS: Record<ChosenMethod['type'], MethodTraits> = {
  'direct-forcing': { yields: true, splits: true },
  projection: { restingGap: 2, vectorFields: 1, storedValues: factorValues, findings: iterationFindings },
  schur: { needsImplicitDiffusion: true, vectorFields: 1, storedValues: rememberedValues },
  feedback: { lightestFree: 2, findings: gainFindings },
  'inner-layer': {
    lightestFree: Infinity,
    needsInterior: true,
    markerSpacing: { 2: 0.25, 3: 0.5 },
    findings: layerFindings,
  },
  'physical-virtual': {},
  'volume-fraction': { lightestFree: 20, needsInterior: true, storedValues: volumeValues, findings: volumeFindings },
  mirroring: SHARP,
  'normal-reconstruction': SHARP,
  'least-squares': SHARP,
  'power-law': SHARP,
  'approximated-domain': SHARP,
  'sharp-forcing': { twoFluids: 'also', measuresWalls: true, storedValues: planValues },
  bdim: {
    splits: true,
    thinnestPart: 'two or three cells',
    restingGap: CLOSED_GAP,
    faceCoefficients: true,
    slidingWalls: true,
    measuresWalls: true,
    twoFluids: 'also',
    storedValues: bandValues,
  },
  'continuous-forcing': MASKED,
  'ghost-cell': { ...SHARP, twoFluids: 'only' },
  'fictitious-fluid': MASKED,
};

/** The case's method, or ours for it. */
export function chooseMethod({ method, bodies, compressible, freeSurface }: Case): ChosenMethod {
  if (method.type !== 'auto') return method;
  if (compressible) return methodSchema.parse({ type: 'bdim' }) as ChosenMethod;
  const slides = bodies.some(({ surfaceVelocity }) => surfaceVelocity);
  if (freeSurface) {
    const isPlain =
      !slides && bodies.every(({ fluidSide, shape }) => fluidSide === 'outside' && shape.type !== 'plate');
    return methodSchema.parse({ type: isPlain ? 'continuous-forcing' : 'bdim' }) as ChosenMethod;
  }
  return methodSchema.parse({ type: slides ? 'least-squares' : 'direct-forcing' }) as ChosenMethod;
}

export const usesFaceCoefficients = ({ spec, method, bodies }: Setup): boolean =>
  spec.freeSurface !== undefined || (bodies.length > 0 && METHOD_TRAITS[method.type].faceCoefficients === true);

export function* slidingFindings({ spec, method }: Setup): Generator<Finding> {
  const body = spec.bodies.findIndex(({ surfaceVelocity }) => surfaceVelocity);
  if (body < 0 || METHOD_TRAITS[method.type].slidingWalls) return;
  const message = `cannot be run by the method "${method.type}": use "auto" or "least-squares", or give the body a motion`;
  yield { path: ['bodies', body, 'surfaceVelocity'], fatal: true, message };
}

/** Whether a method runs among two fluids, or in one. */
export const suitsFluids = (type: ChosenMethod['type'], hasTwo: boolean): boolean =>
  hasTwo ? METHOD_TRAITS[type].twoFluids !== undefined : METHOD_TRAITS[type].twoFluids !== 'only';

export function* fluidsFindings({ spec: { freeSurface, bodies }, method: { type } }: Setup): Generator<Finding> {
  if (bodies.length === 0 || suitsFluids(type, freeSurface !== undefined)) return;
  const able = Object.entries(METHOD_TRAITS).flatMap(([name, { twoFluids }]) => (twoFluids ? `"${name}"` : []));
  const message = freeSurface
    ? `"${type}" cannot be run with a free surface: use "auto", or one of ${able.join(', ')}`
    : `"${type}" needs a free surface: add freeSurface, or use "auto"`;
  yield { path: ['method', 'type'], fatal: true, message };
}

/** Among two fluids, a method with no gap of its own closes faces as the sharp ones do. */
export const restingGapOf = ({ method, spec }: Setup): number =>
  METHOD_TRAITS[method.type].restingGap ?? (spec.freeSurface ? CLOSED_GAP : 0.5);

/** The distance between a body's markers, in cells: its own, or the method's. */
export const markerSpacing = (spec: Case, body: number): number =>
  spec.bodies[body].markers.spacing ?? METHOD_TRAITS[chooseMethod(spec).type].markerSpacing?.[dimensionOf(spec)] ?? 1;
