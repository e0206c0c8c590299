import { tunnel } from './cases.ts';
import { lastRow, relativeError, run } from './run.ts';

/** Poiseuille flow in an immersed duct of unit height: the errors of its peak speed and of its fall of pressure. */
export async function immersedDuct(method, cellsAcross) {
  const viscosity = 0.1;
  const { probes, summary } = await run({
    mesh: { x: { from: 0, to: 6, cells: 72 }, y: { from: -0.75, to: 0.75, cells: cellsAcross } },
    fluid: { kinematicViscosity: viscosity },
    boundaries: tunnel(2),
    bodies: [{ shape: { type: 'rectangle', size: [8, 1] }, position: [3, 0], fluidSide: 'inside' }],
    method,
    probes: [3, 5].map((x) => ({ name: `${x}`, at: [x, 0] })),
    time: { end: 3 },
  });
  const [before, after] = ['3', '5'].map((name) => lastRow(probes.get(name)));
  return {
    speedError: relativeError(before.u, 1.5),
    fallError: relativeError(before.p - after.p, 2 * 12 * viscosity),
    summary,
  };
}
