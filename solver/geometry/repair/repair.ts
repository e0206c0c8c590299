import { InputError } from '../../case/input-error.ts';
import { counted, cutOffFile, GEOMETRY_LIMITS } from '../import/limits.ts';
import type { RawMesh } from '../import/mesh-builder.ts';
import { boundsOf, cornerOf, extentOf, facetArea, facetCount, keepFacets, measure } from '../surface.ts';
import { weldEqual } from '../topology.ts';
import type { Surface } from '../types.ts';
import { distance, norm } from '../vector.ts';
import { closeHoles } from './holes.ts';
import { facesInwards, nestingOf, turnOver } from './orient.ts';
import { type Part, splitParts } from './parts.ts';
import { edgeValences } from './patches.ts';
import { type Linked, linked, mendJunctions, weldSeams } from './seams.ts';
import { dropDoubled, dropStrays } from './surplus.ts';

/** A soup of unjoined triangles larger than this is refused; a smaller one is so many thin plates. */
const LARGEST_SOUP = 10_000;

/** Connected parts with their normals into the fluid, and what was done to them, as sentences. */
export interface Repaired {
  parts: Surface[];
  repairs: string[];
  warnings: string[];
}

/** The diagonal of the bounding box. Refuses sizes that arithmetic cannot handle. */
export function checkedSize(points: ArrayLike<number>): number {
  const bounds = boundsOf(points);
  const size = norm(extentOf(bounds));
  if (Math.max(norm(bounds.min), norm(bounds.max)) > GEOMETRY_LIMITS.largestCoordinate) {
    throw new InputError('the file has coordinates beyond 1e15, so it is probably damaged. Export it again');
  }
  if (size < GEOMETRY_LIMITS.smallestSize) throw new InputError('the geometry has no size: all its points coincide');
  return size;
}

/** `keepFacets`, at no cost when all pass. */
function withOnly(surface: Surface, keep: (facet: number) => boolean): Surface {
  for (let facet = 0; facet < facetCount(surface); facet++) if (!keep(facet)) return keepFacets(surface, keep);
  return surface;
}

function hasArea(surface: Surface, facet: number): boolean {
  const base = distance(cornerOf(surface, facet, 0), cornerOf(surface, facet, 1));
  return facetArea(surface, facet) > 1e-12 * base * base;
}

/** Welds, and drops the facets that bound nothing. */
function clean(raw: Surface, repairs: string[]): { mesh: Linked; size: number } {
  const report = (before: Surface, after: Surface, kind: string, why = ''): void => {
    const lost = facetCount(before) - facetCount(after);
    if (lost > 0) repairs.push(`Dropped ${counted(lost, `${kind}triangle`)}${why}.`);
  };
  const finite = withOnly(raw, (facet) => Number.isFinite(facetArea(raw, facet)));
  report(raw, finite, '', ' whose coordinates are not numbers');
  const welded = weldEqual(finite);
  const sound = withOnly(welded, (facet) => hasArea(welded, facet));
  report(finite, sound, 'degenerate ');
  if (sound.facets.length === 0) throw new InputError('the file has no surface: none of its triangles has an area');
  const size = checkedSize(sound.points);

  const apart = linked(sound);
  const { mesh: joined, tolerance } = weldSeams(apart, size);
  if (tolerance > 0) {
    const closed = counted(apart.open.length - joined.open.length, 'open edge');
    repairs.push(`Welded ${closed}, moving vertices by at most ${tolerance.toPrecision(2)}.`);
  }
  const single = dropDoubled(joined);
  report(joined.surface, single.surface, 'doubled ');
  if (single.open.length > Math.max(3 * LARGEST_SOUP, 0.9 * single.ring.length)) {
    throw new InputError(
      'the triangles are not joined to each other, so they form no surface. Export a connected mesh',
    );
  }
  const mended = mendJunctions(single, size);
  const junctions = facetCount(mended.surface) - facetCount(single.surface);
  if (junctions > 0) repairs.push(`Mended ${counted(junctions, 'T-junction')}.`);
  const mesh = dropStrays(mended);
  report(mended.surface, mesh.surface, 'stray ');
  return { mesh, size };
}

function turnPart({ surface, given, turned }: Part): Part {
  return { surface: turnOver(surface), given, turned: given - turned };
}

/** Two sheets back to back have no open edge, but no inside either. */
function openIfFlat(surface: Surface): Surface {
  const { volume, area } = measure(surface);
  return Math.abs(volume) > 1e-9 * area ** 1.5 ? surface : { ...surface, closed: false };
}

export const OVERLAP_WARNING =
  'Parts overlap or touch. What is buried gets no markers; the volume and area given here count it.';

export function repairMesh(raw: RawMesh): Repaired {
  const [repairs, warnings] = [[...raw.repairs], [] as string[]];
  const { mesh, size } = clean(raw.surface, repairs);
  if (raw.unfinished && mesh.open.length > 0) throw cutOffFile('it has no "endsolid", and its surface is unfinished');
  if (raw.unfinished) repairs.push('The last line, "endsolid", is missing, but the surface is whole.');

  let holes = 0;
  const outward = splitParts(mesh).map((piece) => {
    const filled = closeHoles(piece.surface);
    holes += filled.holes;
    const part = { ...piece, surface: openIfFlat(filled.surface) };
    return facesInwards(part.surface) ? turnPart(part) : part;
  });
  if (holes > 0) repairs.push(`Closed ${counted(holes, 'small hole')}.`);
  const { cavities, overlapping } = nestingOf(
    outward.map(({ surface }) => surface),
    size,
  );
  const parts = outward.map((part, index) => (cavities[index] ? turnPart(part) : part));
  const turned = parts.reduce(
    (sum, part) => sum + (part.surface.closed ? part.turned : Math.min(part.turned, part.given - part.turned)),
    0,
  );
  if (turned > 0) repairs.push(`Turned over ${counted(turned, 'triangle')} that faced the wrong way.`);

  const branching = edgeValences(mesh.ring).reduce((sum, valence) => sum + (valence > 2 ? 1 / valence : 0), 0);
  if (branching > 0) {
    warnings.push(`More than two triangles meet at ${counted(Math.round(branching), 'edge')}, as where solids touch.`);
  }
  if (overlapping) warnings.push(OVERLAP_WARNING);
  return { parts: parts.map(({ surface }) => surface), repairs, warnings };
}
