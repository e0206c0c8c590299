import { checkCase, checkFormat } from './check.ts';
import { InputError, type KeyPath, type Problem, startsWith } from './input-error.ts';
import { type JsonDocument, readJson } from './json.ts';
import { valueAt } from './json-schema.ts';
import { applyOverrides } from './overrides.ts';
import type { Case, CaseInput } from './schema.ts';

/** Checks a document with its overrides, and tells for each fault whether a line or an option is to blame. */
function checkDocument({ value, lineOf }: JsonDocument, overrides: readonly string[]): Case {
  let changed: KeyPath[] = [];
  const blame = (problem: Problem): Problem => {
    const isNew = valueAt(value, problem.path) === undefined;
    const culprit = changed.findLastIndex(
      (path) => startsWith(problem.path, path) || (isNew && startsWith(path, problem.path)),
    );
    if (culprit < 0) return { ...problem, line: lineOf(problem.path) };
    return { ...problem, message: `${problem.message} (from --set ${overrides[culprit]})` };
  };
  try {
    checkFormat(value);
    const { input, paths } = applyOverrides(value, overrides);
    changed = paths;
    return checkCase(input);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(blame)) : error;
  }
}

/** Reads and checks a case file. `overrides` are `--set` options, such as `time.end=20`. */
export const parseCase = (source: Uint8Array | string, overrides: readonly string[] = []): Case =>
  checkDocument(readJson(source), overrides);

/** Like `parseCase`, but returns the case as it was written, without defaults: the form that the window edits. */
export function parseCaseInput(source: Uint8Array | string): CaseInput {
  const document = readJson(source);
  checkDocument(document, []);
  return document.value as CaseInput;
}

/** `parseCase` for a case that has no text, such as a project's. */
export const overrideCase = (input: unknown, overrides: readonly string[]): Case =>
  checkDocument({ value: input, lineOf: () => undefined }, overrides);
