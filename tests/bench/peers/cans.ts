import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { REYNOLDS, raceCavity } from './cavity.ts';
import { missing, numbersIn, requireSound, steppingSeconds, withPeer } from './peer.ts';

const RANKS = 2;
/** Built with -Ofast, CaNS keeps whole fields on the stack, and at 128³ overflows the usual 8 MB. */
const LAUNCH = `ulimit -s "$(ulimit -H -s)" && exec mpirun -n ${RANKS} --use-hwthread-cpus "$0"`;

/** The most that CaNS's own rule allows, with no safety factor: the lesser of its viscous and convective limits. */
const longestStep = (cells) => Math.min(((1.65 / 12) * REYNOLDS) / cells ** 2, Math.sqrt(3) / cells);

/** `bcvel` is indexed by side, axis and component. An interval of 0 turns a check or an output off. */
const namelist = (cells, steps, end) => `&dns
  ng = 3*${cells}, l = 3*1.0, gtype = 1, gr = 0.0
  dims = 1, ${RANKS}, ipencil_axis = 1
  visci = ${REYNOLDS}, inivel = 'zer'
  cbcvel = 18*'D', bcvel = 18*0.0, bcvel(1,2,1) = 1.0
  cbcpre = 6*'N', bcpre = 6*0.0
  dt_f = ${end / steps}, nstep = ${steps}, stop_type = T, F, F
  icheck = 0, iout0d = 0, iout1d = 0, iout2d = 0, iout3d = 0
  isave = ${steps}, is_overwrite_save = T
/
&other_options
  is_debug = F, is_timing = T
/
`;

/** Each component's file holds doubles on the cells' upper faces, x running fastest; the lower wall's are left out. */
function readVelocity(folder, cells) {
  const velocity = new Float64Array(3 * cells ** 3);
  for (const [axis, name] of ['u', 'v', 'w'].entries()) {
    const bytes = readFileSync(join(folder, `data/fld_${name}.bin`));
    if (bytes.length < 8 * cells ** 3) throw new Error('CaNS wrote too few bytes: build it in double precision.');
    const stride = cells ** axis;
    for (let cell = 0; cell < cells ** 3; cell++) {
      const lower = Math.floor(cell / stride) % cells === 0 ? 0 : bytes.readDoubleLE(8 * (cell - stride));
      velocity[3 * cell + axis] = (lower + bytes.readDoubleLE(8 * cell)) / 2;
    }
  }
  return velocity;
}

function runCans(binary, cells, end) {
  const steps = Math.ceil(end / longestStep(cells));
  // CaNS writes into data/ but does not make it.
  return withPeer({ 'input.nml': namelist(cells, steps, end), 'data/empty': '' }, async (folder, execute) => {
    const log = await execute('sh', ['-c', LAUNCH, binary]);
    const velocity = readVelocity(folder, cells);
    requireSound('CaNS', numbersIn(log, /Time = +(\S+)/g).at(-1), end, velocity);
    const seconds = steppingSeconds(numbersIn(log, /elapsed time:\s+(\S+)/g));
    return { seconds, steps, cells: cells ** 3, velocity };
  });
}

export const cans = {
  name: 'cans',
  title: 'Beside CaNS',
  method:
    'The cubic cavity at Re 1000 from rest to t = 0.5, in double precision: two MPI ranks of CaNS 4.1, given by `--cans PATH`, ' +
    'against two threads. CaNS takes the longest step that its own rule allows, with no safety factor, and its checks and ' +
    'output are off. We take our default step, checks included. Set-up and the final output are left out for both; medians of ' +
    'three turns. Both use the same staggered differences and three Runge-Kutta stages, so the answers should differ only by ' +
    'the error in time, of order (Δt/t)² = 0.03%.',
  async run({ cans: path }) {
    if (!path) return { skipped: 'no binary was given with `--cans PATH`' };
    const binary = resolve(process.env.INIT_CWD ?? '.', path);
    if (!existsSync(binary)) return { skipped: `${binary} does not exist` };
    const settings = { cells: 128, end: 0.5, threads: RANKS, target: 2, tolerance: 0.1 };
    return missing('mpirun') ?? raceCavity('CaNS', (cells, end) => runCans(binary, cells, end), settings);
  },
};
