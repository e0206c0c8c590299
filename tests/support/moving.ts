// Cases with moving bodies, and their exact or published answers, which tests and validation share.

import { meanAndRms } from '../../solver/results/statistics.ts';
import { allFaces, cylinder, refined } from './cases.ts';
import { lastRow, run } from './run.ts';

const circle = (radius, more) => ({ name: 'cylinder', shape: { type: 'circle', radius }, ...more });

/** A cylinder of unit diameter in still fluid, at x = -amplitude sin(2 pi t / period). */
export function oscillatingCylinder({ amplitude, period, viscosity, cells, periods, reach = 20, wake = 0 }) {
  const margin = 0.5 + 5 / cells + wake;
  return {
    mesh: {
      x: refined(-reach, reach, -amplitude - margin, amplitude + margin, 1 / cells, 1.07),
      y: refined(-reach, reach, -margin, margin, 1 / cells, 1.07),
    },
    fluid: { kinematicViscosity: viscosity },
    boundaries: allFaces(2, 'slip'),
    bodies: [circle(0.5, { motion: { type: 'prescribed', displacement: [`-${amplitude}*sin(2*pi*t/${period})`, 0] } })],
    reference: { velocity: (2 * Math.PI * amplitude) / period, length: 1 },
    time: { end: periods * period },
  };
}

/** Duetsch's case: Re 100, KC 5, and unit peak speed. */
export const duetsch = (more) => oscillatingCylinder({ amplitude: 2.5 / Math.PI, period: 5, viscosity: 0.01, ...more });

/** The amplitudes of sin and cos of a harmonic, over the last period of a history. */
export function harmonic(time, values, period, order = 1) {
  const end = time.at(-1);
  return [Math.sin, Math.cos].map((wave) => {
    const product = values.map((value, step) => value * wave((2 * Math.PI * order * time[step]) / period));
    return 2 * meanAndRms(time, product, end - period, end).mean;
  });
}

/** Stokes's added mass and damping of a cylinder, in displaced masses, as Chen's series for large beta = D^2 f / nu. */
export function stokesCoefficients(beta) {
  const small = (Math.PI * beta) ** -0.5;
  return { mass: 1 + 4 * small + small ** 3, damping: 4 * small + 4 * small ** 2 - small ** 3 };
}

/** Ours, for an amplitude of a hundredth of the diameter. */
export async function slightOscillation(beta, cells, more = {}, threads = 1) {
  const amplitude = 0.01;
  const { forces } = await run(
    { ...oscillatingCylinder({ amplitude, period: 1, viscosity: 1 / beta, cells, periods: 4 }), ...more },
    { threads },
  );
  const { time, fx } = forces.get('cylinder');
  const [sine, cosine] = harmonic(time, fx, 1).map((part) => part / ((Math.PI / 4) * amplitude * (2 * Math.PI) ** 2));
  return { mass: -sine, damping: cosine };
}

/** The torques on a cylinder of radius 1/2 that spins inside a fixed one of radius 1, each over the exact 4 pi mu w / 3. */
export async function couetteTorques(cells, more = {}, threads = 1) {
  const axis = { from: -1.5, to: 1.5, cells: 3 * cells };
  const viscosity = 0.05;
  const { forces, summary } = await run(
    {
      mesh: { x: axis, y: axis },
      fluid: { kinematicViscosity: viscosity },
      boundaries: allFaces(2, 'wall'),
      bodies: [
        circle(0.5, { motion: { type: 'prescribed', rotation: '2*t*180/pi' } }),
        circle(1, { name: 'casing', fluidSide: 'inside' }),
      ],
      time: { end: 5 },
      ...more,
    },
    { threads },
  );
  const exact = (4 * Math.PI * viscosity * 2) / 3;
  const mean = ({ time, mz }) => meanAndRms(time, mz, 4, 5).mean / exact;
  return { inner: -mean(forces.get('cylinder')), outer: mean(forces.get('casing')), summary };
}

/** The drag of a cylinder towed through still fluid at Re 40, and of one in a stream, from one to three diameters of travel. */
export async function towedAndHeld(cells, more = {}, threads = 1) {
  const base = cylinder({ reynolds: 40, cells, end: 3, reach: 20 });
  const held = { ...base, mesh: { ...base.mesh, x: refined(-30, 30, -4, 2.5, 1 / cells, 1.1) }, ...more };
  const towed = {
    ...held,
    boundaries: allFaces(2, 'slip'),
    bodies: [circle(0.5, { motion: { type: 'prescribed', displacement: ['-t', 0] } })],
    reference: { velocity: 1 },
  };
  const drag = async (input) => {
    const history = (await run(input, { threads })).forces.get('cylinder');
    return meanAndRms(history.time, history.cd, 1, lastRow(history).time).mean;
  };
  return { towed: await drag(towed), held: await drag(held) };
}
