import { meanAndRms } from '../../../solver/results/statistics.ts';
import { allFaces, cylinder, refined } from '../../support/cases.ts';
import {
  couetteTorques,
  duetsch,
  harmonic,
  slightOscillation,
  stokesCoefficients,
  towedAndHeld,
} from '../../support/moving.ts';
import { below, noted, within } from '../../support/report.ts';
import { run } from '../../support/run.ts';
import { gridOf, referenceTable } from '../checks.ts';
import { curveAt, evenly, extremes, sample, zip } from '../measures.ts';

const ALL_CORES = { threads: 0 };

export const exactMotions = {
  name: 'motion',
  title: 'Moving bodies with exact answers',
  method:
    'At 40 cells per diameter. A cylinder oscillates by a hundredth of its diameter at D² f / ν = 35. One spins inside a fixed casing ' +
    'twice as wide. One is towed through still fluid at Re 40, beside one held in a stream.',
  async run() {
    const [ours, stokes] = [await slightOscillation(35, 40, {}, 0), stokesCoefficients(35)];
    const { inner, outer } = await couetteTorques(40, {}, 0);
    const { towed, held } = await towedAndHeld(40, {}, 0);
    return {
      checks: [
        within('Added mass', ours.mass, stokes.mass, 5, 'Stokes 1851'),
        within('Damping', ours.damping, stokes.damping, 5, 'Stokes 1851'),
        within('Torque on the rotor, over the exact', inner, 1, 3, 'Taylor–Couette flow'),
        within('Torque on the casing, over the exact', outer, 1, 3, 'Taylor–Couette flow'),
        within('Drag when towed, over that when held', towed / held, 1, 2, 'Galilean invariance'),
      ],
    };
  },
};

/** The rms of what the first nine harmonics leave of the last period, over the amplitude. */
function noiseShare({ time, cd }, amplitude) {
  const parts = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((order) => harmonic(time, cd, 5, order));
  const smooth = (moment) =>
    parts.reduce((total, [sine, cosine], index) => {
      const phase = (2 * Math.PI * (index + 1) * moment) / 5;
      return total + sine * Math.sin(phase) + cosine * Math.cos(phase);
    }, 0);
  return (
    meanAndRms(
      time,
      cd.map((value, step) => value - smooth(time[step])),
      time.at(-1) - 5,
      time.at(-1),
    ).rms / amplitude
  );
}

export const oscillatingCylinder = {
  name: 'duetsch',
  title: 'Oscillating cylinder, Re 100, KC 5',
  method:
    'Dütsch et al.’s cylinder at 40 cells per diameter. The measured profiles are those at four stations and three phases, outside ' +
    'the body. The flow is symmetric, but in its shear layers the measurements are far from it, so single points cannot be met ' +
    'closely. The force amplitude of 3.54 is the one that Girfoglio et al. quote from other marker methods, whose kernels thicken ' +
    'the body. So it is set against their method, without our compensation; the default’s amplitude is given beside it.',
  needsData: true,
  async run() {
    const input = duetsch({ cells: 40, periods: 4, wake: 0.4 });
    const differences = [];
    const asymmetries = [];
    const series = [];
    for (const phase of [180, 210, 330]) {
      const end = 5 * (3 + phase / 360);
      const { fields } = await run({ ...input, time: { end } }, ALL_CORES);
      const centre = (-2.5 / Math.PI) * Math.sin((phase * Math.PI) / 180);
      for (const station of ['-0.6', '0.0', '0.6', '1.2']) {
        for (const [component, name] of ['u', 'v'].entries()) {
          const ours = (y) => sample(fields, 'velocity', component, [Number(station), y]);
          const theirs = referenceTable(`dutsch_1998/${name}_phi=${phase}_x=${station}.csv`).filter(
            ([, y]) => Math.hypot(station - centre, y) > 0.5,
          );
          differences.push(theirs.map(([value, y]) => ours(y) - value));
          for (const [value, y] of theirs) {
            const mirror = theirs.find(([, other]) => y > 0.05 && Math.abs(y + other) < 0.02);
            if (mirror) asymmetries.push(Math.abs(value - (component ? -mirror[0] : mirror[0])));
          }
          if (phase !== 330 || name !== 'u' || station < 0) continue;
          series.push(
            { name: `x = ${station}`, points: evenly(-1.1, 1.1, 111).map((y) => [y, ours(y)]) },
            { name: '', points: theirs.map(([value, y]) => [y, value]), marks: true },
          );
        }
      }
    }
    const history = async (method) => (await run({ ...input, method }, ALL_CORES)).forces.get('cylinder');
    const [ours, theirs] = [
      await history({ type: 'auto' }),
      await history({ type: 'feedback', kernel: 'peskin', compensate: false }),
    ];
    const amplitude = (forces) => extremes(forces, 'cd', 15).most;
    const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);
    return {
      checks: [
        below('Rms difference over all profiles', rms(differences.flat()), 0.08, 'Dütsch et al. 1998, digitised'),
        noted(
          'Largest difference between mirror points of the tables',
          Math.max(...asymmetries),
          'for information',
          'Dütsch et al. 1998, digitised',
        ),
        noted(
          'Largest difference at any one point',
          Math.max(...differences.flat().map(Math.abs)),
          'for information',
          'Dütsch et al. 1998, digitised',
        ),
        within('Force amplitude, feedback in the paper’s form', amplitude(theirs), 3.54, 5, 'Girfoglio et al.'),
        noted('Force amplitude, default method', amplitude(ours), 'for information'),
        below(
          'Grid-crossing noise in its force, %',
          100 * noiseShare(ours, amplitude(ours)),
          2,
          'beyond nine harmonics',
        ),
      ],
      plots: { profiles: { x: 'y at 330°; circles are measured', y: 'u', series } },
    };
  },
};

