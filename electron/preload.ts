import { contextBridge, ipcRenderer } from 'electron';
import type { ShellBridge, ShellCommand } from './host/api.ts';

// Commands go one way only, from the shell to the page. Everything else passes through the host's handler.
const bridge: ShellBridge = {
  onCommand(listener) {
    const relay = (_event: unknown, command: ShellCommand): void => listener(command);
    ipcRenderer.on('command', relay);
    return () => void ipcRenderer.off('command', relay);
  },
};

contextBridge.exposeInMainWorld('wakelineShell', bridge);
