import { cylinder, METHODS, schaeferTurek } from '../../support/cases.ts';
import { feedbackLimit } from '../../support/feedback-limit.ts';
import { duetsch, harmonic } from '../../support/moving.ts';
import { poissonModelErrors } from '../../support/poisson-model.ts';
import { atLeast, below, between, within } from '../../support/report.ts';
import { run } from '../../support/run.ts';

const PUBLISHED = 'published spread';

export const everyMethod = {
  name: 'methods',
  title: 'Every method',
  method:
    'Each with its defaults, at 25 cells per diameter: the cylinder at Re 40 and Re 100 in the wide domain, Schäfer and Turek’s ' +
    'channel, and two periods of Dütsch’s oscillating cylinder at 20 cells. Slip is over the reference speed. The stress error is how ' +
    'far the integrated surface stress is from the force. Cost is the time spent stepping, over that of the first method.',
  async run() {
    const table = [
      [
        'Method',
        'Cd, Re 40',
        'Cd, Re 100',
        'St',
        'Cd, channel',
        'Slip, Re 100',
        'Stress error at Re 40, %',
        'Cost, Re 100',
        'First harmonic of Cd, moving',
        'Cost, moving',
      ],
    ];
    const checks = [];
    let first = null;
    for (const type of METHODS) {
      const solve = (input) => run({ ...input, method: { type } });
      const runs = [
        await solve(cylinder({ reynolds: 40, cells: 25, end: 50 })),
        await solve(cylinder({ reynolds: 100, cells: 25, end: 110 })),
        await solve(schaeferTurek(25)),
        await solve(duetsch({ cells: 20, periods: 2 })),
      ];
      const [steady, shedding, channel] = runs.map(({ summary }) => summary.bodies[0]);
      const seconds = runs.map(({ summary }) => summary.seconds.stepping);
      const { time, cd } = runs[3].forces.get('cylinder');
      first ??= seconds;
      table.push([
        `\`${type}\``,
        steady.meanCd,
        shedding.meanCd,
        shedding.strouhal,
        channel.meanCd,
        shedding.slip,
        100 * steady.surfaceForceError,
        seconds[1] / first[1],
        Math.hypot(...harmonic(time, cd, 5)),
        seconds[3] / first[3],
      ]);
      checks.push(
        between(`${type}: Cd at Re 40`, steady.meanCd, 1.48, 1.62, PUBLISHED),
        between(`${type}: Cd at Re 100`, shedding.meanCd, 1.32, 1.43, PUBLISHED),
        between(`${type}: St`, shedding.strouhal, 0.16, 0.172, PUBLISHED),
        within(`${type}: Cd in the channel`, channel.meanCd, 5.5795, 6, 'Schäfer and Turek 1996'),
        ...(type === 'projection'
          ? [
              below(
                'projection: slip, fixed or moving',
                Math.max(...runs.flatMap(({ health }) => health.slip)),
                1e-8,
                'no slip',
              ),
            ]
          : []),
      );
    }
    return { table, checks };
  },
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
