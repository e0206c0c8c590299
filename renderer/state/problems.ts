import { InputError, type Problem } from '../../solver/case/input-error.ts';

export const problemsOf = (error: unknown): readonly Problem[] =>
  error instanceof InputError
    ? error.problems
    : [{ path: [], message: error instanceof Error ? error.message : String(error) }];
