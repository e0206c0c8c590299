import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from './host/api.ts';

/** The page draws the full menu bar. This one is for macOS, and appears elsewhere on pressing Alt. */
export function nativeMenu(send: (command: MenuCommand) => void): Menu {
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  // The page handles the shortcuts, so they are only shown here.
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send(command),
  });
  return Menu.buildFromTemplate([
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: 'File',
      submenu: [
        item('New Case', 'new'),
        item('Open…', 'open', 'CommandOrControl+O'),
        item('Import Geometry…', 'import', 'CommandOrControl+I'),
        separator,
        item('Save', 'save', 'CommandOrControl+S'),
        item('Save As…', 'save-as', 'CommandOrControl+Shift+S'),
        item('Close Project', 'close'),
        separator,
        { role: process.platform === 'darwin' ? 'close' : 'quit' },
      ],
    },
    // On macOS, editing keys work in text fields only if the menu has these roles.
    { role: 'editMenu' },
    {
      label: 'Case',
      submenu: [
        item('Undo Change', 'undo'),
        item('Redo Change', 'redo'),
        separator,
        item('Run', 'run'),
        item('Pause', 'pause'),
        item('Stop', 'stop'),
      ],
    },
    {
      label: 'View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
  ]);
}
