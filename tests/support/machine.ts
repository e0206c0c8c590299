import { availableParallelism, cpus } from 'node:os';

const cores = availableParallelism();

export const machine = `${cores} ${cores === 1 ? 'core' : 'cores'} (${cpus()[0].model.trim()}), Node ${process.versions.node}`;
