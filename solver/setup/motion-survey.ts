import { Motion } from '../geometry/motion.ts';
import type { Bounds, PlacedBody, Vector } from '../geometry/types.ts';
import { toVector } from '../geometry/vector.ts';

const SAMPLES = { markers: 100, times: 400 };

/** What sampling tells of a body's motion over a run. */
export interface MotionSurvey {
  /** The largest size of each component of its surface's velocity. */
  peaks: Vector;
  fastest: number;
  acceleration: number;
  /** Of all the places that its markers pass through. */
  swept: Bounds;
  /** A time at which it is not a finite number. */
  undefinedAt?: number;
}

export function surveyMotion({ motion: plan, markers }: PlacedBody, end: number): MotionSurvey | null {
  if (!plan) return null;
  const now = new Motion(plan);
  const stride = Math.ceil(markers.count / SAMPLES.markers);
  const swept: Bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  const survey: MotionSurvey = { peaks: toVector(), fastest: 0, acceleration: 0, swept };
  for (let moment = 0; moment <= SAMPLES.times; moment++) {
    // Unevenly spaced, so that they cannot all fall on the same phase of an oscillation.
    const time = end * (moment / SAMPLES.times) ** Math.SQRT2;
    now.setTime(time);
    for (let marker = moment % stride; marker < markers.count; marker += stride) {
      let squares = 0;
      for (let axis = 0; axis < 3; axis++) {
        const position = now.position(markers.positions, marker, axis);
        const velocity = now.velocity(markers.positions, marker, axis);
        if (!Number.isFinite(position + velocity)) return { ...survey, undefinedAt: time };
        swept.min[axis] = Math.min(swept.min[axis], position);
        swept.max[axis] = Math.max(swept.max[axis], position);
        survey.peaks[axis] = Math.max(survey.peaks[axis], Math.abs(velocity));
        survey.acceleration = Math.max(
          survey.acceleration,
          Math.abs(now.acceleration(markers.positions, marker, axis)) || 0,
        );
        squares += velocity ** 2;
      }
      survey.fastest = Math.max(survey.fastest, Math.sqrt(squares));
    }
  }
  return survey;
}
