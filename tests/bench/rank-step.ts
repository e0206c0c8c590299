// Prints the median milliseconds of a step of the case in the first argument, on so many threads or, with "mpi", on ranks.

import { onCluster } from '../../solver/cli/mpi.ts';
import { leads } from '../../solver/team/cluster.ts';
import { counted } from '../support/counted-cluster.ts';
import { timeSteps, withStepper } from './timing.ts';

const [input, team] = [JSON.parse(process.argv[2]), process.argv[3]];

async function measure(threads, cluster) {
  const result = await withStepper(input, threads, (step) => timeSteps(step, 20, cluster), cluster);
  if (leads(cluster)) console.log(JSON.stringify(result));
}

await (team === 'mpi' ? onCluster('.', (cluster) => measure(1, counted(cluster))) : measure(Number(team)));
