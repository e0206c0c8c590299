import { cylinder, refined } from '../../support/cases.ts';
import { within } from '../../support/report.ts';
import { run } from '../../support/run.ts';

const CELLS = 250 / 15;
/** Re, then Cd of Lima e Silva et al., and of the body-fitted or cut-cell computation that they compare with. */
const TABLE = [
  [10, 2.81, 2.78, 'Park et al.'],
  [20, 2.04, 2.01, 'Park et al.'],
  [40, 1.54, 1.51, 'Park et al.'],
  [47, 1.46],
  [50, 1.46],
  [80, 1.4, 1.35, 'Park et al.'],
  [100, 1.39, 1.33, 'Park et al.'],
  [150, 1.37],
  [300, 1.27, 1.38, 'Ye et al.'],
];

/** Their box with `slip` sides, or a wide one. */
async function drag(reynolds, isNarrow) {
  const cells = isNarrow || reynolds <= 100 ? CELLS : 2 * CELLS;
  const input = cylinder({ reynolds, cells, end: reynolds <= 50 ? 30 : 70 });
  const mesh = {
    x: refined(-16.5, 13.5, -0.78, 1.5, 1 / CELLS, 1.04),
    y: refined(-7.5, 7.5, -0.78, 0.78, 1 / CELLS, 1.06),
  };
  const { summary } = await run({
    ...input,
    ...(isNarrow && { mesh }),
    method: { type: 'physical-virtual' },
    numerics: { precision: 'single' },
  });
  return summary.bodies[0].meanCd;
}

export const dragTable = {
  name: 'drag-table',
  title: 'Drag against Reynolds number',
  method:
    '`physical-virtual` at the 16.7 cells per diameter of Lima e Silva et al. (2003), in their box of 30 by 15 diameters and in the ' +
    'wide domain. Their sides let fluid through, and ours are slip walls, whose blockage of 6.7% raises the drag, most at low Re; so ' +
    'the wide domain is the one that is checked. Above Re 100 their cells are too coarse for the boundary layer, and the drag comes ' +
    'out low, so there the wide domain has cells half as wide. At Re 300 their value is 8% under that of Ye et al., whom they cite, and the check is against Ye.',
  async run() {
    const table = [['Re', 'Cd, their box', 'Cd, wide', 'Lima e Silva et al.', 'Others']];
    const checks = [];
    for (const [reynolds, theirs, other, source] of TABLE) {
      const [narrow, wide] = [await drag(reynolds, true), await drag(reynolds, false)];
      const [expected, authors] = reynolds < 300 ? [theirs, 'Lima e Silva et al. 2003'] : [other, source];
      table.push([reynolds, narrow, wide, theirs, other && `${other} (${source})`]);
      checks.push(within(`Cd at Re ${reynolds}`, wide, expected, 6, authors));
    }
    return { table, checks };
  },
};
