// `npm run bench [-- name ... --cans PATH]`: runs the named benchmarks, or all, and rewrites their sections of
// docs/performance.md.

import { parseArgs } from 'node:util';
import { report } from '../support/report.ts';
import { bdimCost } from './bdim.ts';
import { clusterModel } from './cluster-model.ts';
import { compressible } from './compressible.ts';
import { geometry } from './geometry.ts';
import { cans } from './peers/cans.ts';
import { gerris } from './peers/gerris.ts';
import { openFoam } from './peers/openfoam.ts';
import { ranks } from './ranks.ts';
import { options, size, startUp } from './scaling.ts';
import { sharpCost } from './sharp.ts';
import { bandwidth, stages } from './stages.ts';
import { twoFluids } from './two-fluids.ts';
import { largeImport, projectSwitches } from './window-import.ts';
import { manyFrames, streaming, watchedSolver } from './window-results.ts';

const CASES = [
  cans,
  openFoam,
  gerris,
  stages,
  bandwidth,
  compressible,
  options,
  bdimCost,
  sharpCost,
  twoFluids,
  size,
  ranks,
  clusterModel,
  startUp,
  geometry,
  streaming,
  watchedSolver,
  manyFrames,
  largeImport,
  projectSwitches,
];

const introduction = `# Performance

\`npm run bench\` measures all this and writes this page; \`npm run bench -- stages options\` runs only the cases named.
Run it with nothing else on the machine. Times differ from machine to machine, so each target is a ratio of times taken
in the same run. [Architecture](architecture.md#kernels) says where the speed comes from.
`;

const { values, positionals } = parseArgs({ options: { cans: { type: 'string' } }, allowPositionals: true });
const style = {
  page: 'performance',
  introduction,
  digits: 3,
  heading: 'Target',
  verdicts: { true: 'met', false: '**missed**' },
};
await report(style, CASES, positionals, values);
