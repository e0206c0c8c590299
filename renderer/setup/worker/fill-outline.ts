import earcut from 'earcut';
import { traceChains } from '../../../solver/geometry/chains.ts';
import { windingNumber } from '../../../solver/geometry/inside.ts';
import { measure, polyline } from '../../../solver/geometry/surface.ts';
import type { Surface } from '../../../solver/geometry/types.ts';
import { vectorAt } from '../../../solver/geometry/vector.ts';

/** Triangles that cover the inside of a closed 2D outline, as indices of its points. Clockwise loops are holes. */
export function fillOutline({ points, facets }: Surface): Uint32Array {
  const loops = traceChains(facets).map((chain) => {
    const vertices = chain.slice(1);
    const outline = polyline(
      vertices.map((vertex) => vectorAt(points, vertex)),
      true,
    );
    return { vertices, outline, area: measure(outline).volume };
  });
  const holes = new Set(loops.filter(({ area }) => area < 0));
  // Smallest first, so that a hole goes to the solid directly round it.
  const solids = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const triangles = solids.flatMap(({ vertices, outline }) => {
    const winding = windingNumber(outline);
    let corners = vertices;
    const starts: number[] = [];
    for (const hole of holes) {
      if (winding(vectorAt(points, hole.vertices[0])) < 0.5) continue;
      holes.delete(hole);
      starts.push(corners.length);
      corners = corners.concat(hole.vertices);
    }
    return earcut(
      corners.flatMap((vertex) => vectorAt(points, vertex)),
      starts,
      3,
    ).map((corner) => corners[corner]);
  });
  return Uint32Array.from(triangles);
}
