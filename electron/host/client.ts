import { InputError } from '../../solver/case/input-error.ts';
import type { LiveFrame } from '../../solver/results/messages.ts';
import type {
  Calls,
  FolderListing,
  HostInfo,
  HostState,
  OpenProject,
  PickPurpose,
  ProjectDocument,
  ProjectSource,
  ProjectStatus,
  RunInfo,
  RunRequest,
  ShellBridge,
  ShellCommand,
  StartPage,
} from './api.ts';
import { decodeFrame } from './frame-codec.ts';
import { bytesIn, request, send, valueIn } from './transport.ts';

const RETRY_MILLISECONDS = 1000;
const EDIT_MILLISECONDS = 100;

const shell = (globalThis as { wakelineShell?: ShellBridge }).wakelineShell;

let projectId = '';
let unsentEdit: Calls['updateProject']['input'] | null = null;
let sending: Promise<unknown> = Promise.resolve();

/** Sends the latest edit, after any that is on its way. One that fails stays for the next attempt. */
function flushEdits(): Promise<unknown> {
  const sendLatest = async (): Promise<void> => {
    const edit = unsentEdit;
    if (edit) await send('updateProject', edit);
    if (unsentEdit === edit) unsentEdit = null;
  };
  sending = sending.then(sendLatest, sendLatest);
  return sending;
}

/** For calls that act on the project's case, which must be the one on the screen. */
const sendAfterEdits: typeof send = async (name, input) => {
  await flushEdits();
  return send(name, input);
};

function adopt<Project extends OpenProject | null>(project: Project): Project {
  projectId = project?.id ?? '';
  if (unsentEdit?.id !== projectId) unsentEdit = null;
  return project;
}

async function followState(
  onState: (state: HostState) => void,
  onLost: () => void,
  signal: AbortSignal,
): Promise<void> {
  let revision = -1;
  while (!signal.aborted) {
    const state = await request(`state?after=${revision}`, { signal })
      .then(valueIn<HostState>)
      .catch(() => null);
    if (signal.aborted) return;
    if (!state) {
      onLost();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    } else if (state.revision !== revision) {
      onState(state);
    }
    revision = state?.revision ?? -1;
  }
}

const runRoute = (id: string): string => `runs/${encodeURIComponent(id)}`;

/**
 * The renderer's way to the host. Every method rejects with an `InputError` when the user's input is refused.
 * `readFile`, `readRunFile` and `liveFrame` also work in a web worker.
 */
