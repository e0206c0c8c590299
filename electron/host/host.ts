import type { Hono } from 'hono';
import { createApp } from './app.ts';
import { createHandlers, type Handlers } from './handlers.ts';
import { INSTALLED, userHome } from './installation.ts';
import { Picker, type ShowDialog } from './picking.ts';
import { Workspace } from './workspace.ts';

export interface HostOptions {
  /** Where picking a file begins. */
  startFolder: string;
  showDialog?: ShowDialog;
  /** For each run. Default: the solver's own choice. */
  threads?: number;
  home?: string;
  /** The module that is started as the solver. */
  executable?: string;
}

export interface Host {
  app: Hono;
  /** The API's calls, for the shell. */
  handlers: Handlers;
  workspace: Workspace;
  picker: Picker;
  /** Stops the solver at a checkpoint. Unsaved work is kept for recovery, unless it is discarded. */
  close(discard?: boolean): Promise<void>;
}

export function createHost(options: HostOptions): Host {
  const workspace = new Workspace(options.home ?? userHome(), options.executable ?? INSTALLED.executable);
  const picker = new Picker(options.startFolder, options.showDialog);
  const handlers = createHandlers(workspace, picker, options.threads);
  const close = (discard = false): Promise<void> => workspace.change(() => workspace.close(discard));
  return { app: createApp(workspace, handlers), handlers, workspace, picker, close };
}
