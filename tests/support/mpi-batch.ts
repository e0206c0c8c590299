// One rank of `runSplit`.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onCluster } from '../../solver/cli/mpi.ts';
import { admit, runCase } from '../../solver/run/run.ts';
import { setupOf } from './run.ts';

const { cases, folder, threads } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
await onCluster(folder, async (cluster) => {
  for (const [name, input] of Object.entries(cases)) {
    const setup = await setupOf(input);
    admit(setup, Infinity, cluster.size);
    await runCase(setup, { folder: join(folder, name), existing: 'overwrite', threads, cluster });
  }
});
