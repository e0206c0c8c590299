import { wrap } from 'comlink';
import type { service } from '../worker/service.ts';

/** Reads, decodes and post-processes results, off the page's thread. */
export const worker = wrap<typeof service>(
  new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' }),
);

/**
 * Lets a task run one at a time. Calls that come while it runs are served together by one further run, so slow work
 * skips to the latest state and never queues up.
 */
export function coalesce(task: () => Promise<void>): () => Promise<void> {
  let latest: Promise<void> = Promise.resolve();
  let waiting = false;
  const begin = (): Promise<void> => {
    waiting = false;
    return task();
  };
  return () => {
    if (!waiting) latest = latest.then(begin, begin);
    waiting = true;
    return latest;
  };
}

export const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
