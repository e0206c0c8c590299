// The dealing out of a grid, without MPI: all ranks live in this process, and their parcels are copied by hand.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setInitialVelocity } from '../../../solver/flow/initial.ts';
import { bindProgram, compileProgram } from '../../../solver/kernels/compile.ts';
import { allocateField, layoutOf, ownCells } from '../../../solver/kernels/layout.ts';
import { Program } from '../../../solver/kernels/program.ts';
import { coarseCellOf, coarsenings, coarseSplit } from '../../../solver/mesh/coarsening.ts';
import { axisFromFaces } from '../../../solver/mesh/grid.ts';
import { evenSplit } from '../../../solver/mesh/split.ts';
import { withSimulation } from '../../../solver/run/crew.ts';
import { assess } from '../../../solver/setup/assess.ts';
import { FineSums } from '../../../solver/team/fine-sums.ts';
import { haloExchange } from '../../../solver/team/halo.ts';
import { runTogether } from '../../../solver/team/team.ts';
import { createMeetingPlace, ThreadTeam } from '../../../solver/team/thread-team.ts';
import { Transposition } from '../../../solver/team/transposition.ts';
import { tunnel } from '../../support/cases.ts';
import { lonely } from '../../support/counted-cluster.ts';
import { setupOf } from '../../support/run.ts';
import { SPLIT_CASES } from '../../support/split-cases.ts';

const range = (first, end) => Array.from({ length: end - first }, (_, index) => first + index);

const gridOf = (counts, periodic) => ({
  dimension: counts.length,
  axes: counts.map((cells) => axisFromFaces(Float64Array.from(range(0, cells + 1)), periodic)),
  cells: counts.reduce((product, cells) => product * cells),
});

const splitGrids = fc
  .record({
    across: fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 2 }),
    ranks: fc.integer({ min: 1, max: 6 }),
    extra: fc.nat(9),
    periodic: fc.boolean(),
  })
  .map(({ across, ranks, extra, periodic }) => ({ ranks, grid: gridOf([...across, 3 * ranks + extra], periodic) }));

const cellsIn = ([columns, rows, planes]) =>
  range(...planes).flatMap((plane) =>
    range(...rows).flatMap((row) => range(...columns).map((column) => [column, row, plane])),
  );
const ownRanges = (layout) => [0, 1, 2].map((axis) => ownCells(layout, axis));
const elementOf = ({ origin, strides }, cell) => cell.reduce((sum, index, axis) => sum + index * strides[axis], origin);
const nameOf = ([column, row, plane]) => 1 + column + 100 * row + 10_000 * plane;

/** Each rank's field, which holds the names of its own cells, and whatever `build` adds to its program. */
const ranksOf = (grid, ranks, halo, build) =>
  range(0, ranks).map((rank) => {
    const [program, layout] = [new Program('double'), layoutOf(grid, halo, evenSplit(grid, rank, ranks))];
    const field = allocateField(program, layout);
    const built = build({ program, layout, field });
    program.bind(new ArrayBuffer(program.bytes(1)), 0, []);
    for (const cell of cellsIn(ownRanges(layout))) field.block.values[elementOf(layout, cell)] = nameOf(cell);
    return { layout, field, ...built };
  });

function deliver(exchanges) {
  const plans = exchanges.map((exchange, rank) => {
    let planned = {};
    const plan = (sent, received) => () => {
      planned = { sent: [...sent], received };
    };
    exchange.run(new ThreadTeam(createMeetingPlace(1), 0, 1, { rank, size: exchanges.length, plan }));
    return planned;
  });
  const elements = ({ start, strides, counts }) =>
    cellsIn(counts.map((count) => [0, count])).map((cell) => elementOf({ origin: start, strides }, cell));
  for (const [rank, { received }] of plans.entries()) {
    for (const parcel of received) {
      const { sent } = plans[parcel.peer];
      const [source] = sent.splice(
        sent.findIndex(({ peer }) => peer === rank),
        1,
      );
      const values = elements(source).map((element) => source.store.values[element]);
      expect(source.counts).toEqual(parcel.counts);
      for (const [index, element] of elements(parcel).entries()) parcel.store.values[element] = values[index];
    }
  }
  expect(plans.flatMap(({ sent }) => sent)).toEqual([]);
}

test('a halo holds the cells beside the slab, round a periodic seam too', () => {
  fc.assert(
    fc.property(splitGrids, fc.integer({ min: 1, max: 3 }), ({ grid, ranks }, depth) => {
      const all = ranksOf(grid, ranks, depth, ({ layout, field }) => ({
        halo: haloExchange(grid, layout, [field], { below: depth, above: depth }),
      }));
      deliver(all.map(({ halo }) => halo));
      const last = grid.dimension - 1;
      const { cells, periodic } = grid.axes[last];
      for (const { layout, field } of all) {
        const held = cellsIn(
          ownRanges(layout).map(([first, end], axis) => (axis === last ? [first - depth, end + depth] : [first, end])),
        );
        const expected = held.map((cell) =>
          periodic || (cell[last] >= 0 && cell[last] < cells)
            ? nameOf(cell.with(last, (cell[last] + cells) % cells))
            : 0,
        );
        expect(held.map((cell) => field.block.values[elementOf(layout, cell)])).toEqual(expected);
      }
    }),
    { numRuns: 40 },
  );
});

