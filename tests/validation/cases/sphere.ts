import { refined, sphereStl, tunnel } from '../../support/cases.ts';
import { within } from '../../support/report.ts';
import { run } from '../../support/run.ts';
import { closure, gridOf } from '../checks.ts';
import { roundTheBody, sample, wakeLength } from '../measures.ts';

const SOURCE = 'Johnson and Patel 1999';

export const sphere = {
  name: 'sphere',
  title: 'Sphere from an STL, Re 100',
  method:
    'A binary STL of 16,128 triangles in millimetres, at 32 cells per diameter; inlet and slip sides 8 diameters away, outlet 16. Run to t = 25.',
  async run() {
    const across = refined(-8, 8, -0.625, 0.625, 1 / 32, 1.14);
    const { summary, fields, surface } = await run(
      {
        mesh: { x: refined(-8, 16, -0.625, 1.25, 1 / 32, 1.1), y: across, z: across },
        fluid: { kinematicViscosity: 0.01 },
        boundaries: tunnel(3),
        bodies: [{ shape: { type: 'file', path: 'sphere.stl', unit: 'mm' } }],
        reference: { length: 1, area: Math.PI / 4 },
        time: { end: 25 },
      },
      { threads: 0, files: { 'sphere.stl': sphereStl(500, 64) } },
    );
    const ambient = sample(fields, 'pressure', 0, [-7.5, 0, 0]);
    const { pressure, wallShearStress } = surface.arrays;
    return {
      grid: gridOf(fields),
      checks: [
        within('Cd', summary.bodies[0].meanCd, 1.09, 4, SOURCE),
        within('Wake length', wakeLength(fields), 0.88, 5, SOURCE),
        closure(summary.bodies[0]),
      ],
      plots: {
        stress: {
          x: 'degrees from the front, all meridians together',
          y: 'coefficient',
          series: [
            { name: 'Cp', points: roundTheBody(surface, (vertex) => 2 * (pressure.values[vertex] - ambient)) },
            {
              name: '|Cf|',
              points: roundTheBody(
                surface,
                (vertex) => 2 * Math.hypot(...wallShearStress.values.subarray(3 * vertex, 3 * vertex + 3)),
              ),
            },
          ],
        },
      },
    };
  },
};
