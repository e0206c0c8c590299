// Mirroring: Mark and van Wachem (2008). A solid node next to the fluid takes the value that makes the wall's velocity the
// mean of it and of its image across the wall,
//
//   u(ghost) + u(image) = 2 U,
//
// with the image interpolated from the box of nodes round it. The paper puts these rows into an implicit momentum matrix;
// our predictor is explicit, so they are iterated before it. Continuity never sees the mirrored values.

import type { MethodOptions } from '../../case/method-schema.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { BoxWeights } from './box-weights.ts';
import { normalLine } from './normal-line.ts';
import { sharpMethod } from './sharp-method.ts';
import type { Site } from './site.ts';

/** Ghosts weigh about a third in each other's rows, so this leaves a ten-thousandth. */
const SWEEPS = 8;
/** A ghost's flux is then at most two thirds of the flow that it follows, which keeps the projection stable. */
const LEVER = 1.5;

export function mirroring(context: MethodContext, { ghostFlux }: MethodOptions<'mirroring'>): ImmersedMethod {
  const box = new BoxWeights();
  const line = normalLine(LEVER);

  function mirror(site: Site): void {
    const { point, foot } = site.query;
    for (let axis = 0; axis < 3; axis++) box.point[axis] = 2 * foot[axis] - point[axis];
    box.find(site);
    site.weight = -1;
    box.commit(site);
  }

  /** Nodes in the fluid are held on such cells, and beside a part that is too thin to hold a ghost. */
  function reconstruct(site: Site): void {
    if (!site.solid || ghostFlux === 'fitted') line(site);
  }

  return sharpMethod(context, {
    closedSolid: true,
    // Their faces lie too deep to be extrapolated to.
    blocksSolidCells: ghostFlux === 'fitted',
    ghost: mirror,
    reconstruct,
    sweeps: SWEEPS,
  });
}
