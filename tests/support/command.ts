import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SOLVER_ENTRY = fileURLToPath(new URL('../../solver/cli/main.ts', import.meta.url));

/** Starts a process; `ended` gives its exit code and all that it printed. */
export function start(command, words, options = {}) {
  const child = spawn(command, words, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (text) => {
      output[name] += text;
    });
  }
  return { child, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

export const startWakeline = (words, options) => start(process.execPath, [SOLVER_ENTRY, ...words], options);
export const wakeline = (...words) => startWakeline(words).ended;

export function writeCase(folder, input) {
  const path = join(folder, 'case.json');
  writeFileSync(path, JSON.stringify({ format: 1, ...input }));
  return path;
}
