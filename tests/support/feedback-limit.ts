import { cylinder } from './cases.ts';
import { run } from './run.ts';

/** Whether the slip stays small over 300 steps with these gains, at Girfoglio's Re 185 and cross-flow oscillation. */
export async function isFeedbackStable(gains) {
  const base = cylinder({ reynolds: 185, cells: 16, end: 3, reach: 4 });
  const { summary } = await run({
    ...base,
    mesh: { ...base.mesh, y: { ...base.mesh.y, fine: { ...base.mesh.y.fine, from: -1, to: 1 } } },
    bodies: [{ ...base.bodies[0], motion: { type: 'prescribed', displacement: [0, '0.2*sin(2*pi*0.19*t)'] } }],
    method: { type: 'feedback', kernel: 'peskin', ...gains },
    time: { end: 3, step: 0.01 },
  });
  return summary.status === 'finished' && summary.bodies[0].slip < 0.1;
}

/** The largest stable integral + 2 proportional, with those two in Girfoglio's ratio for moving bodies, by bisection. */
export async function feedbackLimit(derivative) {
  let [stable, unstable] = [2, 20];
  while (unstable - stable > 0.1) {
    const sum = (stable + unstable) / 2;
    if (await isFeedbackStable({ integral: sum / 2, proportional: sum / 4, derivative })) stable = sum;
    else unstable = sum;
  }
  return stable;
}
