import { below, noted } from '../support/report.ts';
import { heaving, sphereIn } from './cases.ts';
import { CORES, stepRatio } from './timing.ts';

/** The time of a step round a sphere by a method, over that by direct forcing. */
export function overDirectForcing(type, body, rounds) {
  const by = (method) => [{ ...sphereIn(128, body), method: { type: method } }, CORES];
  return stepRatio(by(type), by('direct-forcing'), rounds);
}

export const bdimCost = {
  name: 'bdim',
  title: 'What boundary data immersion costs',
  method:
    'Time per step of `bdim` over that of `direct-forcing`, each with its defaults, on all cores, at 128³ with a sphere 32 cells wide. ' +
    'These are the first steps after an impulsive start, when the pressure takes the most iterations. The two step alternately, as above.',
  async run() {
    return {
      checks: [
        below('A fixed sphere', await overDirectForcing('bdim', {}), 3),
        noted('A moving one', await overDirectForcing('bdim', heaving)),
      ],
    };
  },
};
