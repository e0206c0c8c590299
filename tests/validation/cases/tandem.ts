import { refined, tunnel } from '../../support/cases.ts';
import { below, noted, within } from '../../support/report.ts';
import { run } from '../../support/run.ts';

const CELLS = 32;
const SOURCE = 'Noor et al. 2009';
/** Published values for one cylinder at Re 200 run from 1.19 to 1.35. */
const DRAG_SPREAD = 0.16;

/** `half` is the offset of the second cylinder from the middle. Then Cd of each, and St. */
const PAIRS = [
  { name: 'In tandem, 3 apart', half: [1.5, 0], noor: [0.992, -0.11, 0.127], meneghini: [1, -0.08, 0.125] },
  {
    name: 'In tandem, 4 apart',
    half: [2, 0],
    noor: [1.19, 0.381, 0.178],
    meneghini: [1.18, 0.38, 0.174],
    differs: true,
  },
  { name: 'Side by side, 1.5 apart', half: [0, 0.75], noor: [1.342, 1.342], meneghini: [1.32, 1.32], differs: true },
  { name: 'Side by side, 3 apart', half: [0, 1.5], noor: [1.421, 1.421], meneghini: [1.41, 1.41] },
];

async function solve(half, type) {
  const [along, across] = [half[0] + 0.75, Math.max(half[1] + 0.75, 1.2)];
  const { summary } = await run(
    {
      mesh: {
        x: refined(-20, 30, -along, along + 1, 1 / CELLS, 1.06),
        y: refined(-25, 25, -across, across, 1 / CELLS, 1.08),
      },
      fluid: { kinematicViscosity: 1 / 200 },
      boundaries: tunnel(2),
      bodies: [-1, 1].map((side) => ({
        shape: { type: 'circle', radius: 0.5 },
        position: half.map((offset) => side * offset),
      })),
      reference: { length: 1, area: 1 },
      method: { type },
      numerics: { precision: 'single' },
      time: { end: 120 },
    },
    { threads: 0 },
  );
  const [first, second] = summary.bodies;
  return [first.meanCd, second.meanCd, second.strouhal];
}

export const cylinderPairs = {
  name: 'tandem',
  title: 'Two cylinders, Re 200',
  method:
    `\`volume-fraction\` at ${CELLS} cells per diameter, in single precision, to t = 120; distances are between centres, in diameters. ` +
    `Noor et al. give no domain, grid or step, so drag is held only to the spread of published values for one cylinder, ${DRAG_SPREAD}. ` +
    'Their table prints 0.119 for the 1.19 here. Two pairs are not reproduced: our drag is higher by more than that. It is higher with ' +
    '`direct-forcing` too, so the cause is not this method alone. They are the pairs in which one cylinder’s vortices strike the other or ' +
    'its wake; the paper’s upwind convection damps those vortices and our central scheme does not, which is the likely cause, though ' +
    'untested. At 1.5 apart the wake is also irregular, so a run this short gives no firm mean.',
  async run() {
    const table = [['Pair', 'Cd, first', 'Cd, second', 'St', 'Noor et al.', 'Meneghini et al.']];
    const checks = [];
    for (const { name, half, noor, meneghini, differs } of PAIRS) {
      const isTandem = half[0] > 0;
      const ours = await solve(half, 'volume-fraction');
      const row = ([first, second, strouhal]) => [first, second, isTandem ? strouhal : ''];
      const missFrom = (theirs) => Math.max(Math.abs(ours[0] - theirs[0]), Math.abs(ours[1] - theirs[1]));
      table.push([name, ...row(ours), noor.join(', '), meneghini.join(', ')]);
      if (isTandem) checks.push(within(`${name}: St`, ours[2], noor[2], 3, SOURCE));
      if (!differs) {
        checks.push(below(`${name}: difference in Cd`, missFrom(noor), DRAG_SPREAD, SOURCE));
        continue;
      }
      table.push(['The same with `direct-forcing`', ...row(await solve(half, 'direct-forcing')), '', '']);
      checks.push(noted(`${name}: difference in Cd`, missFrom(noor), 'not reproduced', SOURCE));
    }
    return { table, checks };
  },
};
