export type KeyPath = readonly (string | number)[];

export const startsWith = (path: KeyPath, start: KeyPath): boolean => start.every((key, index) => path[index] === key);

/** One thing wrong with the user's input. The message names the cause and, where there is one, the remedy. */
export interface Problem {
  /** The case key at fault; empty when the fault is not in a key. */
  path: KeyPath;
  message: string;
  line?: number;
}

/** `['bodies', 0, 'shape']` as users write it: `bodies[0].shape`. */
export const formatPath = (path: KeyPath): string =>
  path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index > 0 ? `.${key}` : key)).join('');

export function formatProblem({ path, message, line }: Problem): string {
  const place = [line === undefined ? '' : `line ${line}`, formatPath(path)].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

/** A fault in what the user gave us. Shown without a stack trace; the command line exits with 2. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: string | Problem | readonly Problem[]) {
    const list = typeof problems === 'string' ? [{ path: [], message: problems }] : [problems].flat();
    super(list.map(formatProblem).join('\n'));
    this.name = 'InputError';
    this.problems = list;
  }
}
