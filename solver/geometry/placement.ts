import type { BodySpec } from '../case/body-schema.ts';
import type { Surface, Vector } from './types.ts';
import { along, DEGREE, dot, mapVectors, perAxis, subtract, times, toVector } from './vector.ts';

/** world = origin + scale * rotation * own */
export interface Placement {
  scale: number;
  /** Rows of the matrix. */
  rotation: [Vector, Vector, Vector];
  origin: Vector;
}

/** Exact at quarter turns, so that a turned box still lies along the grid. */
function sineAndCosine(degrees: number): [number, number] {
  const [sine, cosine] = [Math.sin(degrees * DEGREE), Math.cos(degrees * DEGREE)];
  return degrees % 90 === 0 ? [Math.round(sine), Math.round(cosine)] : [sine, cosine];
}

export function placementOf(body: Partial<Pick<BodySpec, 'position' | 'rotation' | 'scale'>>): Placement {
  const angles = typeof body.rotation === 'number' ? [0, 0, body.rotation] : toVector(body.rotation);
  const [[sx, cx], [sy, cy], [sz, cz]] = angles.map(sineAndCosine);
  return {
    scale: body.scale ?? 1,
    // Rz Ry Rx
    rotation: [
      [cz * cy, cz * sy * sx - sz * cx, cz * sy * cx + sz * sx],
      [sz * cy, sz * sy * sx + cz * cx, sz * sy * cx - cz * sx],
      [-sy, cy * sx, cy * cx],
    ],
    origin: toVector(body.position),
  };
}

export const turnToWorld = ({ rotation }: Placement, direction: Vector): Vector => [
  dot(rotation[0], direction),
  dot(rotation[1], direction),
  dot(rotation[2], direction),
];

export const turnToBody = ({ rotation }: Placement, direction: Vector): Vector =>
  perAxis((axis) => dot([rotation[0][axis], rotation[1][axis], rotation[2][axis]], direction));

export const toWorld = (placement: Placement, point: Vector): Vector =>
  along(placement.origin, turnToWorld(placement, point), placement.scale);

export const toBody = (placement: Placement, point: Vector): Vector =>
  times(turnToBody(placement, subtract(point, placement.origin)), 1 / placement.scale);

export const placeSurface = (surface: Surface, placement: Placement): Surface => ({
  ...surface,
  points: mapVectors(surface.points, (point) => toWorld(placement, point)),
});
