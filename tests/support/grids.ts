import fc from 'fast-check';
import { axisFromFaces } from '../../solver/mesh/grid.ts';

/** A small seeded generator of numbers in [0, 1). */
export function seededRandom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** An axis that is uniform, its own mirror image, or has random widths. */
export function testAxis({ cells, spacing, periodic, seed }) {
  const random = seededRandom(seed);
  const widths = Array.from({ length: cells }, () => (spacing === 'uniform' ? 0.3 : 0.1 + random()));
  const faces = [-1];
  for (let cell = 0; cell < cells; cell++) {
    faces.push(faces[cell] + widths[spacing === 'mirrored' ? Math.min(cell, cells - 1 - cell) : cell]);
  }
  return axisFromFaces(Float64Array.from(faces), periodic);
}

export const gridOf = (axes) => ({
  dimension: axes.length,
  axes,
  cells: axes.reduce((product, axis) => product * axis.cells, 1),
});

const anyAxis = (mostCells) =>
  fc.record({
    cells: fc.noBias(fc.integer({ min: 1, max: mostCells })),
    spacing: fc.constantFrom('uniform', 'mirrored', 'random'),
    periodic: fc.boolean(),
    seed: fc.nat(),
  });

/** Descriptions of 2D and 3D grids of awkward sizes, for `testAxis`. */
export const anyAxes = (most2d, most3d) =>
  fc.oneof(fc.tuple(anyAxis(most2d), anyAxis(most2d)), fc.tuple(anyAxis(most3d), anyAxis(most3d), anyAxis(most3d)));

export function* cellsOf({ cells, strides, origin }) {
  for (let plane = 0; plane < cells[2]; plane++) {
    for (let row = 0; row < cells[1]; row++) {
      for (let column = 0; column < cells[0]; column++) {
        yield { cell: [column, row, plane], element: origin + column + row * strides[1] + plane * strides[2] };
      }
    }
  }
}
