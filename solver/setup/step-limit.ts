import type { VelocitySurvey } from './stream.ts';
import type { Setup } from './types.ts';

export const DEFAULT_COURANT = 1.2;
/** Three-stage Runge-Kutta is stable up to √3 on the imaginary axis. */
export const STABLE_COURANT = 1.7;
/** It is stable for a decay rate times step of up to 2.51. */
export const VISCOUS_LIMIT = 2.3;
/** Flow round a bluff body adds about this share of the stream to every component of the velocity. */
const SPEED_UP = 0.4;

/** The step that solves (dt C / courant)² + (dt V / 2.3)² = 1, with C = Σ |uᵢ| / hᵢ and V = 4 ν Σ 1 / hᵢ². */
export function stepAt(courant: number, { spec, grid, bodies }: Setup, surveys: VelocitySurvey[]): number {
  const extra = bodies.length > 0 ? SPEED_UP * Math.max(0, ...surveys.map(({ fastest }) => fastest)) : 0;
  let [convection, diffusion] = [0, 0];
  for (const [axis, { widths }] of grid.axes.entries()) {
    const width = Math.min(...widths);
    convection += (Math.max(0, ...surveys.map(({ peaks }) => peaks[axis])) + extra) / width;
    diffusion += (4 * spec.fluid.kinematicViscosity) / width ** 2;
  }
  return Math.min(spec.time.end, 1 / Math.hypot(convection / courant, diffusion / VISCOUS_LIMIT));
}
