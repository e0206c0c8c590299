import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, BrowserWindow, dialog, Menu, protocol, session } from 'electron';
import { RUN_FILES } from '../solver/results/types.ts';
import { closeWithConsent, pickFile } from './dialogs.ts';
import type { ShellCommand } from './host/api.ts';
import { createHost, type Host } from './host/host.ts';
import { INSTALLED } from './host/installation.ts';
import { nativeMenu } from './menu.ts';

const SCHEME = 'wakeline';
const PAGE = `${SCHEME}://app/`;
const ALLOWED_PERMISSIONS = ['clipboard-sanitized-write', 'fullscreen'];

const canOpen = (path: string): boolean =>
  /\.(wakeline|json)$/i.test(path) || existsSync(join(path, RUN_FILES.summary));

// Unpackaged, Electron's first argument is the app's own folder.
const named = process.argv.slice(app.isPackaged ? 1 : 2).find(canOpen);
let firstProject = named && resolve(named);
/** Until the page can take commands, the latest file asked for becomes the first project. */
let openFile = (path: string): void => {
  firstProject = path;
};

const showError = (error: Error): void => dialog.showErrorBox('Wakeline', error.message);

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    autoHideMenuBar: true,
    icon: INSTALLED.icon,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, preload: INSTALLED.preload },
  });
  window.once('ready-to-show', () => window.show());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.url === PAGE || event.preventDefault());
  // The host holds the project and its runs, so a page that crashed can be loaded again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    showError(new Error(`The window failed (${reason}) and will be reloaded. The project is still open.`));
    window.webContents.reload();
  });
  return window;
}

function guardClosing(window: BrowserWindow, host: Host): void {
  let asking = false;
  window.on('close', async (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    if (await closeWithConsent(window, host).catch(showError)) window.destroy();
    asking = false;
  });
  host.workspace.on('change', () => {
    if (process.platform !== 'darwin' || window.isDestroyed()) return;
    window.setDocumentEdited(host.workspace.project?.dirty ?? false);
  });
}

async function start(): Promise<void> {
  const window = createWindow();
  const host = createHost({
    startFolder: app.isPackaged ? app.getPath('documents') : process.cwd(),
    threads: Number(app.commandLine.getSwitchValue('threads')) || undefined,
    showDialog: (purpose, suggestedPath) => pickFile(window, purpose, suggestedPath),
  });
  const send = (command: ShellCommand): void => window.webContents.send('command', command);

  protocol.handle(SCHEME, (request) => host.app.fetch(request));
  session.defaultSession.setPermissionCheckHandler((_contents, name) => ALLOWED_PERMISSIONS.includes(name));
  session.defaultSession.setPermissionRequestHandler((_contents, name, grant) =>
    grant(ALLOWED_PERMISSIONS.includes(name)),
  );
  Menu.setApplicationMenu(nativeMenu((type) => send({ type })));
  guardClosing(window, host);
  app.on('second-instance', (_event, _arguments, _folder, data) => {
    const { project } = data as { project?: string };
    if (window.isMinimized()) window.restore();
    window.focus();
    if (project) openFile(project);
  });

  const opened = firstProject;
  if (opened) await host.workspace.open({ type: 'file', path: opened }, false).catch(showError);
  await window.loadURL(PAGE);
  openFile = (path) => {
    host.picker.grant('open', path);
    send({ type: 'open-file', path });
  };
  if (firstProject && firstProject !== opened) openFile(firstProject);
}

// All of this must happen before the app is ready, so nothing at the top level is awaited.
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
]);
app.on('open-file', (event, path) => {
  event.preventDefault();
  openFile(path);
});
app.on('window-all-closed', () => app.quit());
if (app.requestSingleInstanceLock({ project: firstProject })) {
  app
    .whenReady()
    .then(start)
    .catch((error: Error) => {
      showError(error);
      app.exit(1);
    });
} else {
  app.quit();
}
