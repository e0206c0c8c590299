import { noted } from '../support/report.ts';
import { overDirectForcing } from './bdim.ts';
import { heaving } from './cases.ts';

const TYPES = ['sharp-forcing', 'least-squares'];

export const sharpCost = {
  name: 'sharp',
  title: 'What sharp walls cost',
  method:
    'As for boundary data immersion, in one turn. `least-squares` stands for the methods that close faces and project twice.',
  async run() {
    const checks = [];
    for (const [state, body] of Object.entries({ fixed: {}, moving: heaving })) {
      for (const type of TYPES) checks.push(noted(`\`${type}\`, ${state}`, await overDirectForcing(type, body, 1)));
    }
    return { checks };
  },
};
