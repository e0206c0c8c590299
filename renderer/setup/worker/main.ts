import { expose } from 'comlink';
import stepKernel from 'occt-import-js/dist/occt-import-js.wasm?url';
import type { Reply } from '../../../electron/host/api.ts';
import { setStepKernelAddress } from '../../../solver/geometry/import/step.ts';
import { problemsOf } from '../../state/problems.ts';
import { type Jobs, jobs } from './jobs.ts';

/** A refusal is returned, as a thrown error would lose its keys on the way. */
async function runJob(name: keyof Jobs, inputs: unknown[]): Promise<Reply<unknown>> {
  try {
    return { value: await Reflect.apply(jobs[name], jobs, inputs) };
  } catch (error) {
    return { refused: problemsOf(error) };
  }
}

export type RunJob = typeof runJob;

setStepKernelAddress(stepKernel);
expose(runJob);
