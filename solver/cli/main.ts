// The commands without the window, run straight from the source: `node solver/cli/main.ts run ...`.

import { createProgram, runProgram } from './program.ts';

await runProgram(createProgram());
