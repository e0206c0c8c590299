// The system's MPI library, bound with koffi. MPI fixes its functions but not its handles: Open MPI's are addresses of
// its own symbols, and MPICH's are integers, which Intel MPI, MVAPICH and Cray's share.

import { fstatSync } from 'node:fs';
import type { LibraryHandle } from 'koffi';
import { InputError } from '../case/input-error.ts';

export type Handle = bigint | number;

/** What differs between libraries. */
export interface Flavour {
  handleType: string;
  handles(count: number): BigUint64Array | Int32Array;
  world: Handle;
  byte: Handle;
  double: Handle;
  sum: Handle;
  inPlace: bigint;
  noStatuses: bigint;
}

const openMpi = (library: LibraryHandle): Flavour => ({
  handleType: 'void *',
  handles: (count) => new BigUint64Array(count),
  world: library.symbol('ompi_mpi_comm_world'),
  byte: library.symbol('ompi_mpi_byte'),
  double: library.symbol('ompi_mpi_double'),
  sum: library.symbol('ompi_mpi_op_sum'),
  inPlace: 1n,
  noStatuses: 0n,
});

const MPICH: Flavour = {
  handleType: 'int',
  handles: (count) => new Int32Array(count),
  world: 0x44000000,
  byte: 0x4c00010d,
  double: 0x4c00080b,
  sum: 0x58000003,
  inPlace: BigInt.asUintN(64, -1n),
  noStatuses: 1n,
};

const FILES = {
  openMpi: ['libmpi.so.40', 'libmpi.40.dylib'],
  mpich: ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'],
};

/** The parameters of each function that we call, as in `mpi.h`, where H stands for a handle. */
const SIGNATURES = {
  Init_thread: 'void *, void *, int, void *',
  Finalize: '',
  Abort: 'H, int',
  Comm_rank: 'H, void *',
  Comm_size: 'H, void *',
  Allreduce: 'void *, void *, int, H, H, H',
  Allgather: 'void *, int, H, void *, int, H, H',
  Type_create_hvector: 'int, int, intptr_t, H, void *',
  Type_commit: 'void *',
  Type_free: 'void *',
  Request_free: 'void *',
  Send_init: 'void *, int, H, int, int, H, void *',
  Recv_init: 'void *, int, H, int, int, H, void *',
  Startall: 'int, void *',
  Waitall: 'int, void *, void *',
};

/** The functions return nothing of use: on an error, MPI ends the job with a message. */
export type MpiLibrary = Flavour & Record<keyof typeof SIGNATURES, (...values: unknown[]) => void>;

/** Open MPI's launcher says that it is one; MPICH's, and Slurm's for MPICH, speak PMI. */
function filesToTry({ WAKELINE_MPI_LIBRARY, OMPI_COMM_WORLD_SIZE, PMI_RANK, PMI_PORT }: NodeJS.ProcessEnv): string[] {
  if (WAKELINE_MPI_LIBRARY) return [WAKELINE_MPI_LIBRARY];
  if (OMPI_COMM_WORLD_SIZE) return FILES.openMpi;
  return PMI_RANK || PMI_PORT ? [...FILES.mpich, ...FILES.openMpi] : [...FILES.openMpi, ...FILES.mpich];
}

function flavourOf(library: LibraryHandle, file: string): Flavour {
  // Room for the longest that any library may write.
  const text = Buffer.alloc(16_384);
  try {
    library.func('int MPI_Get_library_version(void *, void *)')(text, new Int32Array(1));
  } catch {
    throw new InputError(`${file} is not an MPI 3 library; name one in WAKELINE_MPI_LIBRARY`);
  }
  const [version] = text.toString().split(/[\0\n]/);
  if (version.includes('Open MPI')) return openMpi(library);
  if (/MPICH|MVAPICH|Intel/.test(version)) return MPICH;
  throw new InputError(`${file} is "${version}", but --mpi needs Open MPI, MPICH or one with MPICH's interface`);
}

async function openLibrary(): Promise<[library: LibraryHandle, file: string]> {
  const koffi = await import('koffi').catch(() => {
    throw new InputError(
      '--mpi needs the optional package koffi, which is not installed; install Wakeline with npm, and without --omit=optional',
    );
  });
  const files = filesToTry(process.env);
  const causes: string[] = [];
  for (const file of files) {
    try {
      // Open MPI's plug-ins look for its symbols among the global ones.
      return [koffi.load(file, { global: true }), file];
    } catch (error) {
      causes.push((error as Error).message);
    }
  }
  throw new InputError(
    `--mpi cannot load ${files.join(' or ')} (${causes[0]}); load your cluster's MPI module, install Open MPI or MPICH, or give the library's path in WAKELINE_MPI_LIBRARY`,
  );
}

/** MPICH's launcher talks to a rank through an open socket, which a wrapper such as npm does not pass on. */
function refuseIfCutOff({ PMI_FD }: NodeJS.ProcessEnv): void {
  try {
    if (!PMI_FD || fstatSync(Number(PMI_FD)).isSocket()) return;
  } catch {}
  throw new InputError(
    'the launcher’s socket has not reached this rank; give mpirun the option -pmi-port, or have it start wakeline itself and not npm',
  );
}

export async function loadMpi(): Promise<MpiLibrary> {
  refuseIfCutOff(process.env);
  const [library, file] = await openLibrary();
  const flavour = flavourOf(library, file);
  const functions = Object.entries(SIGNATURES).map(([name, parameters]) => [
    name,
    library.func(`int MPI_${name}(${parameters.replaceAll('H', flavour.handleType)})`),
  ]);
  return { ...flavour, ...Object.fromEntries(functions) };
}
