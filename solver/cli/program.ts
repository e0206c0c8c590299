import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { describeError, EXIT, exitCodeOf } from './exit.ts';

const MAX_THREADS = 256;
const MAX_RANKS = 100_000;

const countUpTo =
  (most: number) =>
  (text: string): number => {
    const count = Number(text);
    if (Number.isInteger(count) && count >= 1 && count <= most) return count;
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };

export const threadCount = countUpTo(MAX_THREADS);

const gathered = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const repeatable = (flags: string, description: string): Option =>
  new Option(flags, `${description}; may be repeated`).argParser<string[]>(gathered).default([], 'none');

const setOption = (): Option => repeatable('--set <key=value>', 'change a key of the case, as in time.end=20');

/** The commands that need no window. Each loads its own code, so that none pays for the others at start-up. */
export function createProgram(): Command {
  const program = new Command('wakeline').description('Immersed-boundary flow simulation').exitOverride();
  program
    .command('run')
    .description('run a case or project, and write its results to a folder')
    .argument('<case>', 'a case file or a .wakeline project')
    .requiredOption('--out <folder>', 'where the results go')
    .option('--threads <count>', 'how many threads (default: all cores, fewer for a small grid)', threadCount)
    .addOption(new Option('--resume', 'carry on from the checkpoint in the folder').conflicts('overwrite'))
    .option('--overwrite', 'replace an earlier run in the folder')
    .addOption(setOption())
    .option(
      '--mpi',
      'split the grid over the ranks that mpirun or srun starts, with one thread each unless --threads is given',
    )
    .addOption(new Option('--ipc').hideHelp().conflicts('mpi'))
    .action(async (path, flags) => (await import('./run.ts')).runCommand(path, flags));
  program
    .command('compare')
    .description('run a case under several methods, and set their forces, slip, surface stress and cost side by side')
    .argument('<case>', 'a case file or a .wakeline project')
    .requiredOption('--out <folder>', 'where the runs and the comparison go')
    .option('--methods <names>', 'with commas between them (default: all)')
    .option('--threads <count>', 'how many threads for each run', threadCount)
    .addOption(new Option('--resume', 'carry on from the checkpoints in the folder').conflicts('overwrite'))
    .option('--overwrite', 'replace earlier runs in the folder')
    .addOption(setOption())
    .action(async (path, flags) => (await import('./compare.ts')).compareCommand(path, flags));
  program
    .command('sweep')
    .description('run a case for several values of its keys, and gather one table and its plots')
    .argument('<case>', 'a case file or a .wakeline project')
    .requiredOption('--vary <key=a,b,c>', 'a key and its values; several give every combination', gathered)
    .requiredOption('--out <folder>', 'where the runs, the table and the plots go')
    .option('--jobs <count>', 'how many runs at a time (default: as cores and memory allow)', threadCount)
    .option('--threads <count>', 'how many threads for each run', threadCount)
    .addOption(new Option('--resume', 'do only what is left in the folder (the default)').conflicts('overwrite'))
    .option('--overwrite', 'start every run again')
    .addOption(setOption())
    .option('--slurm', 'submit the runs to Slurm as a job array')
    .addOption(repeatable('--sbatch <option>', 'pass an option to sbatch, as in --sbatch=--time=2:00:00'))
    .action(async (path, flags) => (await import('./sweep.ts')).sweepCommand(path, flags));
  program
    .command('gather')
    .description('write the table and plots of a sweep as it stands, and run nothing')
    .argument('<folder>', 'the --out folder of a sweep')
    .action(async (folder) => (await import('./sweep-folder.ts')).gatherCommand(folder));
  program
    .command('check')
    .description('check a case or project, and estimate its run')
    .argument('<case>', 'a case file or a .wakeline project')
    .addOption(setOption())
    .option('--ranks <count>', 'check it for a run with --mpi on so many ranks', countUpTo(MAX_RANKS))
    .option('--json', 'print JSON')
    .action(async (path, flags) => (await import('./check.ts')).checkCommand(path, flags));
  program
    .command('inspect')
    .description('report on a geometry file, after repairs, in its own units')
    .argument('<geometry>', 'an STL, OBJ, PLY or STEP file, an aerofoil table or a point list')
    .option('--json', 'print JSON')
    .action(async (path, flags) => (await import('./inspect.ts')).inspectCommand(path, flags));
  return program;
}

/** Runs the command on the process's arguments, and turns a failure into a message and an exit code. */
export async function runProgram(program: Command): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
      return;
    }
    console.error(`error: ${describeError(error)}`);
    process.exitCode = exitCodeOf(error);
  }
}
