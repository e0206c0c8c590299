import { AXIS_NAMES, type Case, type Dimension, dimensionOf, FACE_NAMES } from '../case/schema.ts';
import { axisFaces } from './axis.ts';

export interface Axis {
  cells: number;
  /** `cells + 1` coordinates, in metres. */
  faces: Float64Array;
  centres: Float64Array;
  widths: Float64Array;
  periodic: boolean;
}

/** A rectilinear grid. Plain data, so it can be posted to a worker. */
export interface Grid {
  dimension: Dimension;
  /** One per dimension. */
  axes: Axis[];
  cells: number;
}

export function axisFromFaces(faces: Float64Array, periodic: boolean): Axis {
  const lower = faces.subarray(0, -1);
  return {
    cells: lower.length,
    faces,
    centres: lower.map((face, index) => (face + faces[index + 1]) / 2),
    widths: lower.map((face, index) => faces[index + 1] - face),
    periodic,
  };
}

export function buildGrid(spec: Pick<Case, 'mesh' | 'boundaries'>): Grid {
  const axes = AXIS_NAMES.flatMap((name, axis) => {
    const axisSpec = spec.mesh[name];
    const periodic = spec.boundaries[FACE_NAMES[2 * axis]]?.type === 'periodic';
    return axisSpec ? [axisFromFaces(axisFaces(axisSpec, name), periodic)] : [];
  });
  return { dimension: dimensionOf(spec), axes, cells: axes.reduce((product, axis) => product * axis.cells, 1) };
}
