import { boundsOf, measure } from '../../../solver/geometry/surface.ts';
import type { Surface } from '../../../solver/geometry/types.ts';

/**
 * A likeness of a 3D surface with about `target` triangles, for display only: the vertices in each cell of a lattice
 * merge into their mean (Rossignac and Borrel's vertex clustering).
 */
export function simplify(surface: Surface, target: number): Surface {
  const { points, facets } = surface;
  if (facets.length / 3 <= 1.5 * target) return surface;
  const { min, max } = boundsOf(points);
  // A smooth surface crosses about 1.5 cells per square of their edge, and has two triangles per vertex.
  const cell = Math.sqrt((3 * measure(surface).area) / target);
  const [columns, rows] = [0, 1].map((axis) => Math.floor((max[axis] - min[axis]) / cell) + 1);

  const clusterOfCell = new Map<number, number>();
  const clusterOf = new Uint32Array(points.length / 3);
  const sums = new Float64Array(points.length);
  const counts = new Uint32Array(clusterOf.length);
  for (let vertex = 0; vertex < clusterOf.length; vertex++) {
    const place = (axis: number): number => Math.floor((points[3 * vertex + axis] - min[axis]) / cell);
    const key = place(0) + columns * (place(1) + rows * place(2));
    const cluster = clusterOfCell.get(key) ?? clusterOfCell.size;
    clusterOfCell.set(key, cluster);
    clusterOf[vertex] = cluster;
    counts[cluster]++;
    for (let axis = 0; axis < 3; axis++) sums[3 * cluster + axis] += points[3 * vertex + axis];
  }

  const kept: number[] = [];
  for (let corner = 0; corner < facets.length; corner += 3) {
    const [a, b, c] = [clusterOf[facets[corner]], clusterOf[facets[corner + 1]], clusterOf[facets[corner + 2]]];
    if (a !== b && b !== c && c !== a) kept.push(a, b, c);
  }
  const means = sums.slice(0, 3 * clusterOfCell.size).map((sum, index) => sum / counts[Math.floor(index / 3)]);
  return { ...surface, points: means, facets: Uint32Array.from(kept) };
}
