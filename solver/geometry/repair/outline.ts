import { InputError } from '../../case/input-error.ts';
import { FacetTree } from '../facet-tree.ts';
import { counted } from '../import/limits.ts';
import { facetArea, facetCount, measure, polyline } from '../surface.ts';
import type { Surface, Vector } from '../types.ts';
import { cross, distance, norm, subtract, unit } from '../vector.ts';
import { facesInwards, nestingOf, turnOver } from './orient.ts';
import { checkedSize, OVERLAP_WARNING, type Repaired } from './repair.ts';

/** A crossing that cuts off less of the area than this is a rounded-off trailing edge, not a tangle. */
const SLIGHT_CROSSING = 0.01;
const MOST_CROSSINGS = 20;
/** In sizes of the body. The search for crossings would take the square of this. */
const LONGEST_OUTLINE = 500;

function withoutRepeats(corners: readonly Vector[], tolerance: number): Vector[] {
  const kept: Vector[] = [];
  for (const corner of corners) {
    if (kept.length === 0 || distance(corner, kept[kept.length - 1]) > tolerance) kept.push(corner);
  }
  return kept;
}

function isStraight(corners: Vector[], tolerance: number): boolean {
  const farthest = corners.reduce((a, b) => (distance(b, corners[0]) > distance(a, corners[0]) ? b : a));
  const direction = unit(subtract(farthest, corners[0]));
  return corners.every((corner) => norm(cross(subtract(corner, corners[0]), direction)) <= tolerance);
}

function refuseTangles(corners: Vector[], outline: Surface, size: number): void {
  if (measure(outline).area > LONGEST_OUTLINE * size) {
    throw new InputError(
      `the outline is over ${LONGEST_OUTLINE} times as long as it is wide: list its points in order round it`,
    );
  }
  const tree = new FacetTree(outline);
  const count = facetCount(outline);
  const areaOf = (loop: Vector[]): number => Math.abs(measure(polyline(loop, true)).volume);
  let crossings = 0;
  corners.forEach((corner, facet) => {
    const length = facetArea(outline, facet);
    const hit = tree.cast(corner, subtract(corners[(facet + 1) % count], corner), {
      reach: length * (1 + 1e-9),
      accept: (other, at) => other > facet + 1 && other - facet < count - 1 && at > 1e-9 * length,
    });
    if (!hit) return;
    const lobes = [
      corners.slice(facet + 1, hit.facet + 1),
      [...corners.slice(hit.facet + 1), ...corners.slice(0, facet + 1)],
    ];
    const [first, second] = lobes.map((lobe) => areaOf([hit.point, ...lobe]));
    if (++crossings <= MOST_CROSSINGS && Math.min(first, second) <= SLIGHT_CROSSING * (first + second)) return;
    const place = hit.point.slice(0, 2).map((at) => Number(at.toPrecision(4)));
    throw new InputError(`the outline crosses itself at (${place.join(', ')}): list its points in order round it`);
  });
}

/** Lists of corners become closed outlines, anticlockwise round the solid. A straight list is a plate. */
export function repairOutlines(loops: readonly Vector[][]): Repaired {
  const [repairs, warnings]: string[][] = [[], []];
  const size = checkedSize(loops.flat(2));
  const outward = loops.flatMap((loop) => {
    const corners = withoutRepeats(loop, 1e-9 * size);
    if (corners.length < 2) return [];
    if (isStraight(corners, 1e-7 * size)) {
      const end = (from: Vector): Vector => corners.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
      return polyline([end(end(corners[0])), end(corners[0])], false);
    }
    const gap = distance(corners[0], corners[corners.length - 1]);
    if (gap <= 1e-9 * size) corners.pop();
    const outline = polyline(corners, true);
    refuseTangles(corners, outline, size);
    const longest = corners
      .slice(1)
      .reduce((most, corner, index) => Math.max(most, distance(corner, corners[index])), 0);
    if (gap > 3 * longest && gap > 0.1 * size) {
      warnings.push(
        'The last point is far from the first, and a straight line joins them. Check that no rows are missing.',
      );
    } else if (gap > 1e-9 * size)
      repairs.push(`Closed the gap of ${Number(gap.toPrecision(3))} between the last point and the first.`);
    return facesInwards(outline) ? turnOver(outline) : outline;
  });
  if (outward.length === 0)
    throw new InputError(`the file has ${counted(loops.length, 'outline')}, but none has a size`);
  const { cavities, overlapping } = nestingOf(outward, size);
  if (overlapping) warnings.push(OVERLAP_WARNING);
  return { parts: outward.map((part, index) => (cavities[index] ? turnOver(part) : part)), repairs, warnings };
}
