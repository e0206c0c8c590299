import { FacetTree } from '../../../solver/geometry/facet-tree.ts';
import { splitAtCreases, vertexNormals } from '../../../solver/geometry/normals.ts';
import { boundsOf, measure } from '../../../solver/geometry/surface.ts';
import { openEdges } from '../../../solver/geometry/topology.ts';
import type { Bounds, Surface } from '../../../solver/geometry/types.ts';
import { fillOutline } from './fill-outline.ts';
import { simplify } from './simplify.ts';

/** Uploading this many takes the page a few tens of milliseconds, and they are finer than pixels. */
const DRAWN_TRIANGLES = 120_000;

interface Lines {
  points: Float64Array;
  lines: Uint32Array;
}

/** A `FacetTree` as it arrives on the page, without its methods. */
export type TreeData = Pick<FacetTree, 'surface' | 'hierarchy'>;

/** A shape as the window shows it: in its own frame, in metres. */
export interface Drawing {
  fill: { points: Float64Array; triangles: Uint32Array; normals?: Float32Array } | null;
  /** The outline in 2D; the creases in 3D. */
  edges: Lines;
  /** The rim of a thin shell in 3D. */
  openEdges: Lines | null;
  /** For picking. */
  fillTree: TreeData | null;
  outlineTree: TreeData | null;
  bounds: Bounds;
  closed: boolean;
  /** Of the true surface. */
  facets: number;
  area: number;
  volume: number;
  notes: string[];
}

/** Lines with points of their own, so that a few edges do not carry a whole surface's vertices. */
function linesOf(points: Float64Array, pairs: Uint32Array): Lines {
  const ends = new Float64Array(3 * pairs.length);
  for (const [end, vertex] of pairs.entries()) ends.set(points.subarray(3 * vertex, 3 * vertex + 3), 3 * end);
  return { points: ends, lines: pairs.map((_, end) => end) };
}

function solidParts(surface: Surface): Pick<Drawing, 'fill' | 'edges' | 'openEdges'> {
  const light = simplify(surface, DRAWN_TRIANGLES);
  const shaded = splitAtCreases(light);
  return {
    fill: { points: shaded.points, triangles: shaded.facets, normals: Float32Array.from(vertexNormals(shaded)) },
    // Simplifying makes creases that the surface does not have.
    edges: linesOf(shaded.points, light === surface ? openEdges({ ...shaded, closed: false }) : new Uint32Array()),
    openEdges: surface.closed ? null : linesOf(surface.points, openEdges(surface)),
  };
}

export function drawSurface(surface: Surface, notes: string[]): Drawing {
  const { points, facets, closed, dimension } = surface;
  const { area, volume } = measure(surface);
  const parts =
    dimension === 3
      ? solidParts(surface)
      : {
          fill: closed ? { points, triangles: fillOutline(surface) } : null,
          edges: { points, lines: facets },
          openEdges: null,
        };
  const { fill } = parts;
  const fillTree = fill?.triangles.length
    ? new FacetTree({ dimension: 3, points: fill.points, facets: fill.triangles, closed })
    : null;
  const outlineTree = dimension === 2 ? new FacetTree(surface) : null;
  return {
    ...parts,
    fillTree,
    outlineTree,
    bounds: boundsOf(points),
    closed,
    facets: facets.length / dimension,
    area,
    volume,
    notes,
  };
}
