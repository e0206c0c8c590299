// Starts MPI jobs that stay on this machine: shared memory between the ranks, and loopback for the launcher.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findLauncher } from '../../build/test-tools.ts';
import { SOLVER_ENTRY, start } from './command.ts';
import { readRun } from './run.ts';

const LOCAL = {
  openmpi: {
    options: ['--oversubscribe', '--host', 'localhost', '--mca', 'pml', 'ob1', '--mca', 'btl', 'self,vader'],
    env: {
      OMPI_MCA_oob_tcp_if_include: 'lo',
      OMPI_MCA_plm: 'isolated',
      // Tests share their cores.
      OMPI_MCA_mpi_yield_when_idle: '1',
      OMPI_MCA_hwloc_base_binding_policy: 'none',
      ...(process.getuid?.() === 0 && { OMPI_ALLOW_RUN_AS_ROOT: '1', OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1' }),
    },
  },
  mpich: { options: ['-launcher', 'fork', '-hosts', '127.0.0.1', '-iface', 'lo'], env: { UCX_TLS: 'self,sm' } },
};

export const hasMpi = (library = 'openmpi') => findLauncher(library) !== undefined;

/** Runs Node with these words on each rank. */
export function startRanks(ranks, words, { library = 'openmpi', env = {} } = {}) {
  const local = LOCAL[library];
  return start(findLauncher(library), [...local.options, '-np', `${ranks}`, process.execPath, ...words], {
    env: { ...process.env, ...local.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}

/** `wakeline run --mpi` */
export const startSplit = (ranks, words, options) =>
  startRanks(ranks, [SOLVER_ENTRY, 'run', ...words, '--mpi'], options);

/** Runs some cases, by name, in one job; their results go to folders of those names in `folder`, and are returned. */
export async function runSplit(ranks, cases, folder, threads = 1) {
  const path = join(folder, 'batch.json');
  writeFileSync(path, JSON.stringify({ cases, folder, threads }));
  const { code, stderr } = await startRanks(ranks, [join(import.meta.dirname, 'mpi-batch.ts'), path]).ended;
  if (code !== 0) throw new Error(stderr);
  return Object.fromEntries(Object.keys(cases).map((name) => [name, readRun(join(folder, name))]));
}

/** The largest difference between like arrays, over the largest value in the first ones. */
function mismatch(expected, found) {
  let [difference, scale] = [0, 0];
  for (const [index, values] of expected.entries()) {
    if (values.length !== found[index].length) return Infinity;
    for (let entry = 0; entry < values.length; entry++) {
      difference = Math.max(difference, Math.abs(values[entry] - found[index][entry]));
      scale = Math.max(scale, Math.abs(values[entry]));
    }
  }
  return difference === 0 ? 0 : difference / scale;
}

/** How far two runs' results are apart: in the tables, which hold doubles, and in the frames, which hold singles. */
export function differences(expected, found) {
  const ofTable = (table, columns) =>
    mismatch(
      ...[expected, found].map((run) => [...run[table].values()].flatMap((rows) => columns.map((name) => rows[name]))),
    );
  const ofFrame = (frame) =>
    Object.entries(expected[frame]?.arrays ?? {}).map(([name, { values }]) =>
      mismatch([values], [found[frame].arrays[name].values]),
    );
  return {
    forces: ofTable('forces', ['fx', 'fy', 'fz', 'mx', 'my', 'mz']),
    others: Math.max(
      ofTable('motion', ['x', 'y', 'z', 'vx', 'vy', 'vz']),
      ofTable('probes', ['u', 'v', 'w', 'p']),
      mismatch([expected.health.kineticEnergy], [found.health.kineticEnergy]),
    ),
    frames: Math.max(...['fields', 'surface', 'averages'].flatMap(ofFrame)),
  };
}
