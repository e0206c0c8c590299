import { formatProblem, InputError } from '../case/input-error.ts';
import type { SolverCommand, SolverMessage } from '../results/messages.ts';
import { loudestOf } from '../results/sound.ts';
import type { BodySummary, GaugeSummary, RingSummary, Summary } from '../results/types.ts';
import { checkFolder } from '../run/folder.ts';
import { isKeptProject } from '../run/kept-files.ts';
import { admit, runCase } from '../run/run.ts';
import { Supervisor } from '../run/supervisor.ts';
import { prepareCase } from '../setup/prepare.ts';
import { brief } from '../setup/wording.ts';
import { describeError, EXIT } from './exit.ts';
import { loadCase } from './load.ts';
import { formatDuration, ProgressBar } from './progress-bar.ts';

export interface RunFlags {
  out: string;
  threads?: number;
  resume?: boolean;
  overwrite?: boolean;
  set: string[];
  /** Report to the parent process, and take its commands. */
  ipc?: boolean;
}

function describeBody({ name, meanCd, meanCl, rmsCl, strouhal, surfaceForceError }: BodySummary): string {
  const shedding = strouhal === null ? '' : `, St ${brief(strouhal)}`;
  const closure = `surface stress adds up to within ${(100 * surfaceForceError).toFixed(1)}% of the force`;
  return `${JSON.stringify(name).slice(1, -1)}: Cd ${brief(meanCd)}, Cl ${meanCl.toFixed(4)} (rms ${rmsCl.toFixed(4)})${shedding}; ${closure}`;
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

async function prepareAndRun(path: string, flags: RunFlags, supervisor: Supervisor): Promise<Summary> {
  const existing = flags.resume ? 'resume' : flags.overwrite ? 'overwrite' : 'refuse';
  const { spec, readFile } = await loadCase(path, flags.set);
  checkFolder(flags.out, existing);
  const setup = await prepareCase(spec, readFile);
  for (const warning of admit(setup).warnings) console.error(`warning: ${formatProblem(warning)}`);
  // Until here there was nothing to lose, and a signal simply ended the process.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => supervisor.command({ type: 'stop' }));
  const keep = flags.ipc || isKeptProject(path, flags.out) ? undefined : readFile;
  return runCase(setup, { folder: flags.out, threads: flags.threads, existing, supervisor, began: 0, keep });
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

async function runForUser(path: string, flags: RunFlags): Promise<Summary> {
  const bar = new ProgressBar();
  let told = 0;
  const tell = (warnings: string[] = []): void => {
    if (warnings.length > told) bar.clear();
    for (; told < warnings.length; told++) console.error(`warning: ${warnings[told]}`);
  };
  const supervisor = new Supervisor({
    progress(progress) {
      tell(progress.warnings);
      bar.show(progress);
    },
  });
  const summary = await prepareAndRun(path, flags, supervisor).finally(() => bar.clear());
  tell(summary.warnings);
  if (summary.message) console.error(summary.message);
  console.log(describeRun(summary, flags.out));
  return summary;
}

export async function runCommand(path: string, flags: RunFlags): Promise<void> {
  // The reader of our output may go away; the run goes on, or stops in good order.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  const { status, message } = await (flags.ipc ? runForParent : runForUser)(path, flags);
  if (status === 'diverged') process.exitCode = EXIT.diverged;
  if (status === 'stopped' && !message && !flags.ipc) process.exitCode = EXIT.interrupted;
}
