import { valueAt } from '../case/json-schema.ts';
import type { CaseInput } from '../case/schema.ts';

const MAX_NAME_LENGTH = 200;
const FILE_KEYS = ['shape', 'markers', 'motion'] as const;

/** Whether a path stays inside the folder it is relative to, on every system. */
export const isInnerPath = (path: string): boolean =>
  !/[\\:\p{Cc}]/u.test(path) && path.split('/').every((part) => !['', '.', '..'].includes(part));

/** The last part of any path, made fit to name a file in a project. */
export function innerName(path: string): string {
  const name = (path.split(/[\\/]/).at(-1) ?? '')
    .replace(/[:\p{Cc}]/gu, '_')
    .slice(-MAX_NAME_LENGTH)
    .toWellFormed();
  return isInnerPath(name) ? name : 'file';
}

/** A copy of a case with each file path replaced. The case may hold faults. */
export function mapFilePaths<Spec extends CaseInput>(spec: Spec, replace: (path: string) => string): Spec {
  const copy = structuredClone(spec);
  for (const body of Array.isArray(copy.bodies) ? copy.bodies : []) {
    for (const key of FILE_KEYS) {
      const path = valueAt(body, [key, 'path']);
      if (typeof path === 'string') Object.assign(body[key] as object, { path: replace(path) });
    }
  }
  return copy;
}

/** The geometry, marker and motion files that a case names, each once. */
export function filePathsOf(spec: CaseInput): string[] {
  const paths = new Set<string>();
  mapFilePaths(spec, (path) => {
    paths.add(path);
    return path;
  });
  return [...paths];
}
