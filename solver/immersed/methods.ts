import type { Case } from '../case/schema.ts';
import { directForcing } from './markers/direct-forcing.ts';
import type { ImmersedMethod } from './method.ts';

const METHODS: Record<Case['method']['type'], ImmersedMethod> = {
  auto: directForcing,
  'direct-forcing': directForcing,
};

export const methodOf = (spec: Case): ImmersedMethod => METHODS[spec.method.type];
