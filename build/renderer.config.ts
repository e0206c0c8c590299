import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { stepKernel } from './step-kernel.ts';

export default defineConfig({
  root: fileURLToPath(new URL('../renderer', import.meta.url)),
  plugins: [react(), stepKernel()],
  logLevel: 'warn',
  worker: { format: 'es', plugins: () => [stepKernel()] },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'es2023',
    license: { fileName: 'licences.md' },
    // Everything is read from the local disk, where size matters little.
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    assetsInlineLimit: 0,
  },
});