export const oscillatingSphere = {
  name: 'sela',
  title: 'Oscillating sphere',
  method:
    'Sela et al.’s sphere in a closed box of 4 × 4 × 6 diameters, with an amplitude of half a diameter, by `schur` at 25 cells per ' +
    'diameter. The peak is that of the second period, and the reference is the paper’s extrapolation from its two grids.',
  async run() {
    const across = refined(-2, 2, -0.68, 0.68, 0.04, 1.12);
    const checks = [];
    let grid = '';
    for (const [reynolds, peak] of [
      [20, 5.93],
      [100, 3.09],
    ]) {
      const { forces, fields } = await run(
        {
          mesh: { x: refined(-3, 3, -1.2, 1.2, 0.04, 1.12), y: across, z: across },
          fluid: { kinematicViscosity: 1 / reynolds },
          boundaries: allFaces(3, 'wall'),
          bodies: [
            {
              name: 'sphere',
              shape: { type: 'sphere', radius: 0.5 },
              motion: { type: 'prescribed', displacement: ['-0.5*cos(2*t)', 0, 0] },
            },
          ],
          method: { type: 'schur' },
          reference: { velocity: 1 },
          time: { end: 2 * Math.PI },
        },
        ALL_CORES,
      );
      const { most, least } = extremes(forces.get('sphere'), 'cd', Math.PI);
      checks.push(within(`Peak Cd at Re ${reynolds}`, (most - least) / 2, peak, 5, 'Sela et al. 2021'));
      grid = gridOf(fields);
    }
    return { grid, checks };
  },
};

export const impulsiveStart = {
  name: 'impulsive',
  title: 'Impulsive start, Re 550',
  method: 'A cylinder at 128 cells per diameter, with no disturbance, from t U / D = 0.5 to 3.',
  needsData: true,
  async run() {
    const { forces, fields } = await run(
      { ...cylinder({ reynolds: 550, cells: 128, end: 3, reach: 15, wake: 1 }), initial: { disturbance: 0 } },
      ALL_CORES,
    );
    const { time, cd } = forces.get('cylinder');
    const ours = zip(time, cd);
    const theirs = referenceTable('koumoutsakos_leonard_1995_cylinder_dragCoefficientRe550.dat')
      .map(([moment, drag]) => [moment / 2, drag])
      .filter(([moment]) => moment <= 3);
    const gaps = theirs
      .filter(([moment]) => moment >= 0.5)
      .map(([moment, drag]) => 100 * Math.abs(curveAt(ours, moment) / drag - 1));
    return {
      grid: gridOf(fields),
      checks: [below('Largest difference in Cd, %', Math.max(...gaps), 5, 'Koumoutsakos and Leonard 1995')],
      plots: {
        drag: {
          x: 't U / D',
          y: 'Cd',
          yRange: [0, 2],
          series: [
            { name: 'Wakeline', points: ours },
            { name: 'Koumoutsakos and Leonard', points: theirs, marks: true },
          ],
        },
      },
    };
  },
};
