import { type BrowserWindow, dialog } from 'electron';
import type { PickPurpose } from './host/api.ts';
import type { Host } from './host/host.ts';
import { EXTENSIONS } from './host/picking.ts';

const KINDS: Record<PickPurpose, string> = {
  open: 'Projects, cases and a run’s summary.json',
  save: 'Wakeline project',
  import: 'Geometry',
};

export async function pickFile(
  window: BrowserWindow,
  purpose: PickPurpose,
  defaultPath: string,
): Promise<string | null> {
  const options = { defaultPath, filters: [{ name: KINDS[purpose], extensions: EXTENSIONS[purpose] }] };
  if (purpose === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, options);
    return canceled ? null : filePath;
  }
  // Only on macOS can one dialog pick both a file and a folder. Elsewhere a run is opened by its summary.
  const folders = purpose === 'open' && process.platform === 'darwin' ? (['openDirectory'] as const) : [];
  const properties = ['openFile' as const, ...folders];
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...options, properties });
  return canceled ? null : filePaths[0];
}

/** The last button cancels. */
async function choose<Button extends string>(
  window: BrowserWindow,
  message: string,
  detail: string,
  buttons: Button[],
): Promise<Button> {
  const options = { message, detail, buttons, defaultId: 0, cancelId: buttons.length - 1, noLink: true };
  return buttons[(await dialog.showMessageBox(window, { type: 'question', ...options })).response];
}

/** False when the user backs out. */
async function save(window: BrowserWindow, { workspace, handlers }: Host): Promise<boolean> {
  const path = workspace.project?.path ? undefined : await handlers.showDialog({ purpose: 'save' });
  if (path === null) return false;
  if ((await handlers.saveProject({ path, overwrite: false })) !== 'exists') return true;
  const detail = 'It holds another project, or changes that were made elsewhere.';
  if ((await choose(window, 'Replace the file?', detail, ['Replace', 'Cancel'])) === 'Cancel') return false;
  await handlers.saveProject({ path, overwrite: true });
  return true;
}

/** Asks about unsaved work and runs under way, then closes the project. False when the window is to stay. */
export async function closeWithConsent(window: BrowserWindow, host: Host): Promise<boolean> {
  const { project, runs } = host.workspace.state;
  const stopping = runs.some(({ processId }) => processId) ? 'The run under way will stop at a checkpoint. ' : '';
  if (project?.dirty) {
    const detail = `${stopping}If you don’t save, what is unsaved will be lost.`;
    const choice = await choose(window, `Save “${project.name}”?`, detail, ['Save', 'Don’t Save', 'Cancel']);
    if (choice === 'Cancel' || (choice === 'Save' && !(await save(window, host)))) return false;
    await host.close(choice === 'Don’t Save');
    return true;
  }
  if (stopping && (await choose(window, 'Stop the run?', stopping, ['Stop and Quit', 'Cancel'])) === 'Cancel')
    return false;
  await host.close();
  return true;
}
