import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ReadCaseFile } from '../case/files.ts';
import { InputError } from '../case/input-error.ts';
import { RUN_FILES, type Summary } from '../results/types.ts';
import { assess } from '../setup/assess.ts';
import type { Assessment, Setup } from '../setup/types.ts';
import { brief } from '../setup/wording.ts';
import { type Cluster, leads, meet } from '../team/cluster.ts';
import { writeAtomically } from './atomic.ts';
import { Attendant } from './attendant.ts';
import { Checkpoint } from './checkpoint.ts';
import { defaultThreads, withSimulation } from './crew.ts';
import { checkFolder, claimTogether, type Existing } from './folder.ts';
import { keepCaseFiles } from './kept-files.ts';
import { machineMemory } from './machine.ts';
import { March } from './march.ts';
import type { AnySolver } from './solver.ts';
import { outline, summariseBodies, summariseGauges, summariseSound } from './summary.ts';
import { Supervisor } from './supervisor.ts';

export interface RunOptions {
  folder: string;
  threads?: number;
  existing?: Existing;
  supervisor?: Supervisor;
  /** The `performance.now()` at which setting up began. */
  began?: number;
  /** Reads the case's files, to keep copies with the run. */
  keep?: ReadCaseFile;
  /** Every rank of it runs the case, and the first returns the whole summary. */
  cluster?: Cluster | null;
}

type Ending = Pick<Summary, 'status' | 'message'>;

const writeJson = (folder: string, name: string, value: unknown): Promise<void> =>
  writeAtomically(join(folder, name), `${JSON.stringify(value, null, 2)}\n`);

function findCheckpoint(folder: string, setup: Setup, cluster: Cluster | null): Checkpoint | null {
  const path = join(folder, RUN_FILES.checkpoint);
  return existsSync(path) ? new Checkpoint(path, setup, cluster) : null;
}

/** Throws for a case that cannot run, here or anywhere. With `ranks`, the memory is that of each. */
export function admit(setup: Setup, memory = machineMemory(), ranks?: number): Assessment {
  const assessment = assess(setup, memory, ranks);
  if (assessment.errors.length > 0) throw new InputError(assessment.errors);
  return assessment;
}

/** Steps are repeatable, so the last sound state is found again from the last checkpoint, and no copy need be kept. */
async function returnToSoundState(march: March): Promise<Ending> {
  const { time, steps, seconds } = march.tally;
  const { lastSoundStep } = march.watchdog;
  const explanation = march.watchdog.explain(time, steps);
  await march.startFrom(findCheckpoint(march.folder, march.simulation.setup, march.simulation.team.cluster));
  march.tally.seconds = seconds;
  while (march.tally.steps < lastSoundStep && march.advance()) if (march.hasLanded) await march.land();
  return {
    status: 'diverged',
    message: `${explanation} Results end at the last sound state, t = ${brief(march.tally.time)} s.`,
  };
}

async function marchToEnd(march: March, supervisor: Supervisor): Promise<Ending> {
  const { tally } = march;
  const { end } = march.simulation.setup.spec.time;
  const attendant = new Attendant(march, supervisor);
  await attendant.attend();
  while (tally.time < end) {
    if (attendant.isStopping()) return { status: 'stopped' };
    for (const kind of march.simulation.dynamics) {
      const message = kind.ending?.();
      if (message) return { status: 'stopped', message };
    }
    const before = performance.now();
    if (!march.advance()) return returnToSoundState(march);
    const after = performance.now();
    tally.seconds.stepping += (after - before) / 1000;
    if (march.hasLanded) {
      await march.land();
      tally.seconds.output += (performance.now() - after) / 1000;
    }
    if (tally.time < end && attendant.isDue(after)) await attendant.attend();
  }
  return { status: 'finished' };
}

/** Saves the final state. The summary comes last: a run is `finished` only when all of it is on the disk. */
async function conclude(march: March, ending: Ending): Promise<Summary> {
  const { folder, frames, tally, observer } = march;
  const start = performance.now();
  const scheduled = [...frames.times];
  await frames.save(tally.time);
  await march.checkpoint(ending.status === 'finished' ? frames.times : scheduled);
  await frames.saveAverages(tally.time, tally.averagedTime);
  const surface = frames.surface.frame(tally.time);
  if (!leads(observer.simulation.team.cluster)) return { ...outline(observer, tally, ending.status), ...ending };
  const bodies = surface && (await summariseBodies(folder, observer, surface));
  const gauges = await summariseGauges(folder, observer);
  const sound = await summariseSound(folder, observer.simulation.setup.spec, tally.time);
  tally.seconds.output += (performance.now() - start) / 1000;
  const summary = {
    ...outline(observer, tally, ending.status),
    ...ending,
    ...bodies,
    ...(gauges && { gauges }),
    ...sound,
  };
  await writeJson(folder, RUN_FILES.summary, summary);
  return summary;
}

/** Runs an admitted case to its end, or until it is stopped or diverges, and leaves a run's folder. */
export async function runCase(setup: Setup, options: RunOptions): Promise<Summary> {
  const { folder, existing = 'refuse', supervisor = new Supervisor(), began = performance.now() } = options;
  const { cluster = null, threads = cluster ? 1 : defaultThreads(setup.grid.cells) } = options;
  if (leads(cluster)) checkFolder(folder, existing);
  meet(cluster);
  const checkpoint = existing === 'resume' ? findCheckpoint(folder, setup, cluster) : null;
  const run = async (simulation: AnySolver): Promise<Summary> => {
    // Nothing is touched until every rank has its memory.
    meet(cluster);
    const release = claimTogether(folder, checkpoint !== null, cluster);
    const march = new March(folder, simulation);
    try {
      await march.startFrom(checkpoint);
      if (leads(cluster)) {
        if (options.keep) await keepCaseFiles(folder, setup.spec, options.keep);
        await writeJson(folder, RUN_FILES.case, setup.spec);
        await writeJson(folder, RUN_FILES.summary, outline(march.observer, march.tally, 'running'));
      }
      march.tally.seconds.setup += (performance.now() - began) / 1000;
      return await conclude(march, await marchToEnd(march, supervisor));
    } finally {
      await march.frames.written().catch(() => {});
      march.histories?.close();
      release();
    }
  };
  return withSimulation(setup, threads, run, cluster);
}
