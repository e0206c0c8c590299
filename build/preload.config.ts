import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** A sandboxed preload script cannot be an ES module. */
export default defineConfig({
  root: resolve(import.meta.dirname, '..'),
  logLevel: 'warn',
  publicDir: false,
  build: {
    ssr: 'electron/preload.ts',
    outDir: 'dist/preload',
    rolldownOptions: { external: ['electron'], output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
  },
});
