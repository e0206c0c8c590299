import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dominantFrequency, LIFT_FLOOR, meanAndRms } from '../../../solver/results/statistics.ts';
import { cylinder } from '../../support/cases.ts';
import { within } from '../../support/report.ts';
import { mean, missing, numbersIn, race, requireSound, runOurs, withPeer } from './peer.ts';

const REYNOLDS = 100;
/** Gerris's domain is two squares of this side, in diameters, with the cylinder in the middle of the first. */
const SIDE = 16;
/** Two opposite sideways puffs, half a wavelength of the street apart, start the shedding at nearly full strength. */
const PUFFS = 'exp(-(x - 1.5)*(x - 1.5) - y*y) - exp(-(x - 4)*(x - 4) - y*y)';
/** The span that is timed and compared: a little over two periods. */
const [FROM, END] = [13, 26];

/** A square at level n has 2ⁿ cells a side. This is the level nearest to the width that our cells have grown to at x. */
const finestLevel = ({ fine, growth }) =>
  `(floor(0.5 + log2(${SIDE}/(${fine.size} + ${growth - 1}*fmax(0., x - ${fine.to})))))`;

/** Faces with no condition are slip walls. */
const simulation = ({ mesh }) => `2 1 GfsSimulation GfsBox GfsGEdge {} {
  PhysicalParams { L = ${SIDE} }
  Time { end = ${END} }
  AdvectionParams { cfl = 1 }
  SourceViscosity ${1 / REYNOLDS}
  Solid (x*x + y*y - 0.25)
  Init {} { U = 1 V = (${PUFFS}) }
  Refine 6
  RefineSolid ${Math.log2(SIDE / mesh.x.fine.size)}
  AdaptVorticity { istep = 1 } { minlevel = 4 maxlevel = ${finestLevel(mesh.x)} cmax = 0.01 }
  OutputTime { start = ${FROM} step = ${END - FROM} } stdout
  OutputBalance { start = ${FROM} istep = 20 } stdout
  OutputSolidForce { istep = 2 } forces
}
GfsBox { left = Boundary { BcDirichlet U 1 BcDirichlet V 0 } }
GfsBox { right = BoundaryOutflow }
1 2 right
`;

/** A row is the time, then the pressure's force and the friction's, three components each. */
function readCoefficients(folder) {
  const lines = readFileSync(join(folder, 'forces'), 'utf8').match(/^[^#\n].*/gm) ?? [];
  const rows = lines.map((line) => line.split(' ').map(Number));
  const coefficient = (axis) => rows.map((row) => 2 * (row[1 + axis] + row[4 + axis]));
  return { time: rows.map(([time]) => time), cd: coefficient(0), cl: coefficient(1) };
}

const runGerris = (input) =>
  withPeer({ 'cylinder.gfs': simulation(input) }, async (folder, execute) => {
    const log = await execute('gerris2D', ['cylinder.gfs']);
    const history = readCoefficients(folder);
    requireSound('Gerris', numbersIn(log, / t: +(\S+)/g).at(-1), END, [...history.cd, ...history.cl]);
    const spent = (pattern) => numbersIn(log, pattern).reduce((first, last) => last - first);
    return {
      seconds: spent(/ cpu: +(\S+)/g),
      steps: spent(/^step: +(\d+)/gm),
      cells: mean(numbersIn(log, /domain +min: +(\d+)/g)),
      history,
    };
  });

async function runOurCylinder(input) {
  const run = await runOurs({ ...input, initial: { velocity: [1, PUFFS], disturbance: 0 } }, 1);
  const history = run.forces.get('cylinder');
  const steps = history.time.filter((time) => time > FROM).length;
  // With a fixed grid and a direct pressure solver, every step costs the same.
  return { seconds: (run.seconds * steps) / run.steps, steps, cells: run.cells, history };
}

/** The Strouhal number, and the mean drag over the last two periods. */
function shedding({ time, cd, cl }) {
  const strouhal = dominantFrequency(time, cl, FROM, END, LIFT_FLOOR) ?? Number.NaN;
  return { strouhal, drag: meanAndRms(time, cd, END - 2 / strouhal, END).mean };
}

async function raceCylinder(cells) {
  const input = cylinder({ reynolds: REYNOLDS, cells, end: END, reach: SIDE / 2 });
  input.mesh.x.to = 1.5 * SIDE;
  const runners = { ours: () => runOurCylinder(input), theirs: () => runGerris(input) };
  const { ours, theirs, table, speed } = await race('Gerris', runners, { target: 15, rounds: 1 });
  const [our, their] = [ours, theirs].map(({ history }) => shedding(history));
  return {
    table,
    checks: [
      speed,
      within('Mean drag coefficient', our.drag, their.drag, 5, 'Gerris'),
      within('Strouhal number', our.strouhal, their.strouhal, 3, 'Gerris'),
    ],
  };
}

export const gerris = {
  name: 'gerris',
  title: 'Beside Gerris',
  method:
    'A cylinder at Re 100 in a domain of 32 by 16 diameters, with 32 cells per diameter at the finest, on one core each. Our ' +
    'grid is stretched. Gerris adapts to vorticity (`cmax` 0.01), in the wake no finer than our cells, and steps at its ' +
    'limit, a Courant number of 1; we take our default step. Both start from the same disturbed stream, and only the ' +
    'developed wake is timed and compared, from t = 13 to 26, in one turn. Gerris is charged its processor time, and writes ' +
    'only forces. Its cells are the mean over that span. The two place the wall differently, by up to half a cell, which is ' +
    '3% of the diameter: that is the tolerance of the Strouhal number. Drag gets 5%, as it also depends on the wall gradient ' +
    'in a boundary layer three cells thick.',
  run: () => missing('gerris2D') ?? raceCylinder(32),
};
