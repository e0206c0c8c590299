import type { Problem } from '../case/input-error.ts';
import { clipToDomain } from '../geometry/dice.ts';
import { frontalArea } from '../geometry/frontal-area.ts';
import { grouped } from '../geometry/import/limits.ts';
import { joinSurfaces } from '../geometry/surface.ts';
import type { Surface } from '../geometry/types.ts';
import { perAxis } from '../geometry/vector.ts';
import { bodyFindings, isDuct } from './body-findings.ts';
import { collisionFindings } from './collisions.ts';
import { largestSlab, MAX_CELLS, MAX_SPLIT_CELLS, memoryBytes, paddedCells, rankMemoryBytes } from './cost.ts';
import { flexibleFindings } from './flexible-findings.ts';
import { floatingFindings } from './floating-findings.ts';
import {
  balanceFindings,
  expressionFindings,
  probeFindings,
  timeFindings,
  viscosityFindings,
} from './flow-findings.ts';
import { freeFindings } from './free-findings.ts';
import { freeSurfaceFindings } from './free-surface.ts';
import { fastestOf, gasFindings } from './gas-findings.ts';
import { heldByMethod } from './held-bodies.ts';
import { kOmegaFindings } from './k-omega.ts';
import { markerCount } from './method-limits.ts';
import { fluidsFindings, METHOD_TRAITS, slidingFindings } from './method-traits.ts';
import { mooringFindings } from './moorings.ts';
import { motionFindings } from './motion-findings.ts';
import { scalarFindings } from './scalar.ts';
import { splitFindings } from './split-findings.ts';
import { courantOf, stepAt } from './step-limit.ts';
import { faceArea, streamOf, surveySliding, surveyVelocities } from './stream.ts';
import type { Assessment, Setup } from './types.ts';
import { tankFindings } from './waves/findings.ts';
import { byteSize, type Finding, percent } from './wording.ts';

/** Above this, the far sides raise a bluff body's drag by more than a few per cent. */
const HIGHEST_BLOCKAGE = 0.05;

/** Seen along the axis that is nearest to the stream. */
function blockageOf({ grid, bodies, reference }: Setup): number {
  const sizes = reference.drag.map(Math.abs);
  const streamwise = sizes.indexOf(Math.max(...sizes));
  const direction = perAxis((axis) => Number(axis === streamwise));
  const shadowOf = (surfaces: Surface[]): number =>
    frontalArea(surfaces.length === 1 ? surfaces[0] : joinSurfaces(surfaces, grid.dimension), direction);
  const solids = bodies
    .filter(({ inside, membrane }) => !inside && !membrane)
    .map(({ surface }) => clipToDomain(surface, grid));
  // Containers are taken whole, as what is left of a pipe in the domain casts no shadow along itself.
  const bore = shadowOf(bodies.filter(({ inside }) => inside).map(({ surface }) => surface));
  return shadowOf(solids) / Math.min(bore || Infinity, faceArea(grid, streamwise));
}

function* sizeFindings({ spec, grid }: Setup, memory: number, available: number): Generator<Finding> {
  const remedy = `use larger cells or a smaller fine region${spec.numerics.precision === 'double' ? ', or single precision' : ''}`;
  if (grid.cells > MAX_CELLS) {
    const message = `has ${grouped(grid.cells)} cells, over the limit of ${grouped(MAX_CELLS)}, and would need ${byteSize(memory)} of memory: use larger cells or a smaller fine region, or split it over a cluster with --mpi`;
    yield { path: ['mesh'], fatal: true, message };
  } else if (memory > available) {
    yield {
      path: ['mesh'],
      fatal: true,
      message: `needs about ${byteSize(memory)} of memory, but there is ${byteSize(available)}: ${remedy}`,
    };
  }
}

function* slabFindings({ grid }: Setup, ranks: number, memory: number, available: number): Generator<Finding> {
  const refusal = (message: string): Finding => ({ path: ['mesh'], fatal: true, message });
  const { cells } = largestSlab(grid, ranks);
  // Rows are padded to whole vectors, besides up to three ghosts at each end.
  if (paddedCells(grid, 4.5) > MAX_SPLIT_CELLS) {
    yield refusal(
      `has ${grouped(grid.cells)} cells, and with their ghosts is over the limit of ${grouped(MAX_SPLIT_CELLS)} for --mpi: use larger cells or a smaller fine region`,
    );
  } else if (cells > MAX_CELLS) {
    yield refusal(`gives a rank ${grouped(cells)} cells, over the limit of ${grouped(MAX_CELLS)}: use more ranks`);
  } else if (memory > available) {
    yield refusal(
      `needs about ${byteSize(memory)} of memory in each rank, but there is ${byteSize(available)} for each: use more machines, or fewer cells`,
    );
  }
}

/**
 * What can be told of a case without running it. Allocates nothing of the size of the grid. With `ranks` it is to be split
 * over so many by MPI, and the memory is that of each.
 */
export function assess(setup: Setup, availableBytes = Infinity, ranks?: number): Assessment {
  const { spec, grid, bodies, reference } = setup;
  const surveys = [...surveyVelocities(spec, grid), ...surveySliding(spec, grid, bodies)];
  const reynolds = (reference.velocity * reference.length) / spec.fluid.kinematicViscosity;
  const markers = markerCount(setup);
  const memory = ranks ? rankMemoryBytes(setup, ranks) : memoryBytes(setup);
  const step = spec.time.step ?? stepAt(courantOf(spec, setup.convection), setup, surveys);
  const steps = Math.max(1, Math.ceil(spec.time.end / step - 1e-9));
  const blockage = blockageOf(setup);
  const findings: Finding[] = [
    ...(ranks
      ? [...splitFindings(setup, ranks), ...slabFindings(setup, ranks, memory, availableBytes)]
      : sizeFindings(setup, memory, availableBytes)),
    ...expressionFindings(setup, surveys),
    ...balanceFindings(setup, surveys),
    ...motionFindings(setup),
    ...flexibleFindings(setup),
    ...freeFindings(setup),
    ...floatingFindings(setup),
    ...mooringFindings(setup),
    ...bodyFindings(setup),
    ...collisionFindings(setup),
    ...(METHOD_TRAITS[setup.method.type].findings?.(heldByMethod(setup)) ?? []),
    ...slidingFindings(setup),
    ...fluidsFindings(setup),
    ...viscosityFindings(setup, reynolds),
    ...timeFindings(setup, surveys, steps),
    ...probeFindings(setup),
    ...scalarFindings(setup),
    ...freeSurfaceFindings(setup),
    ...tankFindings(setup),
    ...kOmegaFindings(setup),
    ...gasFindings(setup, surveys),
  ];
  if (blockage > HIGHEST_BLOCKAGE * 1.001 && streamOf(surveys) && !isDuct(setup)) {
    const message = `the bodies block ${percent(blockage)} of the domain’s cross-section, which raises their drag: widen the domain until they block under ${percent(HIGHEST_BLOCKAGE)}`;
    findings.push({ path: ['mesh'], message });
  }
  const problems = (stops: boolean): Problem[] =>
    findings.filter(({ fatal = false }) => fatal === stops).map(({ path, message }) => ({ path, message }));
  return {
    ...{ reynolds, cells: grid.cells, markers, blockage, memoryBytes: memory, step, steps },
    ...(spec.compressible && { mach: fastestOf(setup, surveys).mach }),
    cellsPerBody: bodies.map(({ cellSize }) => reference.length / cellSize),
    warnings: problems(false),
    errors: problems(true),
  };
}
