import { AXIS_NAMES } from '../case/schema.ts';
import { haloOf } from './convection.ts';
import { METHOD_TRAITS } from './method-traits.ts';
import type { Setup } from './types.ts';
import type { Finding } from './wording.ts';

/** A slab must hold its neighbours' ghost layers, and the two cells from which a face of the domain is extrapolated. */
const thinnestSlab = (setup: Setup): number => Math.max(2, haloOf(setup));

export const mostRanks = (setup: Setup): number =>
  Math.floor(setup.grid.axes[setup.grid.dimension - 1].cells / thinnestSlab(setup));

function* unsupported({
  spec,
  method,
  bodies,
}: Setup): Generator<[path: Finding['path'], what: string, other?: string]> {
  if (spec.compressible) yield [['compressible'], 'compressible flow'];
  if (spec.freeSurface) yield [['freeSurface'], 'a free surface'];
  if (spec.scalar) yield [['scalar'], 'a scalar'];
  if (spec.turbulence?.type === 'k-omega') yield [['turbulence', 'type'], '"k-omega"', '"wale" or "smagorinsky"'];
  for (const [index, { motion }] of spec.bodies.entries()) {
    if (motion?.type === 'elastic' || motion?.type === 'beam')
      yield [['bodies', index, 'motion', 'type'], `the motion "${motion.type}"`];
  }
  if (bodies.length === 0 || spec.freeSurface) return;
  const able = Object.entries(METHOD_TRAITS).flatMap(([name, { splits }]) => (splits ? `"${name}"` : []));
  if (!METHOD_TRAITS[method.type].splits) yield [['method', 'type'], `the method "${method.type}"`, able.join(' or ')];
  // It reads the velocity several cells from the wall, which may be beyond a slab's ghosts.
  if ('wall' in method && method.wall === 'free-slip') yield [['method', 'wall'], 'a "free-slip" wall', '"no-slip"'];
}

/** What stands in the way of splitting a case over so many MPI ranks. */
export function* splitFindings(setup: Setup, ranks: number): Generator<Finding> {
  for (const [path, what, other] of unsupported(setup)) {
    const message = `${what} cannot be run with --mpi: ${other ? `use ${other}, or ` : ''}run it on one machine, without --mpi`;
    yield { path, fatal: true, message };
  }
  const most = mostRanks(setup);
  if (ranks <= most) return;
  const axis = setup.grid.dimension - 1;
  const remedy = most > 1 ? `use at most ${most} ranks, with more --threads each` : 'run it without --mpi';
  const message = `has ${setup.grid.axes[axis].cells} cells, and each of the ${ranks} ranks needs ${thinnestSlab(setup)} of them: ${remedy}`;
  yield { path: ['mesh', AXIS_NAMES[axis]], fatal: true, message };
}
