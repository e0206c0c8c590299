import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { noted } from '../../support/report.ts';
import { REYNOLDS, raceCavity } from './cavity.ts';
import { missing, numbersIn, requireSound, steppingSeconds, withPeer } from './peer.ts';

/** Debian's package needs no more of OpenFOAM's environment than this. */
const VARIABLES = { WM_PROJECT_DIR: process.env.WM_PROJECT_DIR ?? '/usr/share/openfoam' };

/** An object in OpenFOAM's dictionary syntax. */
const dictionary = (entries) =>
  Object.entries(entries)
    .map(([key, value]) => (typeof value === 'object' ? `${key} {\n${dictionary(value)}}\n` : `${key} ${value};\n`))
    .join('');

const file = (kind, entries) =>
  dictionary({ FoamFile: { version: '2.0', format: 'ascii', class: kind, object: 'cavity' }, ...entries });

const everywhere = (scheme) => ({ default: scheme });
const multigrid = (relTol) => ({ solver: 'GAMG', smoother: 'GaussSeidel', tolerance: 1e-6, relTol });

const caseFiles = (cells, steps, end) => ({
  'system/blockMeshDict': file('dictionary', {
    vertices: '((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1))',
    blocks: `(hex (0 1 2 3 4 5 6 7) (${cells} ${cells} ${cells}) simpleGrading (1 1 1))`,
    boundary: '(lid { type wall; faces ((2 3 7 6)); })',
    defaultPatch: { name: 'still', type: 'wall' },
  }),
  'system/controlDict': file('dictionary', {
    startFrom: 'startTime',
    startTime: 0,
    endTime: end,
    deltaT: end / steps,
    writeControl: 'timeStep',
    writeInterval: steps,
    runTimeModifiable: false,
  }),
  'system/fvSchemes': file('dictionary', {
    ddtSchemes: everywhere('backward'),
    gradSchemes: everywhere('Gauss linear'),
    divSchemes: everywhere('Gauss linear'),
    laplacianSchemes: everywhere('Gauss linear orthogonal'),
    interpolationSchemes: everywhere('linear'),
    snGradSchemes: everywhere('orthogonal'),
  }),
  'system/fvSolution': file('dictionary', {
    solvers: {
      p: multigrid(0.05),
      pFinal: multigrid(0.01),
      U: { solver: 'smoothSolver', smoother: 'symGaussSeidel', tolerance: 1e-5 },
    },
    PISO: { nCorrectors: 2, pRefCell: 0, pRefValue: 0 },
  }),
  'constant/transportProperties': file('dictionary', { nu: 1 / REYNOLDS }),
  '0/U': file('volVectorField', {
    dimensions: '[0 1 -1 0 0 0 0]',
    internalField: 'uniform (0 0 0)',
    boundaryField: { lid: { type: 'fixedValue', value: 'uniform (1 0 0)' }, still: { type: 'noSlip' } },
  }),
  '0/p': file('volScalarField', {
    dimensions: '[0 2 -2 0 0 0 0]',
    internalField: 'uniform 0',
    boundaryField: { '".*"': { type: 'zeroGradient' } },
  }),
});

/** The last time that was written, and its velocities. A single block numbers its cells with x running fastest. */
function readLast(folder, cells) {
  const [time] = readdirSync(folder).filter((name) => Number(name) > 0);
  const vectors = readFileSync(join(folder, time ?? '0', 'U'), 'utf8').match(/(?<=^\()\S+ \S+ \S+(?=\)$)/gm) ?? [];
  const velocity = vectors.length === cells ** 3 ? vectors.flatMap((vector) => vector.split(' ').map(Number)) : [];
  return { time: Number(time), velocity };
}

/** `courant` is the number of cells that the lid passes in a step. */
function runIcoFoam(courant, cells, end) {
  const steps = Math.ceil((end * cells) / courant);
  return withPeer(caseFiles(cells, steps, end), async (folder, execute) => {
    await execute('blockMesh', [], VARIABLES);
    const clock = numbersIn(await execute('icoFoam', [], VARIABLES), /^ExecutionTime = (\S+)/gm);
    const { time, velocity } = readLast(folder, cells);
    requireSound('icoFoam', time, end, velocity);
    const seconds = steppingSeconds(clock.map((now, step) => now - (clock[step - 1] ?? 0)));
    return { seconds, steps, cells: cells ** 3, velocity };
  });
}

const raceAt = (courant, rounds) =>
  raceCavity(`icoFoam at Courant number ${courant}`, (cells, end) => runIcoFoam(courant, cells, end), {
    cells: 64,
    end: 2,
    threads: 1,
    target: 10,
    tolerance: 5,
    rounds,
  });

export const openFoam = {
  name: 'openfoam',
  title: 'Beside OpenFOAM',
  method:
    'The cubic cavity at Re 1000 from rest to t = 2, on one core each. icoFoam uses central differences, two PISO correctors ' +
    'and GAMG to a hundredth of the residual, and is charged its processor time. Set-up and the final output are left out for ' +
    'both; medians of three turns. We take our default step. icoFoam is implicit, so accuracy limits its step before stability ' +
    'does: the target is set at a Courant number of 1, and one more turn at 4 shows what a longer step gains and loses. Its ' +
    'grid is collocated and ours staggered. The layer under the lid is δ = √(νt) thick, three cells, and the tolerance is ' +
    'about half of (h/δ)² = 12%.',
  async run() {
    const absent = missing('blockMesh', 'icoFoam');
    if (absent) return absent;
    const { grid, table, checks } = await raceAt(1, 3);
    const hasty = await raceAt(4, 1);
    return {
      grid,
      table: [...table, ['Wakeline, in the next turn', ...hasty.table[1].slice(1)], hasty.table[2]],
      checks: [...checks, ...hasty.checks.map(({ quantity, ours }) => noted(quantity, ours))],
    };
  },
};
