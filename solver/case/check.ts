import { consistencyProblems } from './consistency.ts';
import { InputError } from './input-error.ts';
import { type Case, caseSchema } from './schema.ts';

/** Checks a case and fills in its defaults. Throws an `InputError` that lists every fault. */
export function checkCase(input: unknown): Case {
  const parsed = caseSchema.safeParse(input);
  if (!parsed.success) {
    throw new InputError(
      parsed.error.issues.map(({ path, message }) => ({ path: path as (string | number)[], message })),
    );
  }
  const problems = consistencyProblems(parsed.data);
  if (problems.length > 0) throw new InputError(problems);
  return parsed.data;
}
