import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../../solver/case/input-error.ts';
import { readUserFile } from '../../solver/cli/load.ts';
import { GEOMETRY_LIMITS } from '../../solver/geometry/import/limits.ts';
import { PROJECT_EXTENSION } from '../../solver/project/project.ts';
import { machineMemory } from '../../solver/run/machine.ts';
import type { Calls } from './api.ts';
import { attempt } from './disk.ts';
import { Draft, listRecoveries } from './drafts.ts';
import type { Picker } from './picking.ts';
import { listExamples } from './sources.ts';
import type { Workspace } from './workspace.ts';

/** A call whose output is null need not return it. */
type Result<Name extends keyof Calls> = Calls[Name]['output'] extends null ? unknown : Calls[Name]['output'];

export type Handlers = { [Name in keyof Calls]: (input: Calls[Name]['input']) => Promise<Result<Name>> };

/** What each call of the API does. */
export function createHandlers(workspace: Workspace, picker: Picker, threads?: number): Handlers {
  const { home, settings } = workspace;
  const change = workspace.change.bind(workspace);
  const projectFolder = (): string | null => (workspace.project?.path ? dirname(workspace.project.path) : null);
  const fileName = (): string => `${workspace.project?.name.replace(/[\\/:*?"<>|]/g, '-')}${PROJECT_EXTENSION}`;

  return {
    info: async () => ({
      version: manifest.version,
      nativeDialogs: picker.native,
      threads: threads ?? availableParallelism(),
      memoryBytes: machineMemory(),
      preferences: await settings.preferences(),
    }),
    setPreferences: ({ preferences }) =>
      change(() => attempt('keep the preferences', () => settings.setPreferences(preferences))),
    async startPage() {
      const [examples, recent, found] = await Promise.all([listExamples(), settings.recent(), listRecoveries(home)]);
      for (const { path } of recent) picker.grant('open', path);
      return { examples, recent, recoveries: found.filter(({ id }) => id !== workspace.project?.id) };
    },
    forgetRecent: ({ path }) => change(() => attempt('change the recent list', () => settings.forget(path))),
    discardRecovery: ({ id }) =>
      change(async () => {
        const draft = new Draft(home, id);
        if (id !== workspace.project?.id && (await draft.abandoned()))
          await attempt('discard it', () => draft.remove());
      }),

    showDialog: ({ purpose }) => picker.ask(purpose, projectFolder(), purpose === 'save' ? fileName() : ''),
    listFolder: ({ purpose, path }) => picker.list(purpose, path ?? projectFolder()),

    currentProject: () => change(() => workspace.project),
    openProject: ({ source, discard }) =>
      change(() =>
        workspace.open(
          source.type === 'file' ? { ...source, path: picker.admit('open', source.path) } : source,
          discard,
        ),
      ),
    closeProject: ({ discard }) => change(() => workspace.close(discard)),
    updateProject: ({ id, document }) =>
      change(() => {
        if (id === workspace.project?.id) return workspace.session.update(document);
        throw new InputError('This project has been closed, perhaps in another tab. Reload the page.');
      }),
    saveProject: ({ path, overwrite }) => change(() => workspace.save(path && picker.admit('save', path), overwrite)),
    async importFile({ path }) {
      const bytes = await readUserFile(picker.admit('import', path), GEOMETRY_LIMITS.bytes);
      return workspace.session.content.files.add(path, bytes);
    },

    startRuns: ({ requests }) =>
      change(() => workspace.session.startRuns(requests.map((request) => ({ threads, ...request })))),
    controlRun: ({ id, action }) => change(() => workspace.session.queue.control(id, action)),
    resumeRun: ({ id, end }) => change(() => workspace.session.queue.resume(id, end)),
    renameRun: ({ id, name }) => change(() => workspace.session.renameRun(id, name)),
    deleteRun: ({ id }) =>
      change(async () => {
        await workspace.session.queue.remove(id);
        await workspace.session.update();
      }),
  };
}
