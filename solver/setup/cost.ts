import type { Case, Precision } from '../case/schema.ts';
import { coarsenings } from '../mesh/coarsening.ts';
import { axisFromFaces, type Grid } from '../mesh/grid.ts';
import { haloOf, SCHEMES } from './convection.ts';
import { hasSurfaceForce } from './free-surface.ts';
import { GAS_HALO, gasCells } from './gas.ts';
import { planValues } from './method-fit.ts';
import { markerCount } from './method-limits.ts';
import { METHOD_TRAITS, usesFaceCoefficients } from './method-traits.ts';
import type { Assessment, Setup } from './types.ts';

/** In one process; and in all the ranks of a cluster, with their ghosts, as places in a field are 32-bit integers. */
export const MAX_CELLS = 200_000_000;
export const MAX_SPLIT_CELLS = 2_100_000_000;

const FIELDS = { 2: 8, 3: 11 };
const BYTES_PER_VALUE: Record<Precision, number> = { double: 8, single: 4 };
const OUTPUT_BYTES_PER_CELL = 20;
const BYTES_PER_MARKER = 6000;

/** Processor time of one whole step on one desktop core. */
const SECONDS_PER_CELL: Record<Precision, number> = { double: 55e-9, single: 32e-9 };
/** As shares of that. */
const EXTRA_COST = { iteration: 2, freeSurface: 2, turbulence: 0.3, scalar: 0.4 };
const GAS_COST = { 2: 1.3, 3: 2.6 };
const SECONDS_PER_MARKER = { movingWall: 40e-6, other: 1e-6 };
/** The speed-up from n threads is about n to this power: the kernels share the memory's bandwidth. */
const THREAD_SCALING = 0.7;

const hasKOmega = ({ turbulence }: Case): boolean => turbulence?.type === 'k-omega';

export const paddedCells = ({ axes }: Grid, halo: number): number =>
  axes.reduce((product, { cells }) => product * (cells + 2 * halo), 1);

/** Each grid of the iterative pressure solver has its conductances and two fields more; those that are smoothed, another three. */
const multigridValues = (grid: Grid): number =>
  [[grid], ...coarsenings(grid).map((halvings) => halvings.map(({ coarse }) => coarse))]
    .flatMap((grids) =>
      grids.map((each, index) => paddedCells(each, 1) * (grid.dimension + (index === grids.length - 1 ? 5 : 2))),
    )
    .reduce((total, values) => total + values);

/** The unknowns and their register, the pressure and a mask; four more arrays in a frame; some fifty numbers for each node in a body. */
function gasBytes(setup: Setup): number {
  const { spec, grid } = setup;
  const fields = 2 * grid.dimension + 6 + (spec.output.averageFrom === undefined ? 0 : 2 * (grid.dimension + 1));
  return (
    gasCells(spec, grid, GAS_HALO) * fields * BYTES_PER_VALUE[spec.numerics.precision] +
    grid.cells * (OUTPUT_BYTES_PER_CELL + 4 * BYTES_PER_VALUE.single) +
    markerCount(setup) * BYTES_PER_MARKER +
    (50 / (3 * grid.dimension)) * planValues(setup) * BYTES_PER_VALUE.double
  );
}

/** Each field has ghost cells at both ends of every axis. */
export function memoryBytes(setup: Setup): number {
  const { spec, grid, method } = setup;
  if (spec.compressible) return gasBytes(setup);
  const { vectorFields = 0, storedValues } = METHOD_TRAITS[method.type];
  const averages = spec.output.averageFrom === undefined ? 0 : 2 * (grid.dimension + (spec.scalar ? 2 : 1));
  // Three of its own and a source; and with bodies, barriers and their marks.
  const scalar = spec.scalar ? 4 + (spec.bodies.length > 0 ? grid.dimension + 1 : 0) : 0;
  // Five at centres, two densities and the shear viscosities, and any force.
  const surface = spec.freeSurface ? 2 + grid.dimension * (hasSurfaceForce(spec.freeSurface) ? 5 : 4) : 0;
  const extraOutput =
    [spec.turbulence, spec.scalar, spec.freeSurface, spec.freeSurface].filter(Boolean).length * BYTES_PER_VALUE.single;
  const solver = usesFaceCoefficients(setup) ? grid.dimension + 1 : 0;
  const fields =
    FIELDS[grid.dimension] +
    solver +
    vectorFields * grid.dimension +
    averages +
    (spec.turbulence ? 1 : 0) +
    (hasKOmega(spec) ? 3 : 0) +
    (spec.driving ? 1 : 0) +
    scalar +
    surface;
  const padded = paddedCells(grid, haloOf(setup));
  return (
    padded * fields * BYTES_PER_VALUE[spec.numerics.precision] +
    grid.cells * (OUTPUT_BYTES_PER_CELL + extraOutput) +
    (usesFaceCoefficients(setup) ? multigridValues(grid) * BYTES_PER_VALUE.single : 0) +
    markerCount(setup) * BYTES_PER_MARKER +
    (storedValues?.(setup) ?? 0) * BYTES_PER_VALUE.double
  );
}

/** A slab as thick as the thickest that so many ranks get. */
export function largestSlab(grid: Grid, ranks: number, axis = grid.dimension - 1): Grid {
  const { faces, cells, periodic } = grid.axes[axis];
  const slab = axisFromFaces(faces.subarray(0, Math.ceil(cells / ranks) + 1), periodic);
  return { ...grid, axes: grid.axes.with(axis, slab), cells: (grid.cells / cells) * slab.cells };
}

/** Its slab, all the markers, and a transposed field for the direct pressure solver and for implicit diffusion. */
export function rankMemoryBytes(setup: Setup, ranks: number): number {
  const grid = largestSlab(setup.grid, ranks);
  const solvesDirectly = !usesFaceCoefficients(setup) || setup.bodies.some(({ free }) => free);
  const transposed = Number(solvesDirectly) + Number(setup.implicitDiffusion);
  return (
    memoryBytes({ ...setup, grid }) +
    transposed *
      largestSlab(setup.grid, ranks, grid.dimension - 2).cells *
      BYTES_PER_VALUE[setup.spec.numerics.precision]
  );
}

/** Wall-clock time of the whole run, good to a factor of two or so. */
export function estimateSeconds({ cells, markers, steps }: Assessment, setup: Setup, threads = 1): number {
  const { spec, grid, convection, method, motions } = setup;
  const followsWalls = METHOD_TRAITS[method.type].measuresWalls && motions.some(Boolean);
  const gas = spec.compressible ? (GAS_COST[grid.dimension] * gasCells(spec, grid)) / cells : 0;
  const perCell =
    SECONDS_PER_CELL[spec.numerics.precision] *
    ((gas || SCHEMES[convection].cost) +
      (usesFaceCoefficients(setup) && !gas ? EXTRA_COST.iteration : 0) +
      (spec.turbulence ? EXTRA_COST.turbulence : 0) +
      (hasKOmega(spec) ? 2 * EXTRA_COST.scalar : 0) +
      (spec.scalar ? EXTRA_COST.scalar : 0) +
      (spec.freeSurface ? EXTRA_COST.freeSurface : 0));
  return (
    (steps * (cells * perCell + markers * SECONDS_PER_MARKER[followsWalls ? 'movingWall' : 'other'])) /
    threads ** THREAD_SCALING
  );
}
