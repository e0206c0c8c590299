import { EventEmitter } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { edit, openSquare, scratchFolder } from './mounted.ts';

// The shell's own logic, against a stand-in for Electron. tests/e2e/electron.spec.ts runs it against the real one.

const FIXTURE = resolve('tests/fixtures/format-1.wakeline');

async function launch(...options: string[]) {
  const folder = scratchFolder();
  const contents = Object.assign(new EventEmitter(), { send: vi.fn(), setWindowOpenHandler: vi.fn() });
  const window = Object.assign(new EventEmitter(), {
    ...{ webContents: contents, loadURL: vi.fn(), destroy: vi.fn(), focus: vi.fn(), setDocumentEdited: vi.fn() },
    ...{ isMinimized: () => false, isDestroyed: () => false, options: null },
  });
  const app = Object.assign(new EventEmitter(), {
    ...{ isPackaged: true, getPath: () => folder, commandLine: { getSwitchValue: () => '' } },
    ...{ requestSingleInstanceLock: () => true, whenReady: async () => {} },
  });
  const dialog = { showMessageBox: vi.fn(), showSaveDialog: vi.fn(), showErrorBox: vi.fn() };
  const handle = (_scheme, handler) =>
    vi.stubGlobal('fetch', async (route, init) => handler(new Request(`wakeline://app${route}`, init)));
  function construct(given) {
    return Object.assign(window, { options: given });
  }
  vi.resetModules();
  vi.doMock('electron', () => ({
    ...{ app, dialog, BrowserWindow: construct, protocol: { registerSchemesAsPrivileged: vi.fn(), handle } },
    Menu: { buildFromTemplate: vi.fn(), setApplicationMenu: vi.fn() },
    session: { defaultSession: { setPermissionCheckHandler: vi.fn(), setPermissionRequestHandler: vi.fn() } },
  }));
  vi.stubEnv('WAKELINE_HOME', join(folder, 'home'));
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['Wakeline', ...options]);
  await import('../../../electron/main.ts');
  await vi.waitFor(() => expect(window.loadURL).toHaveBeenCalled(), 60_000);

  const close = (button?: string) => {
    dialog.showMessageBox.mockImplementation(async (_window, { buttons }) => ({ response: buttons.indexOf(button) }));
    return window.listeners('close')[0]({ preventDefault() {} });
  };
  const project = async () => (await (await fetch('/api/state')).json()).value.project;
  return { folder, app, window, dialog, close, project };
}

afterEach(() => vi.restoreAllMocks());

test('the page is sandboxed, and a project on the command line is open before it loads', async () => {
  const { window, project, close, dialog } = await launch('--some-switch', FIXTURE);
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(await project()).toMatchObject({ name: 'format-1' });
  await close();
  expect(dialog.showMessageBox).not.toHaveBeenCalled();
  expect(window.destroy).toHaveBeenCalled();
});

test('a second launch hands its project to the page', async () => {
  const { app, window } = await launch();
  app.emit('second-instance', {}, [], '', { project: FIXTURE });
  expect(window.webContents.send).toHaveBeenCalledWith('command', { type: 'open-file', path: FIXTURE });
});

test('closing on unsaved work keeps the window until it is saved', async () => {
  const { folder, window, dialog, close } = await launch();
  await openSquare();
  await edit({ name: 'Edited' });

  await close('Cancel');
  dialog.showSaveDialog.mockResolvedValue({ canceled: true });
  await close('Save');
  dialog.showSaveDialog.mockResolvedValue({ filePath: join(folder, 'missing', 'a.wakeline') });
  await close('Save');
  expect(dialog.showErrorBox).toHaveBeenCalledWith('Wakeline', expect.stringContaining('Cannot save'));
  expect(window.destroy).not.toHaveBeenCalled();

  dialog.showSaveDialog.mockResolvedValue({ filePath: join(folder, 'a.wakeline') });
  await close('Save');
  expect(existsSync(join(folder, 'a.wakeline'))).toBe(true);
  expect(window.destroy).toHaveBeenCalled();
});

test('“Don’t Save” leaves nothing to recover', async () => {
  const { folder, window, close } = await launch();
  await openSquare();
  await edit({ name: 'Edited' });
  await close('Don’t Save');
  expect(readdirSync(join(folder, 'home', 'drafts'))).toEqual([]);
  expect(window.destroy).toHaveBeenCalled();
});
