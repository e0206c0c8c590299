import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { start } from '../../support/command.ts';
import { hasMpi, startRanks } from '../../support/mpi.ts';

const script = fileURLToPath(new URL('../../support/count-allocation.ts', import.meta.url));

// V8 still boxes the odd number that passes between functions, but nothing may grow with the cells or the markers.
test.each(['fixed', 'moving'])('a step with a %s body allocates less than one number per marker', async (kind) => {
  const { stdout, stderr } = await start(process.execPath, ['--no-concurrent-recompilation', script, kind]).ended;
  const { bytesPerStep, markers } = JSON.parse(stdout || stderr);
  expect(bytesPerStep).toBeLessThan(16 * markers);
});

test.skipIf(!hasMpi())('so does a step with calls to MPI', async () => {
  const { stdout, stderr } = await startRanks(1, ['--no-concurrent-recompilation', script, 'moving', 'auto', 'mpi'])
    .ended;
  const { bytesPerStep, markers } = JSON.parse(stdout || stderr);
  expect(bytesPerStep).toBeLessThan(16 * markers);
});
