import type { Problem } from '../../solver/case/input-error.ts';
import type { CaseInput } from '../../solver/case/schema.ts';
import type { Progress } from '../../solver/results/messages.ts';
import type { SweepPoint } from '../../solver/results/sweep.ts';
import type { Summary } from '../../solver/results/types.ts';

// What the host and the renderer say to each other. The renderer calls it through `client.ts`.

/** The part of a project that the renderer edits. The host keeps the files that the case names. */
export interface ProjectDocument {
  /** As the user wrote it, so it may hold faults that are yet to be fixed. */
  spec: CaseInput;
  /** The renderer's own JSON: camera, layers, selected run. Saved, but a change of it is not unsaved work. */
  view: Record<string, unknown>;
}

export interface ProjectStatus {
  /** New each time a project is opened. */
  id: string;
  /** The file's name without its extension; until it is saved, the case's name. */
  name: string;
  /** Null until it is saved as a `.wakeline` file. */
  path: string | null;
  /** Whether closing it would lose an edit, or the runs of a project that was never saved. */
  dirty: boolean;
  /** Why autosave is failing, if it is. */
  warning: string | null;
}

export type OpenProject = ProjectStatus & ProjectDocument;

export type ProjectSource =
  | { type: 'new'; spec: CaseInput }
  | { type: 'example'; id: string }
  /** A `.wakeline` project; or a `.json` case or a run's folder, which open as an unsaved project. */
  | { type: 'file'; path: string }
  | { type: 'recovery'; id: string };

export interface Example {
  id: string;
  name: string;
  description: string;
  dimension: 2 | 3;
  topic: string;
  /** The address of its picture. */
  picture: string | null;
}

export interface RecentProject {
  name: string;
  path: string;
  /** Milliseconds since 1970, like every date here. */
  opened: number;
}

/** Unsaved work that an earlier host left behind. */
export interface Recovery {
  id: string;
  name: string;
  path: string | null;
  saved: number;
}

export interface StartPage {
  examples: Example[];
  recent: RecentProject[];
  recoveries: Recovery[];
}

export interface HostInfo {
  version: string;
  /** True in Electron: use `showDialog`. Otherwise the page draws a picker from `listFolder`. */
  nativeDialogs: boolean;
  threads: number;
  memoryBytes: number;
  /** The renderer's own JSON (theme, panel sizes), kept for this user across launches. */
  preferences: Record<string, unknown>;
}

export type PickPurpose = 'open' | 'save' | 'import';

export interface FolderListing {
  path: string;
  parent: string | null;
  /** Append a file's name to this to make its path. */
  prefix: string;
  /** Whether it is a run's folder, which can itself be opened. */
  isRun: boolean;
  /** Folders first, then the files that suit the purpose. */
  entries: { name: string; path: string; folder: boolean; bytes: number; modified: number }[];
}

/**
 * `failed`: the solver refused the case, crashed or was killed. `stopped` also covers a host that died.
 * `unfinished`: started elsewhere, and either under way or killed.
 */
export type RunState =
  'queued' | Progress['state'] | 'stopping' | 'finished' | 'stopped' | 'diverged' | 'failed' | 'unfinished';

/** How many runs can be queued in one call. Each stores a copy of the project. */
export const MAX_QUEUED_RUNS = 100;

export interface RunRequest {
  /** Default: "Run 1", "Run 2" and so on. */
  name?: string;
  /** A variation on the project's case, such as another mesh. Default: the project's case. */
  spec?: CaseInput;
  /** Ties together the runs of a grid study, or with `method` those of a comparison, or with `point` those of a sweep. */
  study?: { id: string; level: number; method?: string; point?: SweepPoint };
  threads?: number;
}

export interface RunInfo {
  id: string;
  name: string;
  created: number;
  study: RunRequest['study'] | null;
  state: RunState;
  /** Why it failed, diverged or had to stop, for the user. */
  message: string | null;
  problems: readonly Problem[];
  /** The project's case or files have changed since it began, in a way that changes the flow. */
  stale: boolean;
  /** Whether `resumeRun` can take it on: it is idle and has not diverged. A finished run needs a later end. */
  resumable: boolean;
  /** The simulated time at which it ends. */
  end: number;
  /** The solver's latest report; null while no solver is at work on it. */
  progress: Progress | null;
  /** Its `summary.json` when it last ended; null while it is queued or running. */
  summary: Summary | null;
  /** Where its result files are, for ParaView. */
  folder: string;
  /** Of its solver. */
  processId: number | null;
  /**
   * Only of a run that was started elsewhere, whose folder is only read. `frames` and `rows` change when those do.
   * `missing` are the files that its case names and its folder lacks.
   */
  link?: { frames: string; rows: string; missing: string[] };
}

export interface HostState {
  revision: number;
  project: ProjectStatus | null;
  /** Oldest first. One runs at a time; the others wait their turn. */
  runs: RunInfo[];
}

type Call<Input, Output = null> = { input: Input; output: Output };
type Nothing = Record<string, never>;

/** Each is `POST /api/<name>` with its input as JSON. */
export interface Calls {
  info: Call<Nothing, HostInfo>;
  setPreferences: Call<{ preferences: Record<string, unknown> }>;
  startPage: Call<Nothing, StartPage>;
  forgetRecent: Call<{ path: string }>;
  discardRecovery: Call<{ id: string }>;
  showDialog: Call<{ purpose: PickPurpose }, string | null>;
  listFolder: Call<{ purpose: PickPurpose; path?: string }, FolderListing>;
  currentProject: Call<Nothing, OpenProject | null>;
  openProject: Call<{ source: ProjectSource; discard: boolean }, OpenProject>;
  closeProject: Call<{ discard: boolean }>;
  updateProject: Call<{ id: string; document: ProjectDocument }>;
  saveProject: Call<{ path?: string; overwrite: boolean }, ProjectStatus | 'exists'>;
  importFile: Call<{ path: string }, string>;
  startRuns: Call<{ requests: RunRequest[] }, RunInfo[]>;
  controlRun: Call<{ id: string; action: 'pause' | 'continue' | 'stop' }>;
  resumeRun: Call<{ id: string; end?: number }>;
  renameRun: Call<{ id: string; name: string }>;
  deleteRun: Call<{ id: string }>;
}

/** A refusal of the user's input is an answer, not a failed request, so it travels with status 200. */
export type Reply<Value> = { value: Value } | { refused: readonly Problem[] };

export type MenuCommand =
  'new' | 'open' | 'save' | 'save-as' | 'import' | 'close' | 'undo' | 'redo' | 'run' | 'pause' | 'stop';

/** From Electron's native menu, or from the system when a project is double-clicked. */
export type ShellCommand = { type: MenuCommand } | { type: 'open-file'; path: string };

/** What `preload.ts` puts at `window.wakelineShell`. */
export interface ShellBridge {
  onCommand(listener: (command: ShellCommand) => void): () => void;
}