export const host = {
  info: (): Promise<HostInfo> => send('info', {}),
  /** Merges these keys into `HostInfo.preferences`. */
  setPreferences: (preferences: Record<string, unknown>): Promise<null> => send('setPreferences', { preferences }),
  startPage: (): Promise<StartPage> => send('startPage', {}),
  forgetRecent: (path: string): Promise<null> => send('forgetRecent', { path }),
  discardRecovery: (id: string): Promise<null> => send('discardRecovery', { id }),

  /**
   * Reports the state now and on every change, until the returned function is called. Call it once, on the page.
   * In a browser it also makes the tab ask before closing on unsaved work; Electron's shell asks by itself.
   */
  watch(onState: (state: HostState) => void, onLost: () => void = () => {}): () => void {
    const watching = new AbortController();
    const { signal } = watching;
    let dirty = false;
    // The cookie has taken over from the token, which is better kept out of bookmarks and screenshots.
    if (location.search) history.replaceState(null, '', location.pathname);
    if (!shell) addEventListener('beforeunload', (event) => dirty && event.preventDefault(), { signal });
    const report = (state: HostState): void => {
      dirty = state.project?.dirty ?? false;
      onState(state);
    };
    void followState(report, onLost, signal);
    return () => watching.abort();
  },
  /** Never fires in a browser. Returns the function that ends the subscription. */
  onCommand: (listener: (command: ShellCommand) => void): (() => void) => shell?.onCommand(listener) ?? (() => {}),

  /** Needs `HostInfo.nativeDialogs`. Null when the user cancels. */
  showDialog: (purpose: PickPurpose): Promise<string | null> => send('showDialog', { purpose }),
  /** A folder of the host's machine; by default the project's, or else the one Wakeline was started in. */
  listFolder: (purpose: PickPurpose, path?: string): Promise<FolderListing> => send('listFolder', { purpose, path }),

  /** Ask at start-up: a project is already open after a reload, or when one was named on the command line. */
  currentProject: (): Promise<OpenProject | null> => sendAfterEdits('currentProject', {}).then(adopt),
  /**
   * Replaces the open project and stops its runs; on a refusal that project stays as it was.
   * Its unsaved work becomes a `Recovery`, unless the user chose to `discard` it.
   */
  openProject: (source: ProjectSource, discard = false): Promise<OpenProject> =>
    sendAfterEdits('openProject', { source, discard }).then(adopt),
  closeProject: (discard = false): Promise<null> => sendAfterEdits('closeProject', { discard }).then(adopt),
  /** Call on every edit. Edits are batched, and feed autosave, `dirty` and `stale`. */
  update(document: ProjectDocument): void {
    // A host that has gone is reported by `watch`, and by the next call that needs this edit.
    setTimeout(() => flushEdits().catch(() => {}), EDIT_MILLISECONDS);
    unsentEdit = { id: projectId, document };
  },
  /**
   * Give a path for Save As, and for the first save; `.wakeline` is added if it is missing.
   * `'exists'` means that nothing was written, because another file is there or another program has changed the
   * project's own: ask the user, then call again with `overwrite`.
   */
  saveProject: (path?: string, overwrite = false): Promise<ProjectStatus | 'exists'> =>
    sendAfterEdits('saveProject', { path, overwrite }),

  /**
   * Puts a file into the project and returns the path to write in the case. Files never change, so undo is safe:
   * other bytes under a name in use get a new path. Those that the case does not name are left out on saving.
   */
  async addFile(name: string, content: Blob | Uint8Array | string): Promise<string> {
    const blob = new Blob([content as BlobPart]);
    // Electron hands plain bytes to the host directly, but a blob only through a pipe.
    const body = shell ? await blob.arrayBuffer() : blob;
    return valueIn(await request(`files?name=${encodeURIComponent(name)}`, { method: 'POST', body }));
  },
  /** `addFile` for a path from `showDialog` or `listFolder`. */
  importFile: (path: string): Promise<string> => send('importFile', { path }),
  /** The project's `ReadCaseFile`. */
  async readFile(path: string): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = await bytesIn(await request(`files?path=${encodeURIComponent(path)}`));
    if (!bytes) throw new InputError(`the project holds no file "${path}"; import it`);
    return new Uint8Array(bytes);
  },

  /** Checks every case, then queues the runs in order. With no argument: one run of the project's case. */
  startRuns: (requests: RunRequest[] = [{}]): Promise<RunInfo[]> => sendAfterEdits('startRuns', { requests }),
  pauseRun: (id: string): Promise<null> => send('controlRun', { id, action: 'pause' }),
  continueRun: (id: string): Promise<null> => send('controlRun', { id, action: 'continue' }),
  /** The solver writes a checkpoint and ends. A queued run leaves the queue. */
  stopRun: (id: string): Promise<null> => send('controlRun', { id, action: 'stop' }),
  /** Goes on from the last checkpoint; a later `end` extends the run. Rows after that checkpoint are rewritten. */
  resumeRun: (id: string, end?: number): Promise<null> => send('resumeRun', { id, end }),
  renameRun: (id: string, name: string): Promise<null> => send('renameRun', { id, name }),
  deleteRun: (id: string): Promise<null> => send('deleteRun', { id }),

  /** Waits for the solver's next frame; null when no solver is at work on the run. Ask again once it is drawn. */
  async liveFrame(id: string, signal?: AbortSignal): Promise<LiveFrame | null> {
    const bytes = await bytesIn(await request(`${runRoute(id)}/frame`, { signal }));
    return bytes && decodeFrame(bytes);
  },
  /**
   * A result file, such as `forces.csv` or `fields/000003.vtr`, from byte `from` up to byte `to`.
   * Null when it does not exist, or is now shorter than `from`: read it again from its start.
   */
  async readRunFile(
    id: string,
    file: string,
    { from = 0, to, signal }: { from?: number; to?: number; signal?: AbortSignal } = {},
  ): Promise<Uint8Array<ArrayBuffer> | null> {
    const query = `path=${encodeURIComponent(file)}&from=${from}${to === undefined ? '' : `&to=${to}`}`;
    const bytes = await bytesIn(await request(`${runRoute(id)}/file?${query}`, { signal }));
    return bytes && new Uint8Array(bytes);
  },

  /** A download, so that it lands on the user's own machine even through a tunnel. Electron asks where to put it. */
  saveExport(name: string, content: Blob): void {
    const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  },
};
