import { type Remote, wrap } from 'comlink';
import { InputError } from '../../../solver/case/input-error.ts';
import type { Jobs } from './jobs.ts';
import type { RunJob } from './main.ts';

type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

let running: { worker: Worker; runJob: Remote<RunJob> } | undefined;
const waiting = new Set<(error: InputError) => void>();

/** Frees the worker's memory. Jobs that were under way are refused with `reason`. */
export function stopWorker(reason = 'the project was closed'): void {
  running?.worker.terminate();
  running = undefined;
  for (const reject of waiting) reject(new InputError(reason));
  waiting.clear();
}

function startWorker(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
  worker.onerror = () => stopWorker('the geometry could not be processed; it may be too large for memory');
  return { worker, runJob: wrap<RunJob>(worker) };
}

/** Runs a job of `jobs.ts` off the page's thread. Rejects with an `InputError`. */
export function inWorker<Name extends keyof Jobs>(
  name: Name,
  ...inputs: Parameters<Jobs[Name]>
): Promise<Result<Name>> {
  running ??= startWorker();
  const replying = running.runJob(name, inputs);
  return new Promise((resolve, reject) => {
    waiting.add(reject);
    replying
      .then(
        (reply) => ('value' in reply ? resolve(reply.value as Result<Name>) : reject(new InputError(reply.refused))),
        reject,
      )
      .finally(() => waiting.delete(reject));
  });
}
