import { globSync, readdirSync, readFileSync } from 'node:fs';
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

const STEP_READER = 'occt-import-js';

/** It finds its WebAssembly beside its own file, and its licence (LGPL) asks that it can be replaced: so it is copied. */
const stepReader: Plugin = {
  name: 'step-reader',
  enforce: 'pre',
  resolveId: (id) => (id === STEP_READER ? { id: `./${STEP_READER}.cjs`, external: true } : null),
  generateBundle() {
    const folder = resolve(root, 'node_modules', STEP_READER, 'dist');
    for (const name of readdirSync(folder).filter((file) => !file.includes('worker'))) {
      this.emitFile({
        type: 'asset',
        fileName: name.replace(/\.js$/, '.cjs'),
        source: readFileSync(resolve(folder, name)),
      });
    }
  },
};

/** The executable, the solver's workers and Electron's shell, with their libraries: they need no node_modules, but koffi for MPI. */
export default defineConfig({
  root,
  plugins: [workerAddresses, stepReader],
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true, external: ['electron', 'koffi'], resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: 'dist/node',
    target: 'node20',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { wakeline: 'electron/host/wakeline.ts', main: 'electron/main.ts', ...Object.fromEntries(workers) },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
