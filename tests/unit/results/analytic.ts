import { axisFaces } from '../../../solver/mesh/axis.ts';
import { latticeOf } from '../../../solver/results/post/lattice.ts';

/** A stretched lattice on [-2, 2] along each axis. */
export function stretchedLattice(dimension, cells) {
  const faces = (count) => axisFaces({ from: -2, to: 2, cells: count, clustering: 2 }, 'x');
  return latticeOf([faces(cells), faces(cells + 1), dimension === 3 ? faces(cells + 3) : Float64Array.of(0)]);
}

export const centresOf = ({ centres: [xs, ys, zs] }) =>
  [...zs].flatMap((z) => [...ys].flatMap((y) => [...xs].map((x) => [x, y, z])));

export const sampled = (lattice, formula) =>
  Float32Array.from(centresOf(lattice).flatMap((point) => formula(...point)));

export const triples = (values) =>
  Array.from({ length: values.length / 3 }, (_, index) => [...values.subarray(3 * index, 3 * index + 3)]);

export const largest = (values) => [...values].reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** `stress(point)` gives the pressure and the wall shear. */
export function surfaceOf(dimension, points, facets, stress = () => [0, [0, 0, 0]]) {
  const array = (components, values) => ({ components, values: Float32Array.from(values.flat()) });
  const stresses = points.map(stress);
  const arrays = {
    body: array(
      1,
      points.map(() => 0),
    ),
    pressure: array(
      1,
      stresses.map(([pressure]) => pressure),
    ),
    wallShearStress: array(
      3,
      stresses.map(([, shear]) => shear),
    ),
  };
  return { time: 0, dimension, points: array(3, points).values, facets: Uint32Array.from(facets.flat()), arrays };
}

export function outline(points, closed, stress) {
  const facets = points.slice(closed ? 0 : 1).map((_, index) => [index, (index + 1) % points.length]);
  return surfaceOf(
    2,
    points.map(([x, y]) => [x, y, 0]),
    facets,
    stress,
  );
}

/** Anticlockwise points of the unit circle, between two angles. */
export const arc = (count, from = 0, to = 2 * Math.PI * (1 - 1 / count)) =>
  Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1)).map((angle) => [
    Math.cos(angle),
    Math.sin(angle),
  ]);

/** The unit sphere, with its poles on the y axis. */
export function sphere(rings, stress) {
  const around = 2 * rings;
  const points = arc(rings + 1, 0, Math.PI).flatMap(([y, radius], ring) =>
    arc(around).map(([x, z]) => (ring % rings === 0 ? [0, y, 0] : [radius * x, y, radius * z])),
  );
  const facets = points.slice(around).flatMap((_, first) => {
    const next = first - (first % around) + ((first + 1) % around);
    return [
      [first, next, first + around],
      [next, next + around, first + around],
    ];
  });
  return surfaceOf(3, points, facets, stress);
}

export const reference = { velocity: 1, length: 2, area: 2, density: 2, drag: [1, 0, 0], lift: [0, 1, 0] };
