import { type MethodSpec, methodSchema } from '../case/method-schema.ts';
import type { Case } from '../case/schema.ts';

export type ChosenMethod = Exclude<MethodSpec, { type: 'auto' }>;

/** What set-up must know of a method, without knowing how it works. */
export interface MethodTraits {
  needsImplicitDiffusion?: boolean;
}

export const METHOD_TRAITS: Record<ChosenMethod['type'], MethodTraits> = {
  'direct-forcing': {},
  projection: {},
  schur: { needsImplicitDiffusion: true },
  feedback: {},
};

/** The case's method, or ours for it. */
export const chooseMethod = ({ method }: Case): ChosenMethod =>
  method.type === 'auto' ? (methodSchema.parse({ type: 'direct-forcing' }) as ChosenMethod) : method;
