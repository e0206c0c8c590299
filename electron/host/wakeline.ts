#!/usr/bin/env node
import nodeModule from 'node:module';
import { InvalidArgumentError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { createProgram, runProgram, threadCount } from '../../solver/cli/program.ts';
import type { OpenOptions } from './open.ts';

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a whole number up to 65535.');
}

// The commands' code is loaded after this, and from the second start on need not be compiled again. Node 20 lacks it.
nodeModule.enableCompileCache?.();

// A bare word is a mistyped command rather than a project, and Commander then suggests the nearest one.
const isWord = /^[a-z]+$/i.test(process.argv[2] ?? '');

const program = createProgram().version(manifest.version);
program
  .command('open', { isDefault: !isWord })
  .description('open the workstation (the default command)')
  .argument('[project]', 'a .wakeline project, a .json case, or the folder of a run')
  .option('--browser', 'serve it to a browser on this machine, or through an SSH tunnel')
  .option('--port <number>', 'the port for --browser (default: any free one)', portNumber)
  .option('--threads <count>', 'threads for each run', threadCount)
  .action(async (project: string | undefined, options: OpenOptions) => {
    // Loaded only now, so that the other commands start quickly.
    const { openWorkstation } = await import('./open.ts');
    await openWorkstation(project, options);
  });
await runProgram(program);
