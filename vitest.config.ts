import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const common = {
  testTimeout: 120_000,
  setupFiles: ['tests/support/seed.ts'],
  // Many child processes start from the source, and each would otherwise strip its types afresh.
  env: { NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules/.cache/compiled') },
};
/** Ranks yield while they wait, so beside a busy test they would take several times as long. They run last, alone. */
const MPI = 'tests/unit/solver/mpi.test.ts';

export default defineConfig({
  test: {
    // Most tests use one thread, and the default would leave one of two cores idle.
    maxWorkers: '100%',
    projects: [
      { test: { ...common, name: 'unit', include: ['tests/unit/**/*.test.ts'], exclude: [MPI] } },
      { test: { ...common, name: 'mpi', include: [MPI], sequence: { groupOrder: 1 } } },
    ],
  },
});
