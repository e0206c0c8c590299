import { InputError } from '../case/input-error.ts';

export const EXIT = { done: 0, failed: 1, badInput: 2, diverged: 3, interrupted: 130 } as const;

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

/** An error as the user should see it: its cause, without a stack trace. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (!NO_ROOM.includes((error as NodeJS.ErrnoException).code ?? '')) return error.message;
  return 'the disk is full; free some space, then resume the run (--resume) from its last checkpoint';
}

export const exitCodeOf = (error: unknown): number => (error instanceof InputError ? EXIT.badInput : EXIT.failed);
