import { availableParallelism, cpus } from 'node:os';

export const machine = `${availableParallelism()} cores of an ${cpus()[0].model.trim()}`.replace(
  / an ([^AEIOU])/,
  ' a $1',
);
