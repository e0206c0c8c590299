import type { Surface } from '../../../solver/geometry/types.ts';

const MAX_STRIPS = 600;

/** Triangles that cover the inside of a closed 2D outline, holes left open: trapezia between the heights of its corners. */
export function fillOutline({ points, facets }: Surface): { points: Float64Array; triangles: Uint32Array } {
  const heights = [...new Set(points.filter((_, index) => index % 3 === 1))].sort((a, b) => a - b);
  const stride = Math.ceil(heights.length / MAX_STRIPS);
  const levels = heights.filter((_, index) => index % stride === 0 || index === heights.length - 1);
  const corners: number[] = [];
  for (let strip = 1; strip < levels.length; strip++) {
    const [low, high] = [levels[strip - 1], levels[strip]];
    const middle = (low + high) / 2;
    const crossings: number[][] = [];
    for (let end = 0; end < facets.length; end += 2) {
      const from = 3 * facets[end];
      const to = 3 * facets[end + 1];
      if (points[from + 1] < middle === points[to + 1] < middle) continue;
      const share = (y: number): number => (y - points[from + 1]) / (points[to + 1] - points[from + 1]);
      const xAt = (y: number): number =>
        points[from] + Math.max(0, Math.min(1, share(y))) * (points[to] - points[from]);
      crossings.push([middle, low, high].map(xAt));
    }
    crossings.sort((a, b) => a[0] - b[0]);
    for (let right = 1; right < crossings.length; right += 2) {
      const [[, leftLow, leftHigh], [, rightLow, rightHigh]] = [crossings[right - 1], crossings[right]];
      corners.push(leftLow, low, 0, rightLow, low, 0, rightHigh, high, 0, leftHigh, high, 0);
    }
  }
  const order = [0, 1, 2, 0, 2, 3];
  return {
    points: Float64Array.from(corners),
    triangles: Uint32Array.from(
      { length: corners.length / 2 },
      (_, index) => 4 * Math.floor(index / 6) + order[index % 6],
    ),
  };
}
