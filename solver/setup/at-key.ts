import { InputError, type KeyPath } from '../case/input-error.ts';

/** Runs `work`, and files the input errors that it raises under the case key `path`. */
export async function atKey<Result>(path: KeyPath, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, path: [...path, ...problem.path] })));
  }
}
