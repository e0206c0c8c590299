import { checkCase } from '../../solver/case/check.ts';
import { formatProblem, InputError } from '../../solver/case/input-error.ts';
import { assess } from '../../solver/setup/assess.ts';
import { prepareCase } from '../../solver/setup/prepare.ts';

export const reader = (files) => async (path: string) => {
  if (!(path in files)) throw new InputError(`cannot read ${path}`);
  return files[path];
};

/** A stream along x through a cube from -2 to 2, in cells 0.05 wide. `changes` replace whole keys, or single faces and axes. */
export function streamCase(dimension: number, bodies: object[], changes: Record<string, unknown> = {}) {
  const axis = { from: -2, to: 2, cells: 80 };
  const slip = { type: 'slip' };
  const solid = dimension === 3;
  return checkCase({
    format: 1,
    fluid: { kinematicViscosity: 0.01 },
    time: { end: 1 },
    bodies,
    ...changes,
    mesh: { x: axis, y: axis, ...(solid && { z: axis }), ...(changes.mesh as object) },
    boundaries: {
      xMin: { type: 'inlet', velocity: [1, 0, 0].slice(0, dimension) },
      xMax: { type: 'outlet' },
      ...{ yMin: slip, yMax: slip, ...(solid && { zMin: slip, zMax: slip }) },
      ...(changes.boundaries as object),
    },
  });
}

export const setUp = (dimension: number, bodies: object[], changes = {}, files = {}) =>
  prepareCase(streamCase(dimension, bodies, changes), reader(files));

/** One body from an STL in memory. */
export const setUpFile = (bytes: Uint8Array, body = {}, dimension = 3) =>
  setUp(dimension, [{ shape: { type: 'file', path: 'body.stl' }, ...body }], {}, { 'body.stl': bytes });

/** A case's warnings and errors, as users read them. */
export function complaints(setup) {
  const { warnings, errors } = assess(setup);
  return { warnings: warnings.map(formatProblem), errors: errors.map(formatProblem) };
}
