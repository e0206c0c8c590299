import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { createLogger, defineConfig } from 'vite';
import { stepKernel } from './step-kernel.ts';

const logger = createLogger('warn');
const { warn } = logger;
// The STEP reader names Node's modules in branches that a browser never takes.
logger.warn = (message, options) => {
  if (!/externalized for browser.*occt-import-js/.test(message)) warn(message, options);
};

export default defineConfig({
  root: fileURLToPath(new URL('../renderer', import.meta.url)),
  plugins: [react(), stepKernel()],
  logLevel: 'warn',
  customLogger: logger,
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
