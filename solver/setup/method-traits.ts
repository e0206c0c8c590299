import { type MethodSpec, methodSchema } from '../case/method-schema.ts';
import type { Case } from '../case/schema.ts';
import { factorValues, gainFindings, iterationFindings, rememberedValues } from './method-limits.ts';
import type { Setup } from './types.ts';
import type { Finding } from './wording.ts';

export type ChosenMethod = Exclude<MethodSpec, { type: 'auto' }>;

/** What set-up must know of a method, without knowing how it works. */
export interface MethodTraits {
  needsImplicitDiffusion?: boolean;
  /** The vector fields that it adds to those of the flow, and the doubles that it keeps besides. */
  vectorFields?: number;
  storedValues?(setup: Setup): number;
  findings?(setup: Setup): Iterable<Finding>;
}

export const METHOD_TRAITS: Record<ChosenMethod['type'], MethodTraits> = {
  'direct-forcing': {},
  projection: { vectorFields: 1, storedValues: factorValues, findings: iterationFindings },
  schur: { needsImplicitDiffusion: true, vectorFields: 1, storedValues: rememberedValues },
  feedback: { findings: gainFindings },
};

/** The case's method, or ours for it. */
export const chooseMethod = ({ method }: Case): ChosenMethod =>
  method.type === 'auto' ? (methodSchema.parse({ type: 'direct-forcing' }) as ChosenMethod) : method;
