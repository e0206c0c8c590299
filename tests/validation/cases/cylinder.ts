import { cylinder, schaeferTurek } from '../../support/cases.ts';
import { below, between, within } from '../../support/report.ts';
import { run } from '../../support/run.ts';
import { closure, gridOf, referenceTable } from '../checks.ts';
import { curveAt, extremes, roundTheBody, sample, wakeLength, zip } from '../measures.ts';

const PUBLISHED = 'published spread';
const DOMAIN = '40 cells per diameter; inlet and slip sides 30 diameters away, outlet 45.';

export const steadyCylinder = {
  name: 'cylinder-40',
  title: 'Cylinder, Re 40',
  method: `${DOMAIN} Run to t = 80. The spreads are those of Tritton, Dennis, Park and others, as Lima e Silva et al. (2003) and Noor et al. (2009) list them.`,
  needsData: true,
  async run() {
    const { summary, fields, surface } = await run(cylinder({ reynolds: 40, cells: 40, end: 80 }), { threads: 0 });
    const ambient = sample(fields, 'pressure', 0, [-29, 0]);
    const ours = roundTheBody(surface, (vertex) => 2 * (surface.arrays.pressure.values[vertex] - ambient));
    const theirs = referenceTable('li_et_al_2016_cylinder2dRe40_cp.csv');
    return {
      grid: gridOf(fields),
      checks: [
        between('Cd', summary.bodies[0].meanCd, 1.48, 1.56, PUBLISHED),
        between('Wake length', wakeLength(fields), 2.18, 2.35, PUBLISHED),
        below(
          'Largest difference in Cp',
          Math.max(...theirs.map(([angle, value]) => Math.abs(curveAt(ours, angle) - value))),
          0.08,
          'Li et al. 2016, digitised',
        ),
        closure(summary.bodies[0]),
      ],
      plots: {
        pressure: {
          x: 'degrees from the front',
          y: 'Cp',
          series: [
            { name: 'Wakeline', points: ours },
            { name: 'Li et al.', points: theirs.filter((_, row) => row % 3 === 0), marks: true },
          ],
        },
      },
    };
  },
};

const shedding = async (settings, changes = {}) => {
  const result = await run(
    { ...cylinder({ reynolds: 100, cells: 40, end: 150, ...settings }), ...changes },
    { threads: 0 },
  );
  return { ...result, body: result.summary.bodies[0], history: result.forces.get('cylinder') };
};

export const sheddingCylinder = {
  name: 'cylinder-100',
  title: 'Cylinder, Re 100',
  method:
    `${DOMAIN} Run to t = 150 with default settings, so nothing is done to start the shedding. It is then repeated in single ` +
    'precision, and as a 2 cm cylinder in water at 5 mm/s. The spreads are those that Girfoglio et al. and Constant et al. (2016) list.',
  async run() {
    const { body, history, summary, fields } = await shedding({});
    const water = await shedding({ diameter: 0.02, speed: 0.005, density: 998 });
    const single = await shedding({}, { numerics: { precision: 'single' } });
    const change = (other, key) => 100 * Math.abs(other.body[key] / body[key] - 1);
    const lift = extremes(history, 'cl', summary.window[0]);
    return {
      grid: gridOf(fields),
      checks: [
        between('Cd', body.meanCd, 1.32, 1.39, PUBLISHED),
        between('Lift amplitude', (lift.most - lift.least) / 2, 0.3, 0.36, PUBLISHED),
        between('Strouhal number', body.strouhal, 0.162, 0.169, PUBLISHED),
        closure(body),
        below(
          'In water and centimetres: change of Cd, lift or St, %',
          Math.max(...['meanCd', 'rmsCl', 'strouhal'].map((key) => change(water, key))),
          0.001,
          'similarity',
        ),
        below(
          'In single precision: change of Cd or St, %',
          Math.max(change(single, 'meanCd'), change(single, 'strouhal')),
          0.2,
          'double precision',
        ),
      ],
      plots: {
        forces: {
          x: 't U / D',
          y: 'coefficient',
          yRange: [-0.5, 2],
          series: ['cd', 'cl'].map((name) => ({ name, points: zip(history.time, history[name]) })),
        },
      },
    };
  },
};

export const channelCylinder = {
  name: 'channel',
  title: 'Cylinder in a channel, Re 20',
  method: 'Schäfer and Turek’s case 2D-1, with a parabolic inflow between walls, at 25 cells per diameter.',
  async run() {
    const { summary, fields } = await run(schaeferTurek(25), { threads: 0 });
    return {
      grid: gridOf(fields),
      checks: [within('Cd', summary.bodies[0].meanCd, 5.5795, 6, 'Schäfer and Turek 1996'), closure(summary.bodies[0])],
    };
  },
};
