import { MeshBuilder } from '../import/mesh-builder.ts';
import { arcLengths } from '../markers/stations.ts';
import { facetArea, facetCount, measure } from '../surface.ts';
import { openEdges } from '../topology.ts';
import type { Surface } from '../types.ts';
import { add, times, vectorAt } from '../vector.ts';

/** The most of a part's area that one missing triangle may be, and that any other small hole may be. */
const MISSING_TRIANGLE = 0.15;
const SMALL_AREA = 0.05;
/** A small hole is narrower than this share of the part's thickness; the mouth of a pipe is as wide as the pipe. */
const SMALL_WIDTH = 0.7;

/** Simple loops of open edges, running as the triangles that fill them must. Undefined if any edge is on no loop. */
function holeLoops(surface: Surface): number[][] | undefined {
  const edges = openEdges(surface);
  const onward = new Map<number, number[]>();
  for (let end = 0; end < edges.length; end += 2)
    onward.set(edges[end + 1], [...(onward.get(edges[end + 1]) ?? []), edges[end]]);
  const loops: number[][] = [];
  for (const start of onward.keys()) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let next = onward.get(start)?.pop(); next !== undefined; next = onward.get(next)?.pop()) {
      // Holes that touch at a vertex are closed one by one.
      const place = places.get(next);
      if (place !== undefined) {
        const loop = path.splice(place);
        for (const vertex of loop) places.delete(vertex);
        loops.push(loop);
      }
      places.set(next, path.push(next) - 1);
    }
    if (path.length > 1) return undefined;
  }
  return loops;
}

/** Fills a loop with triangles on its own vertices where it can, else with a fan round its middle. */
function fill(surface: Surface, loop: number[]): Surface {
  const corners = loop.map((vertex) => vectorAt(surface.points, vertex));
  const [flat, fan] = [new MeshBuilder(), new MeshBuilder()];
  for (const corner of corners) for (const mesh of [flat, fan]) mesh.addVertex(...corner);
  if (loop.length < 1000) flat.addPolygon(loop.map((_, index) => index));
  if (flat.triangles === loop.length - 2) return flat.surface();
  const middle = fan.addVertex(...times(corners.reduce(add), 1 / loop.length));
  for (let index = 0; index < loop.length; index++) fan.addTriangle(index, (index + 1) % loop.length, middle);
  return fan.surface();
}

/**
 * Closes the holes of one part if all of them are small. A part with any large opening is a shell, and its small
 * holes are meant, as in a perforated plate.
 */
export function closeHoles(surface: Surface): { surface: Surface; holes: number } {
  const loops = surface.closed || facetCount(surface) < 3 ? undefined : holeLoops(surface);
  if (!loops) return { surface, holes: 0 };
  const [points, facets] = [Array.from(surface.points), Array.from(surface.facets)];
  const sizes = loops.map((loop) => {
    const lid = fill(surface, loop);
    const middle = points.length / 3;
    points.push(...lid.points.subarray(3 * loop.length));
    for (const vertex of lid.facets) facets.push(loop[vertex] ?? middle);
    let area = 0;
    for (let facet = 0; facet < facetCount(lid); facet++) area += facetArea(lid, facet);
    const perimeter = arcLengths([...loop, loop[0]].map((vertex) => vectorAt(surface.points, vertex)))[loop.length];
    return { area, width: (4 * area) / perimeter, corners: loop.length };
  });
  const closed: Surface = {
    dimension: 3,
    points: Float64Array.from(points),
    facets: Uint32Array.from(facets),
    closed: true,
  };
  const whole = measure(closed);
  const thickness = (4 * Math.abs(whole.volume)) / whole.area;
  const small = sizes.every(({ area, width, corners }) =>
    corners === 3
      ? area < MISSING_TRIANGLE * whole.area
      : area < SMALL_AREA * whole.area && width < SMALL_WIDTH * thickness,
  );
  return small ? { surface: closed, holes: loops.length } : { surface, holes: 0 };
}
