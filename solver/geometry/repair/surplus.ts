import { firstEqual, hashTriple } from '../key-table.ts';
import { facetCount, keepFacets } from '../surface.ts';
import { edgeValences, findPatches, sidesRound } from './patches.ts';
import { type Linked, linked } from './seams.ts';

/** An open scrap is stray if it is one triangle, or up to this many with under `STRAY_AREA` of the surface. */
const STRAY_FACETS = 10;
const STRAY_AREA = 0.01;

const keeping = ({ surface }: Linked, keep: (facet: number) => boolean): Linked => linked(keepFacets(surface, keep));

/** A surface that bounds a volume has an even number of triangles at every edge. */
const oddSides = ({ ring }: Linked): number => edgeValences(ring).reduce((sum, valence) => sum + (valence % 2), 0);

/** Keeps one of each set of triangles on the same vertices; or none, where that is the wall between two solids. */
export function dropDoubled(mesh: Linked): Linked {
  const { facets } = mesh.surface;
  const low = (facet: number): number => Math.min(facets[3 * facet], facets[3 * facet + 1], facets[3 * facet + 2]);
  const high = (facet: number): number => Math.max(facets[3 * facet], facets[3 * facet + 1], facets[3 * facet + 2]);
  const sum = (facet: number): number => facets[3 * facet] + facets[3 * facet + 1] + facets[3 * facet + 2];
  const firsts = firstEqual(
    facetCount(mesh.surface),
    (facet) => hashTriple(low(facet), high(facet), sum(facet)),
    (a, b) => low(a) === low(b) && high(a) === high(b) && sum(a) === sum(b),
  );
  if (firsts.every((first, facet) => first === facet)) return mesh;
  const single = keeping(mesh, (facet) => firsts[facet] === facet);
  if (oddSides(single) === 0) return single;
  const odd = new Uint8Array(firsts.length);
  for (const first of firsts) odd[first] ^= 1;
  const cancelled = keeping(mesh, (facet) => odd[facet] === 1);
  return cancelled.ring.length > 0 && oddSides(cancelled) < oddSides(single) ? cancelled : single;
}

/** Drops scraps that float beside the body or hang from it, and walls that only divide its inside. */
export function dropStrays(mesh: Linked): Linked {
  if (oddSides(mesh) === 0) return mesh;
  const { patches, patchOf } = findPatches(mesh);
  const total = patches.reduce((sum, { area }) => sum + area, 0);
  const scraps = patches.filter(({ facets, area, open }) =>
    facets.length === 1
      ? open.length > 1
      : open.length > 1 && facets.length <= STRAY_FACETS && area < STRAY_AREA * total,
  );
  // Where scraps are most of the file, they are the body.
  const scrapFacets = scraps.reduce((sum, { facets }) => sum + facets.length, 0);
  const dropped = new Set(4 * scrapFacets <= patchOf.length - scrapFacets ? scraps : []);
  const valences = edgeValences(mesh.ring);
  for (const patch of patches.toSorted((a, b) => a.area - b.area)) {
    const isWall = patch.open.length === 0 && patch.branching.every((side) => valences[side] === 3);
    if (!isWall || patch.branching.length === 0) continue;
    const neighbours = patch.branching.flatMap((side) => sidesRound(mesh.ring, side));
    const intact = (side: number): boolean => patches[patchOf[Math.floor(side / 3)]].open.length === 0;
    if (!neighbours.every(intact)) continue;
    dropped.add(patch);
    for (const side of neighbours) valences[side] = 2;
  }
  return dropped.size > 0 ? keeping(mesh, (facet) => !dropped.has(patches[patchOf[facet]])) : mesh;
}
