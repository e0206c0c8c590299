import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const DOWNLOAD_MILLISECONDS = 300_000;

export const hasDisplay = (): boolean =>
  ['win32', 'darwin'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

function packageFolder(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Null until it has been downloaded. Requiring the `electron` package instead would start the download. */
export function electronBinary(): string | null {
  const folder = packageFolder();
  if (!folder || !existsSync(join(folder, 'path.txt'))) return null;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : null;
}

/** Null when the package is not installed, or its binary cannot be had. */
export function downloadElectron(): string | null {
  const folder = packageFolder();
  if (!folder) return null;
  console.error('Downloading Electron, once. To skip this, use --browser.');
  spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_MILLISECONDS });
  return electronBinary();
}
