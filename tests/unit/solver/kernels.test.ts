import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCase } from '../../../solver/case/check.ts';
import { FACE_NAMES } from '../../../solver/case/schema.ts';
import { bindProgram, compileProgram } from '../../../solver/kernels/compile.ts';
import { plainKernel } from '../../../solver/kernels/evaluate.ts';
import { select, wherePositive } from '../../../solver/kernels/expression.ts';
import { Program } from '../../../solver/kernels/program.ts';
import { createSolver } from '../../../solver/run/create-solver.ts';
import { Simulation } from '../../../solver/run/simulation.ts';
import { createMeetingPlace, ThreadTeam } from '../../../solver/team/thread-team.ts';
import { allFaces } from '../../support/cases.ts';
import { anyAxes, gridOf, seededRandom, testAxis } from '../../support/grids.ts';
import { setupOf } from '../../support/run.ts';
import { declareSolver } from '../../support/weighted-poisson.ts';

const anyFaces = fc.array(fc.constantFrom('inlet', 'outlet', 'wall', 'slip'), { minLength: 6, maxLength: 6 });

/** Every kernel of a run on that grid: stepping, boundaries, pressure, monitor and averages. */
function programFor(axes, faces, precision) {
  const grid = gridOf(axes.map(testAxis));
  const boundary = (face) => {
    const type = axes[face >> 1].periodic ? 'periodic' : faces[face];
    return type === 'inlet' ? { type, velocity: ['x + y*z', 't', 1].slice(0, axes.length) } : { type };
  };
  const spec = checkCase({
    format: 1,
    mesh: Object.fromEntries(axes.map(({ cells }, axis) => ['xyz'[axis], { from: 0, to: 1, cells }])),
    fluid: { kinematicViscosity: 0.3 },
    gravity: axes.map(() => 2),
    boundaries: Object.fromEntries(FACE_NAMES.slice(0, 2 * axes.length).map((name, face) => [name, boundary(face)])),
    turbulence: [undefined, { type: 'wale' }, { type: 'smagorinsky' }][axes[0].seed % 3],
    numerics: { precision },
    time: { end: 1 },
    output: { averageFrom: 0 },
  });
  return new Simulation(
    {
      spec,
      grid,
      bodies: [],
      motions: [],
      convection: ['central', 'quick', 'weno5', 'central4'][axes[1].seed % 4],
      implicitDiffusion: axes[0].seed % 2 === 0,
    },
    null,
    new ThreadTeam(createMeetingPlace(1), 0, 1),
  ).fields.program;
}

/** Runs each kernel both ways on the same random memory, and compares all of it: a stray store shows too. */
async function compareKernels(program, overrides) {
  const compiled = await compileProgram(program, 2, overrides);
  bindProgram(program, compiled, 1);
  const length = program.threadStart(2);
  const random = seededRandom(7);
  const initial = Float64Array.from({ length }, () => (0.5 + random()) * (random() < 0.1 ? -0.25 : 1));
  const copy = new ArrayBuffer(program.bytes(2));
  const [generated, plain] = [compiled.memory.buffer, copy].map((buffer) => program.reals(buffer, 0, length));
  const tolerance = program.precision === 'double' ? 1e-11 : 2e-3;
  const differs = (first, second) => !(Math.abs(first - second) <= tolerance * (1 + Math.abs(second)));

  for (const kernel of program.kernels) {
    const { name, rows, planes, totals } = kernel.spec;
    generated.set(initial);
    plain.set(initial);
    kernel.run(0, 0);
    plainKernel(program, kernel, copy, 1)(...rows, ...planes, 0, 0);
    const plainTotals = new Float64Array(copy, kernel.totals.byteOffset, 2 * totals.length);
    expect(
      kernel.totals.findIndex((total, index) => differs(total, plainTotals[index])),
      `totals of ${name}`,
    ).toBe(-1);
    for (const results of [kernel.totals, kernel.roundOff, plainTotals]) results.fill(0);
    expect(
      generated.findIndex((value, index) => differs(value, plain[index])),
      name,
    ).toBe(-1);
  }
}

