import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { checkCase } from '../case/check.ts';
import { InputError, type Problem } from '../case/input-error.ts';
import type { Case } from '../case/schema.ts';
import type { SolvedFields } from '../flow/fields.ts';
import type { Range } from '../kernels/kernel.ts';
import { type Field, type Layout, ownCells, ownNodes } from '../kernels/layout.ts';
import type { Setup } from '../setup/types.ts';
import type { Cluster } from '../team/cluster.ts';
import { type CheckpointFile, readCheckpointFile, type StoredArray, writeCheckpointFile } from './checkpoint-file.ts';
import type { Observer } from './observer.ts';

const count = z.int().min(0);

/** How far a run has come: all that a checkpoint holds beside the flow itself. */
const tallySchema = z.object({
  time: z.number().min(0),
  steps: count,
  /** The last step's length, or 0 if it landed on a frame. */
  approachStep: z.number().default(0),
  projections: count,
  pressureIterations: count.default(0),
  maxDivergence: z.number(),
  /** Simulated time that the averages cover. */
  averagedTime: z.number().min(0),
  seconds: z.object({ setup: z.number(), stepping: z.number(), output: z.number() }),
});
export type Tally = z.output<typeof tallySchema>;

const stateSchema = z.object({
  spec: z.unknown(),
  /** Bounds and volume of each body: they tell a changed geometry file. */
  shapes: z.array(z.array(z.number())),
  tally: tallySchema,
  /** Bytes in each CSV file. */
  tables: z.record(z.string(), count),
  /** The time of each saved frame. */
  frames: z.array(z.number()),
});
export type RunState = Pick<z.output<typeof stateSchema>, 'tally' | 'tables' | 'frames'>;

/** The keys that may differ when a run is resumed. */
const FREE_KEYS: (keyof Case)[] = ['$schema', 'name', 'description', 'time', 'output'];

const shapesOf = ({ bodies }: Setup): number[][] =>
  bodies.map(({ bounds, volume }) => [...bounds.min, ...bounds.max, volume]);

/** The sheets of a field across an axis, ghosts included, that a rank writes; and those that it reads. */
type Sheets = (layout: Layout, axis: number) => Range;
const WRITTEN: Sheets = (layout, axis) => ownNodes(layout, axis, 1);
const READ: Sheets = (layout, axis) => [ownCells(layout, axis)[0] - 1, ownCells(layout, axis)[1] + 1];

/** A field's cells and ghosts, x running fastest, without the padding that it has in memory. */
function storedField(
  { layout, grid, program }: SolvedFields,
  sheets: Sheets,
  name: string,
  { block }: Field,
): StoredArray {
  const { cells, strides, origin } = layout;
  const last = grid.dimension - 1;
  const [rows, planes] = [sheets(layout, 1), last === 2 ? sheets(layout, 2) : [0, 1]];
  const sheetBytes = (cells[0] + 2) * (last === 2 ? cells[1] + 2 : 1) * program.elementBytes;
  return {
    name,
    part: { before: (sheets(layout, last)[0] + 1) * sheetBytes, whole: (cells[last] + 2) * sheetBytes },
    *pieces() {
      for (let plane = planes[0]; plane < planes[1]; plane++) {
        for (let row = rows[0]; row < rows[1]; row++) {
          const start = origin + row * strides[1] + plane * strides[2];
          yield block.values.subarray(start - 1, start + cells[0] + 1);
        }
      }
    },
  };
}

