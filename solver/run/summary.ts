import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type { MarkerStress } from '../bodies/surface-stress.ts';
import type { Markers, Vector } from '../geometry/types.ts';
import { methodOf } from '../immersed/methods.ts';
import { type Columns, RunCsvReader } from '../results/csv.ts';
import { dominantFrequency, LIFT_FLOOR, meanAndRms, settledWindow } from '../results/statistics.ts';
import { type BodySummary, RUN_FILES, type Summary } from '../results/types.ts';
import type { Tally } from './checkpoint.ts';
import type { Observer } from './observer.ts';

const NO_ROWS: Columns = { time: [], cd: [], cl: [] };

async function readForces(folder: string): Promise<Map<string, Columns>> {
  const reader = new RunCsvReader();
  for await (const chunk of createReadStream(join(folder, RUN_FILES.forces))) reader.push(chunk);
  return reader.groups;
}

const integral = ({ areas }: Markers, traction: (marker: number, axis: number) => number): Vector =>
  [0, 1, 2].map((axis) => areas.reduce((total, area, marker) => total + area * traction(marker, axis), 0)) as Vector;

/** The span over which every body has settled: that of the one whose lift swings most. */
function commonWindow(histories: Columns[], end: number): [number, number] {
  const swings = histories.map(({ time, cl }) => meanAndRms(time, cl, end / 2, end).rms);
  const leader = histories[swings.indexOf(Math.max(...swings))];
  return leader ? settledWindow(leader.time, leader.cl) : [end, end];
}

/** What can be said before the forces have been looked at. */
export function outline({ simulation: { setup, team } }: Observer, tally: Tally, status: Summary['status']): Summary {
  const { time, steps, projections, seconds, maxDivergence } = tally;
  return {
    status,
    name: setup.spec.name,
    method: methodOf(setup.spec).name,
    time,
    steps,
    cells: setup.grid.cells,
    markers: setup.bodies.reduce((count, body) => count + body.markers.count, 0),
    threads: team.size,
    projections,
    seconds,
    maxDivergence,
    reference: setup.reference,
    window: [time, time],
    bodies: [],
  };
}

export async function summariseBodies(
  folder: string,
  { simulation: { setup }, loads }: Observer,
  stresses: MarkerStress[],
  end: number,
): Promise<Pick<Summary, 'window' | 'bodies'>> {
  const forces = await readForces(folder);
  const histories = setup.bodies.map(({ name }) => forces.get(name) ?? NO_ROWS);
  const window = commonWindow(histories, end);
  const { velocity, length } = setup.reference;
  const bodies = setup.bodies.map(({ name, markers }, index): BodySummary => {
    const { time, cd, cl, fx = [], fy = [], fz = [] } = histories[index];
    const [drag, lift] = [cd, cl].map((values) => meanAndRms(time, values, ...window));
    const frequency = dominantFrequency(time, cl, ...window, LIFT_FLOOR);
    const { pressure, shear } = stresses[index];
    const force = [fx, fy, fz].map((values, axis) => values.at(-1) ?? loads[index].wrench[axis]) as Vector;
    const pressureForce = integral(markers, (marker, axis) => -pressure[marker] * markers.normals[3 * marker + axis]);
    const frictionForce = integral(markers, (marker, axis) => shear[3 * marker + axis]);
    const miss = Math.hypot(...force.map((part, axis) => pressureForce[axis] + frictionForce[axis] - part));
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
      surfaceForceError: miss / Math.max(Math.hypot(...force), miss, Number.MIN_VALUE),
    };
  });
  return { window, bodies };
}