test('a transposition gives each rank whole lines, also where some get none, and brings them back', () => {
  fc.assert(
    fc.property(splitGrids, fc.nat(1), ({ grid, ranks }, choice) => {
      const all = ranksOf(grid, ranks, 2, ({ program, layout, field }) => {
        const turned = new Transposition(program, grid, layout, Math.min(choice, grid.dimension - 2));
        return { turned, ...turned.exchanges(field) };
      });
      const expectNamed = ({ layout, field }) => {
        const cells = cellsIn(ownRanges(layout));
        expect(cells.map((cell) => field.block.values[elementOf(layout, cell)])).toEqual(cells.map(nameOf));
      };
      deliver(all.map(({ there }) => there));
      for (const { turned } of all) expectNamed(turned);
      for (const { field } of all) field.block.values.fill(0);
      deliver(all.map(({ back }) => back));
      all.forEach(expectNamed);
    }),
    { numRuns: 40 },
  );
});

test('on every coarser grid, a rank holds or borders the cells that its fine ones are part of', () => {
  fc.assert(
    fc.property(splitGrids, ({ grid, ranks }) => {
      let fine = evenSplit(grid, 0, ranks);
      for (const halving of coarsenings(grid)
        .flat()
        .filter(({ axis }) => axis === fine.axis)) {
        const coarse = coarseSplit(halving, fine);
        expect(coarse.starts.at(-1)).toBe(halving.coarse.axes[fine.axis].cells);
        for (const rank of range(0, ranks)) {
          for (const cell of range(fine.starts[rank], fine.starts[rank + 1])) {
            const parent = coarseCellOf(halving, cell);
            expect([
              coarse.bordered[rank],
              parent >= coarse.starts[rank] - 1,
              parent < coarse.starts[rank + 1],
            ]).toEqual([true, true, true]);
          }
        }
        fine = coarse;
      }
    }),
  );
});

test('a fine sum does not depend on the order of its terms', () => {
  const team = new ThreadTeam(createMeetingPlace(1), 0, 1);
  const sumOf = (terms) => {
    const [sums, total] = [new FineSums(), new Float64Array(1)];
    sums.begin(1);
    for (sums.term[0] of terms) sums.add(0);
    sums.end(team, total);
    return total[0];
  };
  expect(sumOf([1e16, 1, -1e16])).toBe(1);
  const terms = fc.array(
    fc.integer({ min: 1, max: 1e6 }).map((count) => 1 / count),
    { maxLength: 200 },
  );
  fc.assert(fc.property(terms, (values) => sumOf(values) === sumOf(values.toReversed())));
});

const huge = (planes) => ({
  mesh: { x: { from: 0, to: 1, cells: 250 }, y: { from: 0, to: 1, cells: 500 }, z: { from: 0, to: 1, cells: planes } },
  fluid: { kinematicViscosity: 1e-6 },
  boundaries: tunnel(3),
  initial: { velocity: ['z', 0, 0] },
  numerics: { convection: 'central' },
  time: { end: 1 },
});

test('the last rank of a grid of 1.9 billion cells holds its slab alone, and its kernels find it', async () => {
  const setup = await setupOf(huge(15_000));

  const look = ({ fields, team, monitor }) => {
    setInitialVelocity(setup, fields, team);
    monitor.measure();
    expect(monitor.speed).toBeCloseTo(1 - 0.5 / 15_000, 12);
    expect(fields.program.bytes(1)).toBeLessThan(assess(setup, Infinity, 5000).memoryBytes);
  };
  expect(assess(setup, 1e8, 5000).errors).toEqual([]);
  await withSimulation(setup, 1, look, lonely(4999, 5000));
});

const { 'fixed cylinder': plane } = SPLIT_CASES;
const [body] = plane.bodies;

test.each([
  [
    { method: { type: 'least-squares' } },
    2,
    'the method "least-squares" cannot be run with --mpi: use "direct-forcing" or "bdim"',
  ],
  [{ method: { type: 'bdim', wall: 'free-slip' } }, 2, 'a "free-slip" wall cannot'],
  [{ scalar: { diffusivity: 0.01 } }, 2, 'a scalar cannot'],
  [{ turbulence: { type: 'k-omega' } }, 2, '"k-omega" cannot'],
  [{ compressible: {} }, 2, 'compressible flow cannot'],
  [{ freeSurface: { level: 'y' } }, 2, 'a free surface cannot'],
  [{ bodies: [{ ...body, motion: { type: 'elastic', tension: 1 } }] }, 2, 'the motion "elastic" cannot'],
  [{}, 21, 'has 40 cells, and each of the 21 ranks needs 2 of them: use at most 20 ranks'],
  [{ numerics: { convection: 'weno5' } }, 14, 'needs 3 of them: use at most 13 ranks'],
  [{ ...huge(16_384), bodies: [], probes: [] }, 1000, 'over the limit of 2,100,000,000 for --mpi'],
  [{ ...huge(4000), bodies: [], probes: [] }, 2, 'gives a rank 250,000,000 cells'],
])('%j on %i ranks is refused', async (changes, ranks, words) => {
  const { errors } = assess(await setupOf({ ...plane, ...changes }), Infinity, ranks);
  expect(errors.map(({ message }) => message)).toContainEqual(expect.stringContaining(words));
});

test('a kernel’s sum keeps what its rows lose', async () => {
  const program = new Program('double');
  const value = program.table(3, (row) => [1e16, 1, -1e16][row]).view({ row: 1 });
  const kernel = program.kernel({ name: 'sum', columns: [0, 1], rows: [0, 3], totals: [{ combine: 'sum', value }] });
  bindProgram(program, await compileProgram(program, 1), 0);
  program.fillTables();
  runTogether(new ThreadTeam(createMeetingPlace(1), 0, 1), kernel);
  expect(kernel.totals[0]).toBe(1);
});
