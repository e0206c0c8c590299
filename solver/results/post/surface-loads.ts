import { boundariesOf, type Case } from '../../case/schema.ts';
import type { Surface, Vector } from '../../geometry/types.ts';
import { dot, perAxis, vectorAt } from '../../geometry/vector.ts';
import type { Reference } from '../../setup/types.ts';
import { surfaceForces } from '../surface-force.ts';
import type { SurfaceFrame } from '../types.ts';
import { axesAcross, type Lattice } from './lattice.ts';

/** A copy of a frame's shape. A frame does not say whether it is closed. */
export const geometryOf = ({ dimension, points, facets }: SurfaceFrame): Surface => ({
  dimension,
  points: Float64Array.from(points),
  facets: facets.slice(),
  closed: false,
});

export const isEnclosed = ({ bodies }: Case): boolean => bodies.some(({ fluidSide }) => fluidSide === 'inside');

export const dynamicPressure = ({ density, velocity }: Reference): number => (density * velocity ** 2) / 2;

/** The first inlet, else `xMin`. */
export const ambientFace = (spec: Case): number =>
  Math.max(
    0,
    boundariesOf(spec).findIndex(({ type }) => type === 'inlet'),
  );

/** The pressure of the undisturbed stream at any point: the mean over the first inlet, plus the hydrostatic head. */
export function ambientPressure(
  lattice: Lattice,
  pressure: Float32Array,
  spec: Case,
  solid?: Uint8Array,
): (point: Vector) => number {
  // Over a free surface it is the air's, from which pressures already count.
  if (spec.freeSurface) return () => 0;
  const boundaries = boundariesOf(spec);
  const weight = perAxis((axis) =>
    boundaries[2 * axis]?.type === 'periodic' ? 0 : spec.fluid.density * (spec.gravity?.[axis] ?? 0),
  );
  const head = (point: Vector): number => weight[0] * point[0] + weight[1] * point[1] + weight[2] * point[2];
  const face = ambientFace(spec);
  const { faces, centres, counts, strides } = lattice;
  const [u, v] = axesAcross(face >> 1);
  const width = (axis: number, cell: number): number => faces[axis][cell + 1] - faces[axis][cell] || 1;
  const cell = perAxis((axis) => (face % 2) * (counts[axis] - 1));
  let [sum, area] = [0, 0];
  for (cell[v] = 0; cell[v] < counts[v]; cell[v]++) {
    for (cell[u] = 0; cell[u] < counts[u]; cell[u]++) {
      const share = width(u, cell[u]) * width(v, cell[v]);
      const index = cell[0] + cell[1] * strides[1] + cell[2] * strides[2];
      if (solid?.[index]) continue;
      sum += share * (pressure[index] - head(perAxis((axis) => centres[axis][cell[axis]])));
      area += share;
    }
  }
  return (point) => (area > 0 ? sum / area : 0) + head(point);
}

/** Cp = (p - p∞) / (ρU²/2) at each vertex. The pressure of a thin shell is already a difference, across it. */
export const pressureCoefficients = (
  { points, arrays }: SurfaceFrame,
  ambient: (point: Vector) => number,
  reference: Reference,
  isShell: (body: number) => boolean = () => false,
): Float32Array =>
  arrays.pressure.values.map((value, vertex) => {
    const datum = isShell(arrays.body.values[vertex]) ? 0 : ambient(vectorAt(points, vertex));
    return (value - datum) / dynamicPressure(reference);
  });

/** The drag coefficients of the pressure and of the wall shear on one body, integrated over its surface. */
export function dragShares(
  frame: SurfaceFrame,
  body: number,
  reference: Reference,
): { pressure: number; friction: number } {
  const { pressure, friction } = surfaceForces(frame, body);
  const share = (force: Vector): number => dot(force, reference.drag) / (dynamicPressure(reference) * reference.area);
  return { pressure: share(pressure), friction: share(friction) };
}
