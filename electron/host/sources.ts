import { realpath } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import { checkFormat } from '../../solver/case/check.ts';
import { parseCaseInput } from '../../solver/case/parse.ts';
import { type CaseInput, dimensionOf } from '../../solver/case/schema.ts';
import { readUserFile } from '../../solver/cli/load.ts';
import { GEOMETRY_LIMITS } from '../../solver/geometry/import/limits.ts';
import { filePathsOf, mapFilePaths } from '../../solver/project/paths.ts';
import { PROJECT_EXTENSION, readProject } from '../../solver/project/project.ts';
import type { Example, ProjectDocument } from './api.ts';
import { attempt, namesIn, stampOf } from './disk.ts';
import { INSTALLED } from './installation.ts';
import { readLinkedRun } from './linked-run.ts';
import { ProjectFiles } from './project-files.ts';
import { runFolderOf } from './run-folder.ts';
import type { RunRecord } from './stored-run.ts';

/** A project as it is opened, wherever from. */
export interface Content {
  document: ProjectDocument;
  files: ProjectFiles;
  path: string | null;
  /** Of the file at `path`, when it was last read or written. */
  stamp: string | null;
}

export function newContent(spec: CaseInput, files = new ProjectFiles()): Content {
  checkFormat(spec);
  return { document: { spec, view: {} }, files, path: null, stamp: null };
}

/** The case's files are copied in, so that the project stands alone. */
async function readCaseFile(path: string, bytes: Uint8Array): Promise<Content> {
  const spec = parseCaseInput(bytes);
  const files = new ProjectFiles();
  const copies = new Map<string, string>();
  for (const named of filePathsOf(spec)) {
    const source = resolve(dirname(path), named.replaceAll('\\', '/'));
    copies.set(named, files.add(named, await readUserFile(source, GEOMETRY_LIMITS.bytes)));
  }
  return newContent(
    mapFilePaths(spec, (named) => copies.get(named) ?? named),
    files,
  );
}

export const isProjectPath = (path: string): boolean => extname(path).toLowerCase() === PROJECT_EXTENSION;

/** With the record of the run, if it was opened from a run's folder. */
export type Opened = Content & { linked?: RunRecord };

export async function readContent(path: string): Promise<Opened> {
  const folder = await runFolderOf(path);
  if (folder) {
    const { spec, files, record } = await attempt(`open ${path}`, () => readLinkedRun(folder));
    return { document: { spec, view: { node: 'results' } }, files, path: null, stamp: null, linked: record };
  }
  const stamp = await stampOf(path);
  const bytes = await readUserFile(path);
  return attempt(`open ${path}`, async () => {
    if (!isProjectPath(path)) return readCaseFile(path, bytes);
    const { spec, view, files } = readProject(bytes);
    // Saving replaces the file, which must not turn a link into a copy.
    return { document: { spec, view }, files: new ProjectFiles(files), path: await realpath(path), stamp };
  });
}

export const examplePath = (id: string): string => join(INSTALLED.examples, `${id}.json`);

const moves = ({ bodies = [] }: CaseInput, ...types: string[]): boolean =>
  bodies.some(({ motion }) => types.includes(motion?.type ?? 'fixed'));

/** In the gallery's order. An example belongs to the last that fits it. */
const TOPICS: [title: string, fits: (spec: CaseInput) => unknown][] = [
  ['Wakes and ducts', () => true],
  ['Moving bodies', (spec) => moves(spec, 'prescribed') || spec.bodies?.some((body) => body.surfaceVelocity)],
  ['Bodies that the flow moves', (spec) => moves(spec, 'free', 'elastic', 'beam')],
  ['Water and air', (spec) => spec.freeSurface],
  ['Sound', (spec) => spec.compressible],
];

/** By topic; in each, the quick, two-dimensional ones first. */
export async function listExamples(): Promise<Example[]> {
  const names = (await namesIn(INSTALLED.examples)).sort();
  const ids = names.filter((name) => name.endsWith('.json')).map((name) => name.slice(0, -'.json'.length));
  const examples = await Promise.all(
    ids.map(async (id): Promise<Example> => {
      const spec = parseCaseInput(await readUserFile(examplePath(id)));
      const picture = names.includes(`${id}.png`) ? `/examples/${id}.png` : null;
      const topic = TOPICS.findLast(([, fits]) => fits(spec))?.[0] ?? '';
      return {
        id,
        name: spec.name ?? id,
        description: spec.description ?? '',
        dimension: dimensionOf(spec),
        topic,
        picture,
      };
    }),
  );
  examples.sort((first, second) => first.dimension - second.dimension);
  return TOPICS.flatMap(([title]) => examples.filter(({ topic }) => topic === title));
}
