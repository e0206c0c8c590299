import { consistencyProblems } from './consistency.ts';
import { explainIssues } from './explain.ts';
import { InputError, type Problem } from './input-error.ts';
import { isRecord } from './json-schema.ts';
import { CASE_FORMAT, type Case, caseSchema } from './schema.ts';

const MAX_PROBLEMS = 30;

/** Refuses what is not a case of a format that we read. Its other keys are not looked at. */
export function checkFormat(input: unknown): void {
  if (!isRecord(input)) throw new InputError('a case is one object in { }, with the keys "format", "mesh" and so on');
  const { format } = input;
  if (format === CASE_FORMAT) return;
  const message =
    Number.isInteger(format) && Number(format) > CASE_FORMAT
      ? `${format} is newer than this version reads (${CASE_FORMAT}); update Wakeline`
      : `${format === undefined ? 'is missing; ' : ''}a Wakeline case begins with "format": ${CASE_FORMAT}`;
  throw new InputError({ path: ['format'], message });
}

function refusal(problems: Iterable<Problem>): InputError {
  const listed: Problem[] = [];
  for (const problem of problems) {
    if (listed.length === MAX_PROBLEMS) return new InputError([...listed, { path: [], message: 'and more faults' }]);
    listed.push(problem);
  }
  return new InputError(listed);
}

/** Refuses what lacks the sections of a case. Work in progress passes, whatever faults its values have. */
export function checkOutline(input: unknown): void {
  checkFormat(input);
  const issues = (caseSchema.safeParse(input).error?.issues ?? []).filter(
    (issue) => issue.code === 'invalid_type' && ['object', 'array'].includes(issue.expected) && issue.path.length <= 2,
  );
  if (issues.length > 0) throw refusal(explainIssues(issues, input));
}

/** Checks a case and fills in its defaults. Throws an `InputError` that lists its faults. */
export function checkCase(input: unknown): Case {
  checkFormat(input);
  const parsed = caseSchema.safeParse(input);
  if (!parsed.success) throw refusal(explainIssues(parsed.error.issues, input));
  const problems = consistencyProblems(parsed.data);
  if (problems.length > 0) throw refusal(problems);
  return parsed.data;
}