function arraysOf(
  { simulation, loads, wallPressures }: Observer,
  sheets: Sheets,
): Record<'flow' | 'averages' | 'bodies' | 'markers', StoredArray[]> {
  const { fields, flow, scalar, surface, averages, method, dynamics } = simulation;
  const stored = (name: string, list: Field[] = []): StoredArray[] =>
    list.map((field, index) => storedField(fields, sheets, `${name}${index}`, field));
  const driving = [flow?.driving ?? []]
    .flat()
    .map(({ state }) => ({ name: 'driving', pieces: () => Object.values(state) }));
  const gas = Object.entries(simulation.gasState?.() ?? {}).map(([name, pieces]) => ({ name, pieces: () => pieces }));
  return {
    flow:
      gas.length > 0
        ? gas
        : [
            ...stored('velocity', fields.velocity),
            storedField(fields, sheets, 'pressure', fields.pressure),
            ...stored('scalar', scalar ? [scalar.value] : []),
            ...stored('turbulence', Object.values(flow?.eddyViscosity?.carried ?? {})),
            ...stored('surface', surface ? [surface.tracker.carried] : []),
            ...(surface ? [{ name: 'surfaceState', pieces: () => surface.state }] : []),
            ...driving,
          ],
    averages: [...stored('mean', averages?.means), ...stored('variance', averages?.variances)],
    bodies: dynamics
      .flatMap(({ state }) => Object.entries(state))
      .map(([name, pieces]) => ({ name, pieces: () => pieces })),
    markers: Object.entries({
      ...(method && {
        markerForces: method.report.forces,
        markerForcesBefore: method.report.forcesBefore,
        markerSlips: method.report.slips,
        ...method.state,
      }),
      loads: loads.map(({ memory }) => memory),
      wallPressures: wallPressures.flatMap((pressure) => pressure?.memory ?? []),
    }).map(([name, pieces]) => ({ name, pieces: () => pieces })),
  };
}

export function saveCheckpoint(path: string, observer: Observer, state: RunState): Promise<void> {
  const { setup, team } = observer.simulation;
  return writeCheckpointFile(
    path,
    { spec: setup.spec, shapes: shapesOf(setup), ...state },
    Object.values(arraysOf(observer, WRITTEN)).flat(),
    team.cluster,
  );
}

/** A checkpoint that has been found whole, and to belong to the case. */
export class Checkpoint {
  readonly state: RunState;
  private readonly file: CheckpointFile;

  constructor(path: string, setup: Setup, cluster: Cluster | null = null) {
    this.file = readCheckpointFile(path, cluster);
    const { spec, shapes, ...state } = stateSchema.parse(this.file.state);
    const before = checkCase(spec);
    // Through JSON, as the stored one came, so that -0 and absent keys compare alike.
    const now = checkCase(JSON.parse(JSON.stringify(setup.spec)));
    const remedy = 'only "time" and "output" can change on resuming; undo the change, or start again with --overwrite';
    const problems: Problem[] = (Object.keys({ ...before, ...now }) as (keyof Case)[])
      .filter((key) => !FREE_KEYS.includes(key) && !isDeepStrictEqual(before[key], now[key]))
      .map((key) => ({ path: [key], message: `differs from the run being resumed: ${remedy}` }));
    if (problems.length > 0) throw new InputError(problems);

    for (const [index, shape] of shapesOf(setup).entries()) {
      // A primitive is all in the case. A file's facets may differ a little between versions, as its repairs do.
      const { cellSize } = setup.bodies[index];
      const differs = (value: number, entry: number): boolean =>
        Math.abs(value - shapes[index][entry]) > 1e-3 * (entry < 6 ? cellSize : value);
      if (now.bodies[index].shape.type === 'file' && shape.some(differs)) {
        throw new InputError({
          path: ['bodies', index, 'shape'],
          message: `has changed since the checkpoint: ${remedy}`,
        });
      }
    }
    if (state.tally.time > now.time.end) {
      throw new InputError({
        path: ['time', 'end'],
        message: `is before the checkpoint, at ${state.tally.time} s; raise it to extend the run`,
      });
    }
    if (before.output.averageFrom !== now.output.averageFrom) state.tally.averagedTime = 0;
    this.state = state;
  }

  loadInto(observer: Observer): void {
    const { flow, averages, bodies, markers } = arraysOf(observer, READ);
    const { simulation } = observer;
    // A method prepares once, with the bodies as at time zero: also in a run that is resumed.
    for (const kind of simulation.dynamics) kind.reset();
    if (simulation.setup.bodies.some(({ free }) => free)) simulation.refresh(0);
    for (const array of [...flow, ...bodies, ...(this.state.tally.averagedTime > 0 ? averages : [])]) {
      if (!this.file.load(array))
        throw new InputError(`the checkpoint's ${array.name} does not fit this mesh; start again with --overwrite`);
    }
    // These are soon found again, so the flow carries on even if the markers have been edited since.
    for (const array of markers) this.file.load(array);
    simulation.refresh(this.state.tally.time);
  }
}
