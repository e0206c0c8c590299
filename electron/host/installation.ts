import { homedir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This module runs from electron/host as TypeScript and from dist/node as JavaScript: two levels down in both.
const thisFile = fileURLToPath(import.meta.url);
const root = join(dirname(thisFile), '..', '..');

export const INSTALLED = {
  root,
  executable: join(dirname(thisFile), `wakeline${extname(thisFile)}`),
  renderer: join(root, 'dist', 'renderer'),
  preload: join(root, 'dist', 'preload', 'preload.cjs'),
  examples: join(root, 'assets', 'examples'),
  icon: join(root, 'assets', 'icons', 'icon.png'),
};

/** Where this user's recent list, preferences and unsaved work are kept. */
export function userHome(): string {
  const { WAKELINE_HOME, APPDATA, XDG_STATE_HOME } = process.env;
  if (WAKELINE_HOME) return WAKELINE_HOME;
  if (process.platform === 'win32') return join(APPDATA || homedir(), 'Wakeline');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Wakeline');
  return join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'wakeline');
}