test.each([
  ['double', {}, 10],
  ['single', {}, 10],
  ['double', { fused: false, paired: false }, 4],
  ['single', { address: 'i64' }, 3],
])('every kernel equals the plain evaluator in %s precision, with %j', async (precision, overrides, numRuns) => {
  await fc.assert(
    fc.asyncProperty(anyAxes(23, 9), anyFaces, (axes, faces) =>
      compareKernels(programFor(axes, faces, precision), overrides),
    ),
    { numRuns, endOnFailure: true },
  );
});

test.each([
  [2, 'double'],
  [3, 'single'],
])('every kernel of a gas equals the plain evaluator in %iD and %s precision', async (dimension, precision) => {
  const stream = ['0.1+0.01*y', 0, 0].slice(0, dimension);
  const axis = (cells) => ({ from: 0, to: 1, cells, clustering: 2 });
  const setup = await setupOf({
    mesh: { x: axis(9), y: axis(5), ...(dimension === 3 && { z: axis(4) }) },
    fluid: { kinematicViscosity: 0.01 },
    compressible: { pressure: 2, sponge: 2 },
    boundaries: {
      ...allFaces(dimension, 'periodic'),
      ...{ xMin: { type: 'inlet', velocity: stream }, xMax: { type: 'outlet' } },
      ...{ yMin: { type: 'wall', temperature: 300 }, yMax: { type: 'slip' } },
    },
    numerics: { precision },
    time: { end: 1 },
  });
  const { program } = createSolver(setup, null, new ThreadTeam(createMeetingPlace(1), 0, 1)).fields;
  // Its totals are not numbers for a gas of random, partly negative density.
  program.kernels.splice(
    program.kernels.findIndex(({ spec }) => spec.name === 'gas monitor'),
    1,
  );
  await compareKernels(program, {});
});

test.each(['double', 'single'])('each operator equals the plain evaluator in %s precision', async (precision) => {
  const program = new Program(precision);
  const field = () => program.allocate(19).view({ column: 1 });
  const [first, second] = [field(), field()];
  const values = {
    negate: first.negated(),
    abs: first.abs(),
    sqrt: first.squared().sqrt(),
    min: first.min(second),
    max: first.max(second),
    divide: first.over(second),
    wherePositive: wherePositive(first, second),
    select: select(first.minus(1), second, first),
  };
  for (const [name, value] of Object.entries(values)) {
    program.kernel({ name, columns: [0, 19], stores: [[field(), value]] });
    program.kernel({ name: `${name} in a sum`, columns: [0, 19], stores: [[field(), value.times(2).plus(first)]] });
  }
  await compareKernels(program, {});
});

test.each([{}, { address: 'i64', paired: false }])(
  'kernels that mix precisions equal the plain evaluator, with %j',
  async (overrides) => {
    const axes = [19, 5, 3].map((cells, seed) => ({ cells, spacing: 'random', periodic: seed < 2, seed }));
    const { program } = declareSolver(gridOf(axes.map(testAxis)), 'double');
    const compiled = await compileProgram(program, 2, overrides);
    bindProgram(program, compiled, 1);
    const random = seededRandom(7);
    const blocks = program.blocks.map(({ values }) => values);
    const copy = new ArrayBuffer(program.bytes(2));
    for (const kernel of program.kernels) {
      const { name, rows, planes } = kernel.spec;
      for (const values of blocks) values.set(values.map(() => 0.2 + 0.6 * random()));
      new Uint8Array(copy).set(new Uint8Array(compiled.memory.buffer, 0, copy.byteLength));
      kernel.run(0, 0);
      plainKernel(program, kernel, copy, 1)(...rows, ...planes, 0, 0);
      const differs = (values) => {
        const plain = new values.constructor(copy, values.byteOffset, values.length);
        return values.some((value, index) => !(Math.abs(value - plain[index]) <= 1e-4 * (1 + Math.abs(value))));
      };
      expect(blocks.findIndex(differs), name).toBe(-1);
    }
  },
);
