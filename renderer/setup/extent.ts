import type { MeshSpec } from '../../solver/case/mesh-schema.ts';
import { AXIS_NAMES } from '../../solver/case/schema.ts';
import { mergeBounds } from '../../solver/geometry/surface.ts';
import type { Bounds, Vector } from '../../solver/geometry/types.ts';
import { toVector } from '../../solver/geometry/vector.ts';
import type { Setup } from '../../solver/setup/types.ts';
import { cornersOf } from '../viewport/camera.ts';
import type { ShapeData } from '../viewport/use-shape.ts';

export const clampInto = (point: Vector, { min, max }: Bounds): Vector =>
  toVector(point.map((value, axis) => Math.max(min[axis], Math.min(max[axis], value))));

function boundsAlong(mesh: MeshSpec, fine: boolean): Bounds {
  const ranges = AXIS_NAMES.map((name) => (fine && mesh[name]?.fine) || mesh[name] || { from: 0, to: 0 });
  return { min: toVector(ranges.map(({ from }) => from)), max: toVector(ranges.map(({ to }) => to)) };
}

export const domainOf = (mesh: MeshSpec): Bounds => boundsAlong(mesh, false);

export const isRefined = (mesh: MeshSpec): boolean => AXIS_NAMES.some((name) => mesh[name]?.fine);

/** Along an axis that has no fine region, the whole domain. */
export const fineRegionOf = (mesh: MeshSpec): Bounds => boundsAlong(mesh, true);

/** All the places that a moving body passes through; null if it is fixed, or its motion is not defined. */
export function sweptBy({ motions }: Setup, index: number): Bounds | null {
  const motion = motions[index];
  return motion && motion.undefinedAt === undefined && Number.isFinite(motion.swept.min[0]) ? motion.swept : null;
}

/** `bounds`, widened to all that the case's moving bodies sweep. */
export const withSweeps = (bounds: Bounds, setup: Setup | null): Bounds =>
  mergeBounds([bounds, ...(setup?.bodies.flatMap((_, index) => sweptBy(setup, index) ?? []) ?? [])]);

/** One face of a box, as a flat box. Faces are numbered as in `FACE_NAMES`. */
export function faceOf({ min, max }: Bounds, face: number): Bounds {
  const axis = face >> 1;
  const level = (face & 1 ? max : min)[axis];
  return { min: min.with(axis, level) as Vector, max: max.with(axis, level) as Vector };
}

export function boxOutline(bounds: Bounds): ShapeData {
  const lines = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
    [1, 2, 4].flatMap((bit) => (corner & bit ? [] : [corner, corner | bit])),
  );
  return { points: Float64Array.from(cornersOf(bounds).flat()), lines };
}

/** Corners of `boxOutline` round each face, anticlockwise from outside. */
export const FACE_CORNERS = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];
