import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { forceParts } from '../bodies/force-parts.ts';
import type { Case } from '../case/schema.ts';
import type { Vector } from '../geometry/types.ts';
import { add, distance } from '../geometry/vector.ts';
import { type Columns, RunCsvReader } from '../results/csv.ts';
import { responseOf } from '../results/response.ts';
import { hearRing, listeningWindow } from '../results/sound.ts';
import { dominantFrequency, LIFT_FLOOR, meanAndRms, settledWindow } from '../results/statistics.ts';
import { surfaceForces } from '../results/surface-force.ts';
import { type BodySummary, RUN_FILES, type Summary, type SurfaceFrame } from '../results/types.ts';
import { waveStatistics } from '../results/wave-statistics.ts';
import { tankOf } from '../setup/waves/zones.ts';
import type { Tally } from './checkpoint.ts';
import type { Observer } from './observer.ts';
import type { AnySolver } from './solver.ts';

/** Where the stresses on a body all but cancel, as on a rotor, their error is set against this share of their gross sum. */
const LEAST_NET_SHARE = 0.05;
/** A drag that swings this many times more than any lift is that of a body which moves to and fro along it. */
const LEADING_DRAG = 10;

const NO_ROWS: Columns = { time: [], cd: [], cl: [] };

async function readTable(folder: string, name: keyof typeof RUN_FILES): Promise<Map<string, Columns>> {
  const reader = new RunCsvReader();
  for await (const chunk of createReadStream(join(folder, RUN_FILES[name]))) reader.push(chunk);
  return reader.groups;
}

/** The span over which every body has settled: that of the lift which swings most, or of a drag that swings far more. */
function commonWindow(histories: Columns[], end: number): [number, number] {
  const signals = histories.flatMap(({ time, cd, cl }) => {
    const swing = (values: number[]): number => meanAndRms(time, values, end / 2, end).rms;
    const oscillates = dominantFrequency(time, cd, end / 2, end, LIFT_FLOOR) !== null;
    return [
      { time, values: cl, swing: swing(cl) },
      ...(oscillates ? [{ time, values: cd, swing: swing(cd) / LEADING_DRAG }] : []),
    ];
  });
  const [leader] = signals.toSorted((one, other) => other.swing - one.swing);
  return leader ? settledWindow(leader.time, leader.values) : [end, end];
}

export function warningsOf({ shocks, dynamics }: AnySolver): string[] | undefined {
  const warnings = shocks?.warnings ?? dynamics.flatMap((kind) => kind.warnings?.() ?? []);
  return shocks || warnings.length > 0 ? warnings : undefined;
}

/** What can be said before the forces have been looked at. */
export function outline({ simulation }: Observer, tally: Tally, status: Summary['status']): Summary {
  const { setup, team, dynamics } = simulation;
  const { time, steps, projections, pressureIterations, seconds, maxDivergence } = tally;
  return {
    status,
    warnings: warningsOf(simulation),
    name: setup.spec.name,
    method: setup.method.type,
    convection: setup.convection,
    time,
    steps,
    cells: setup.grid.cells,
    markers: setup.bodies.reduce((count, body) => count + body.markers.count, 0),
    threads: team.size,
    ranks: team.cluster?.size,
    projections,
    pressureIterations,
    seconds,
    maxDivergence,
    ...Object.assign({}, ...dynamics.map((kind) => kind.summary?.())),
    reference: setup.reference,
    window: [time, time],
    bodies: [],
  };
}

export async function summariseBodies(
  folder: string,
  { simulation: { setup }, loads, bodies: inFlow }: Observer,
  surface: SurfaceFrame,
): Promise<Pick<Summary, 'window' | 'bodies'>> {
  const forces = await readTable(folder, 'forces');
  const fluxes = setup.spec.scalar && (await readTable(folder, 'scalar'));
  const wave = tankOf(setup.spec)?.wave;
  const motions = wave && (await readTable(folder, 'motion'));
  const histories = setup.bodies.map(({ name }) => forces.get(name) ?? NO_ROWS);
  const window = commonWindow(histories, surface.time);
  const { velocity, length } = setup.reference;
  const bodies = setup.bodies.map(({ name, membrane, free }, index): BodySummary => {
    const { time, cd, cl, fx = [], fy = [], fz = [] } = histories[index];
    const [drag, lift] = [cd, cl].map((values) => meanAndRms(time, values, ...window));
    const frequency = dominantFrequency(time, cl, ...window, LIFT_FLOOR);
    const force = [fx, fy, fz].map((values, axis) => values.at(-1) ?? loads[index].wrench[axis]) as Vector;
    const { pressure: pressureForce, friction: frictionForce, gross } = surfaceForces(surface, index);
    const miss = distance(add(pressureForce, frictionForce), force);
    const motion = free && motions?.get(name);
    const scalar = fluxes?.get(name);
    return {
      name,
      meanCd: drag.mean,
      meanCl: lift.mean,
      rmsCd: drag.rms,
      rmsCl: lift.rms,
      strouhal: frequency === null ? null : (frequency * length) / velocity,
      slip: loads[index].slip / velocity,
      force,
      pressureForce,
      frictionForce,
      meanScalarFlux: scalar && meanAndRms(scalar.time, scalar.flux, ...window).mean,
      meanNusselt: scalar && meanAndRms(scalar.time, scalar.nusselt, ...window).mean,
      // A bubble drifts with next to no force on it, so the scale is its membrane's whole inward pull.
      surfaceForceError:
        miss /
        Math.max(
          Math.hypot(...force),
          LEAST_NET_SHARE * gross,
          miss,
          2 * Math.PI * (membrane?.tensions.most ?? 0),
          Number.MIN_VALUE,
        ),
      response: wave && motion ? responseOf(motion, wave) : undefined,
      forceParts: forceParts(inFlow[index]),
    };
  });
  return { window, bodies };
}

export async function summariseGauges(folder: string, { simulation }: Observer): Promise<Summary['gauges']> {
  const { gauges = [] } = simulation.setup.spec.freeSurface ?? {};
  if (gauges.length === 0) return undefined;
  const records = await readTable(folder, 'gauges');
  return gauges.flatMap(({ name }) => {
    const record = records.get(name);
    return record ? { name, ...waveStatistics(record.time, record.height) } : [];
  });
}

export async function summariseSound(folder: string, spec: Case, end: number): Promise<Pick<Summary, 'sound'>> {
  const rings = spec.compressible?.microphones ?? [];
  if (rings.length === 0) return {};
  const table = await readTable(folder, 'microphones');
  return { sound: rings.flatMap((ring) => hearRing(ring, table, listeningWindow(spec, end)) ?? []) };
}
