// Direct forcing with solved marker weights: Constant, Li, Favier, Meldi, Meliga and Serre (2016), after Pinelli et al.
//
//   F = (U - E u*) / dt        u* += dt S (w F)        with E S w = 1
//
// The paper solves the momentum equation a second time with the force in it; with an explicit predictor, that second
// solve is the addition above.

import type { MethodOptions } from '../../case/method-schema.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { markerForcing } from './marker-forcing.ts';

export const directForcing = (context: MethodContext, options: MethodOptions<'direct-forcing'>): ImmersedMethod =>
  markerForcing(context, options, ({ correctDirectly }) => ({ correct: correctDirectly }));
