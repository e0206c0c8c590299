import { InputError } from '../case/input-error.ts';
import { type AxisSpec, MAX_CELLS_PER_AXIS } from '../case/mesh-schema.ts';

export const DEFAULT_GROWTH = 1.05;

/** Faces of `cells` cells whose middle ones are `clustering` times as wide as the end ones: x ~ tanh(s). */
function clusteredFaces({ from, to, clustering = 1 }: AxisSpec, cells: number): Float64Array {
  const strength = Math.acosh(Math.sqrt(clustering));
  return Float64Array.from({ length: cells + 1 }, (_, index) => {
    const even = (2 * index - cells) / cells;
    const mapped = strength > 0 ? Math.tanh(strength * even) / Math.tanh(strength) : even;
    return (from + to) / 2 + (mapped * (to - from)) / 2;
  });
}

function refuseTooMany(cells: number, name: string): void {
  if (cells <= MAX_CELLS_PER_AXIS) return;
  const message = `needs more than the limit of ${MAX_CELLS_PER_AXIS} cells on one axis; raise fine.size or growth`;
  throw new InputError({ path: ['mesh', name], message });
}

/** Widths that fill `gap` exactly, growing from `size` by a common ratio of at most `growth`. */
function growingWidths(gap: number, size: number, spec: AxisSpec, name: string): number[] {
  const { growth = DEFAULT_GROWTH, maxSize = Infinity } = spec;
  const width = (ratio: number, index: number): number => Math.min(size * ratio ** (index + 1), maxSize);
  let count = 0;
  for (let filled = 0; filled < gap - 1e-9 * size; count++) {
    filled += width(growth, count);
    refuseTooMany(count, name);
  }
  const widths = (ratio: number): number[] => Array.from({ length: count }, (_, index) => width(ratio, index));
  let [low, high] = [0, growth];
  for (let halving = 0; halving < 60; halving++) {
    const ratio = (low + high) / 2;
    if (widths(ratio).reduce((sum, next) => sum + next, 0) < gap) low = ratio;
    else high = ratio;
  }
  return widths(high);
}

/**
 * Faces of an axis with a fine region. The region is widened about its middle to whole cells of the size asked for.
 * One that comes within four cells of an end runs on to that end, so that no sliver is left there.
 */
function refinedFaces(spec: AxisSpec, fine: NonNullable<AxisSpec['fine']>, name: string): Float64Array {
  const reachesLow = fine.from - spec.from < 4 * fine.size;
  const reachesHigh = spec.to - fine.to < 4 * fine.size;
  const [low, high] = [reachesLow ? spec.from : fine.from, reachesHigh ? spec.to : fine.to];
  const cells = Math.max(1, Math.ceil((high - low) / fine.size - 1e-6));
  refuseTooMany(cells, name);
  if (reachesLow && reachesHigh) return clusteredFaces(spec, cells);

  const width = cells * fine.size;
  const start = reachesLow ? low : reachesHigh ? high - width : (low + high - width) / 2;
  const faces = Array.from({ length: cells + 1 }, (_, index) => start + index * fine.size);
  for (const step of growingWidths(spec.to - faces[cells], fine.size, spec, name))
    faces.push(faces[faces.length - 1] + step);
  for (const step of growingWidths(start - spec.from, fine.size, spec, name)) faces.unshift(faces[0] - step);
  refuseTooMany(faces.length - 1, name);
  return Float64Array.from(faces);
}

/** Coordinates of the cell faces along one axis, in metres. */
export function axisFaces(spec: AxisSpec, name: string): Float64Array {
  const faces = spec.fine ? refinedFaces(spec, spec.fine, name) : clusteredFaces(spec, spec.cells ?? 1);
  faces[0] = spec.from;
  faces[faces.length - 1] = spec.to;
  return faces;
}

/** The interval of ascending `coordinates` that holds `position`; the first or last one when it lies outside. */
export function locate(coordinates: ArrayLike<number>, position: number): number {
  let low = 0;
  let high = coordinates.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (coordinates[middle] <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}
