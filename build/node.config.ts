import { globSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

const root = resolve(import.meta.dirname, '..');
const workerName = (folder: string): string => `${basename(folder)}-worker`;
const workers = globSync('solver/**/worker.ts', { cwd: root }).map((path) => [workerName(dirname(path)), path]);

/** Each `worker.ts` is an entry of its own, so the address that starts it must point to that. */
const workerAddresses: Plugin = {
  name: 'worker-addresses',
  enforce: 'pre',
  transform: (code, id) =>
    code.includes("'./worker.ts', import.meta.url")
      ? code.replaceAll("'./worker.ts', import.meta.url", `'./${workerName(dirname(id))}.js', import.meta.url`)
      : null,
};

/** The executable, the solver's workers and Electron's shell, with their libraries: they need no node_modules. */
export default defineConfig({
  root,
  plugins: [workerAddresses],
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true, external: ['electron'], resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { wakeline: 'electron/host/wakeline.ts', main: 'electron/main.ts', ...Object.fromEntries(workers) },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
