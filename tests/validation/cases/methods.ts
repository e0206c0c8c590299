import { cylinder, MARKER_METHODS, schaeferTurek, WALL_METHODS } from '../../support/cases.ts';
import { feedbackLimit } from '../../support/feedback-limit.ts';
import { duetsch, harmonic } from '../../support/moving.ts';
import { poissonModelErrors } from '../../support/poisson-model.ts';
import { atLeast, below, between, within } from '../../support/report.ts';
import { run } from '../../support/run.ts';

const PUBLISHED = 'published spread';

const COMPARISON =
  'Each with its defaults, at 25 cells per diameter: the cylinder at Re 40 and Re 100 in the wide domain, Schäfer and Turek’s ' +
  'channel, and two periods of Dütsch’s oscillating cylinder at 20 cells. Slip is over the reference speed. The stress error is how ' +
  'far the integrated surface stress is from the force. Noise is the scatter of the moving body’s Cd about the mean of the steps beside it. ' +
  'Cost is processor time, over that of `direct-forcing`.';

const HEADER = [
  ...[
    'Method',
    'Cd, Re 40',
    'Cd, Re 100',
    'St',
    'Cd, channel',
    'Slip, Re 100',
    'Stress error at Re 40, %',
    'Cost, Re 100',
  ],
  ...['First harmonic of Cd, moving', 'Noise, moving', 'Cost, moving'],
];

const CASES = [
  cylinder({ reynolds: 40, cells: 25, end: 50 }),
  cylinder({ reynolds: 100, cells: 25, end: 110 }),
  schaeferTurek(25),
  duetsch({ cells: 20, periods: 2 }),
];

async function timed(input, type) {
  const before = process.cpuUsage();
  return { ...(await run({ ...input, method: { type } })), cost: process.cpuUsage(before).user };
}

function noiseOf(values) {
  const late = values.slice(values.length >> 1);
  const departures = late.slice(2).map((next, step) => late[step + 1] - (late[step] + next) / 2);
  return Math.hypot(...departures) / Math.sqrt(departures.length);
}

/** `bands` are those of Cd at Re 40 and at Re 100, and of St. */
async function compare(types, bands) {
  const [table, checks] = [[HEADER], []];
  const runAll = async (type) => {
    const runs = [];
    for (const input of CASES) runs.push(await timed(input, type));
    return runs;
  };
  const base = await runAll('direct-forcing');
  for (const type of types) {
    const runs = type === 'direct-forcing' ? base : await runAll(type);
    const [steady, shedding, channel] = runs.map(({ summary }) => summary.bodies[0]);
    const { time, cd } = runs[3].forces.get('cylinder');
    table.push([
      ...[`\`${type}\``, steady.meanCd, shedding.meanCd, shedding.strouhal, channel.meanCd, shedding.slip],
      ...[100 * steady.surfaceForceError, runs[1].cost / base[1].cost],
      ...[Math.hypot(...harmonic(time, cd, 5)), noiseOf(cd), runs[3].cost / base[3].cost],
    ]);
    checks.push(
      between(`${type}: Cd at Re 40`, steady.meanCd, ...bands[0], PUBLISHED),
      between(`${type}: Cd at Re 100`, shedding.meanCd, ...bands[1], PUBLISHED),
      between(`${type}: St`, shedding.strouhal, ...bands[2], PUBLISHED),
      within(`${type}: Cd in the channel`, channel.meanCd, 5.5795, 6, 'Schäfer and Turek 1996'),
    );
    if (type !== 'projection') continue;
    const slip = Math.max(...runs.flatMap(({ health }) => health.slip));
    checks.push(below('projection: slip, fixed or moving', slip, 1e-8, 'no slip'));
  }
  return { table, checks };
}

export const markerMethods = {
  name: 'methods',
  title: 'Every marker method',
  method: COMPARISON,
  run: () =>
    compare(MARKER_METHODS, [
      [1.48, 1.62],
      [1.32, 1.43],
      [0.16, 0.172],
    ]),
};

export const wallMethods = {
  name: 'wall-methods',
  title: 'Every sharp method, and BDIM',
  method: 'As for the marker methods.',
  run: () =>
    compare(WALL_METHODS, [
      [1.48, 1.58],
      [1.31, 1.4],
      [0.162, 0.17],
    ]),
};

export const poissonModel = {
  name: 'filter',
  title: 'Goza’s filter',
  method:
    'Goza et al.’s Poisson problem, whose exact marker source is 1, with our transfer and filter and the Gaussian kernel. ' +
    'Errors are the largest over the markers, and orders are those of the last doubling.',
  async run() {
    const sizes = [80, 160, 320, 640];
    const errors = [];
    for (const cells of sizes) errors.push(await poissonModelErrors(cells, 'gaussian'));
    const order = (key) => Math.log2(errors[2][key] / errors[3][key]);
    return {
      table: [
        ['Cells across', 'Raw error', 'Filtered error'],
        ...errors.map(({ raw, filtered }, index) => [sizes[index], raw, filtered]),
      ],
      checks: [
        atLeast('Order of the filtered source', order('filtered'), 0.9, 'Goza et al. 2016: first order'),
        below('Order of the raw source', order('raw'), 0.5, 'Goza et al. 2016: no convergence'),
      ],
    };
  },
};

export const feedbackStability = {
  name: 'feedback',
  title: 'The stability limit of feedback forcing',
  method:
    'The largest −α Δt² − 2 β Δt with which a cylinder oscillating across a stream at Re 185 lasts 300 steps, found by bisection.',
  async run() {
    return {
      checks: [
        within('With γ = 0', await feedbackLimit(0), 11, 30, 'Girfoglio et al., as observed'),
        within('With γ = −1', await feedbackLimit(1), 4 / (3 / 8) - 4, 30, 'their analysis, with this kernel’s 3/8'),
      ],
    };
  },
};
