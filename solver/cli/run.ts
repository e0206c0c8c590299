import { availableParallelism } from 'node:os';
import { formatProblem, InputError } from '../case/input-error.ts';
import type { SolverCommand, SolverMessage } from '../results/messages.ts';
import { loudestOf } from '../results/sound.ts';
import type { BodySummary, GaugeSummary, RingSummary, Summary } from '../results/types.ts';
import { checkFolder } from '../run/folder.ts';
import { isKeptProject } from '../run/kept-files.ts';
import { memoryOfRank } from '../run/machine.ts';
import { admit, runCase } from '../run/run.ts';
import { Supervisor } from '../run/supervisor.ts';
import { prepareCase } from '../setup/prepare.ts';
import { brief } from '../setup/wording.ts';
import { type Cluster, leads } from '../team/cluster.ts';
import { launchedRanks } from '../team/launcher.ts';
import { describeError, EXIT } from './exit.ts';
import { loadCase } from './load.ts';
import { formatDuration, ProgressBar } from './progress-bar.ts';

export interface RunFlags {
  out: string;
  threads?: number;
  resume?: boolean;
  overwrite?: boolean;
  set: string[];
  mpi?: boolean;
  /** Report to the parent process, and take its commands. */
  ipc?: boolean;
}

function describeBody({ name, meanCd, meanCl, rmsCl, strouhal, meanNusselt, surfaceForceError }: BodySummary): string {
  const shedding = strouhal === null ? '' : `, St ${brief(strouhal)}`;
  const heat = meanNusselt ? `, Nu ${brief(meanNusselt)}` : '';
  const closure = `surface stress adds up to within ${(100 * surfaceForceError).toFixed(1)}% of the force`;
  return `${JSON.stringify(name).slice(1, -1)}: Cd ${brief(meanCd)}, Cl ${meanCl.toFixed(4)} (rms ${rmsCl.toFixed(4)})${shedding}${heat}; ${closure}`;
}

const describeGauge = ({ name, waveHeight, wavePeriod }: GaugeSummary): string[] =>
  waveHeight && wavePeriod
    ? [`Gauge ${JSON.stringify(name)}: waves ${brief(waveHeight)} m high, every ${brief(wavePeriod)} s`]
    : [];

function describeRing(ring: RingSummary): string {
  const { name, levels, angles, tone } = ring;
  const loudest = loudestOf(ring);
  const pitch = tone === null ? '' : `, with a tone at ${brief(tone)} Hz`;
  return `Ring ${JSON.stringify(name)}: loudest at ${brief(angles[loudest])}°, ${levels[loudest].toFixed(1)} dB${pitch}`;
}

function describeRun(summary: Summary, folder: string): string {
  const { status, message, time, steps, seconds, window, bodies, gauges = [], sound = [] } = summary;
  const took = formatDuration(seconds.setup + seconds.stepping + seconds.output);
  return [
    `Run ${status} at t = ${brief(time)} s, after ${steps} steps and ${took}. Results are in ${folder}`,
    ...(bodies.length > 0 && steps > 0
      ? [`From t = ${brief(window[0])} to ${brief(window[1])} s:`, ...bodies.map((body) => `  ${describeBody(body)}`)]
      : []),
    ...gauges.flatMap(describeGauge),
    ...sound.map(describeRing),
    ...(status === 'stopped' && !message ? ['Add --resume to carry on.'] : []),
  ].join('\n');
}

/** Resolves once the message has left, or the parent has. */
const send = (message: SolverMessage): Promise<void> =>
  new Promise((resolve) => (process.connected ? process.send?.(message, () => resolve()) : resolve()));

async function prepareAndRun(
  path: string,
  flags: RunFlags,
  supervisor: Supervisor,
  cluster?: Cluster,
): Promise<Summary> {
  const existing = flags.resume ? 'resume' : flags.overwrite ? 'overwrite' : 'refuse';
  const { spec, readFile } = await loadCase(path, flags.set);
  if (leads(cluster)) checkFolder(flags.out, existing);
  const setup = await prepareCase(spec, readFile);
  const { warnings } = cluster ? admit(setup, memoryOfRank(cluster), cluster.size) : admit(setup);
  for (const warning of leads(cluster) ? warnings : []) console.error(`warning: ${formatProblem(warning)}`);
  if (cluster?.rank === 0 && (flags.threads ?? 1) > availableParallelism()) {
    const remedy = `with Open MPI, add --map-by slot:PE=${flags.threads}; with Slurm, --cpus-per-task=${flags.threads}`;
    console.error(`warning: a rank has ${flags.threads} threads, but may use fewer cores: ${remedy}`);
  }
  // Until here there was nothing to lose, and a signal simply ended the process.
  // Open MPI's launcher follows the usual ones with a kill a second later, but passes SIGUSR2 on as it is.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', ...(cluster ? ['SIGUSR2'] : [])])
    process.on(signal, () => supervisor.command({ type: 'stop' }));
  const keep = flags.ipc || isKeptProject(path, flags.out) ? undefined : readFile;
  return runCase(setup, { folder: flags.out, threads: flags.threads, existing, supervisor, began: 0, keep, cluster });
}

async function runForParent(path: string, flags: RunFlags): Promise<Summary> {
  const supervisor = new Supervisor({
    progress: (progress) => void send({ type: 'progress', progress }),
    frame: (frame) => send({ type: 'frame', frame }),
  });
  process.on('message', (command: SolverCommand) => supervisor.command(command));
  process.on('disconnect', () => supervisor.command({ type: 'stop' }));
  supervisor.stopping = !process.connected;
  try {
    const summary = await prepareAndRun(path, flags, supervisor);
    await send({ type: 'ended', summary });
    return summary;
  } catch (error) {
    await send({
      type: 'failed',
      message: describeError(error),
      problems: error instanceof InputError ? error.problems : [],
    });
    throw error;
  } finally {
    if (process.connected) process.disconnect?.();
  }
}

async function runForUser(path: string, flags: RunFlags, cluster?: Cluster, began?: () => void): Promise<Summary> {
  const bar = new ProgressBar();
  let told = 0;
  const tell = (warnings: string[] = []): void => {
    if (warnings.length > told) bar.clear();
    for (; told < warnings.length; told++) console.error(`warning: ${warnings[told]}`);
  };
  const supervisor = new Supervisor({
    progress(progress) {
      began?.();
      tell(progress.warnings);
      bar.show(progress);
    },
  });
  const summary = await prepareAndRun(path, flags, supervisor, cluster).finally(() => bar.clear());
  tell(summary.warnings);
  if (summary.message) console.error(summary.message);
  console.log(describeRun(summary, flags.out));
  return summary;
}

async function runAsRank(path: string, flags: RunFlags): Promise<Summary> {
  const { onCluster } = await import('./mpi.ts');
  return onCluster(flags.out, (cluster, began) =>
    leads(cluster)
      ? runForUser(path, flags, cluster, began)
      : prepareAndRun(path, flags, new Supervisor({ progress: began }), cluster),
  );
}

export async function runCommand(path: string, flags: RunFlags): Promise<void> {
  // The reader of our output may go away; the run goes on, or stops in good order.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  if (!flags.mpi && launchedRanks() > 1)
    console.error('warning: without --mpi, each rank runs the whole case by itself');
  const { status, message } = await (flags.ipc ? runForParent : flags.mpi ? runAsRank : runForUser)(path, flags);
  if (status === 'diverged') process.exitCode = EXIT.diverged;
  if (status === 'stopped' && !message && !flags.ipc) process.exitCode = EXIT.interrupted;
}
