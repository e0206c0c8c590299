import { DisjointSets } from '../disjoint-sets.ts';
import { nextCorner } from '../topology.ts';
import type { Surface } from '../types.ts';
import { setVector, vectorAt } from '../vector.ts';
import { facetOfSide, findPatches, type Patch, sidesRound } from './patches.ts';
import type { Linked } from './seams.ts';

/** A connected piece with vertices of its own, whose facets agree with their neighbours. */
export interface Part {
  surface: Surface;
  /** How many facets of the file it has, and how many of those face the other way than they did there. */
  given: number;
  turned: number;
}

/** Whether a patch encloses a volume without the help of those that it touches. */
function standsAlone({ facets }: Surface, { branching }: Patch): boolean {
  const unpaired = new Set<string>();
  for (const side of branching) {
    const [from, to] = [facets[side], facets[nextCorner(side)]];
    const edge = `${Math.min(from, to)} ${Math.max(from, to)}`;
    if (!unpaired.delete(edge)) unpaired.add(edge);
  }
  return unpaired.size === 0;
}

/** Splits by connectivity. Solids that only touch, along an edge or at a point, are separate parts. */
export function splitParts(mesh: Linked): Part[] {
  const { surface, ring } = mesh;
  const { patches, patchOf, turned } = findPatches(mesh);
  const alone = patches.map((patch) => standsAlone(surface, patch));
  const sets = new DisjointSets(patches.length);
  const seen = new Set<number>();
  for (const side of patches.flatMap(({ branching }) => branching)) {
    if (seen.has(side)) continue;
    const sides = sidesRound(ring, side);
    const leaning = sides.map((other) => patchOf[facetOfSide(other)]).filter((patch) => !alone[patch]);
    for (const other of sides) seen.add(other);
    for (const patch of leaning) sets.join(leaning[0], patch);
  }
  const { labels, count } = sets.label();
  const groups = Array.from({ length: count }, (): Patch[] => []);
  for (const [index, patch] of patches.entries()) groups[labels[index]].push(patch);

  const renumbered = new Int32Array(surface.points.length / 3).fill(-1);
  return groups.map((group) => {
    const members = new Uint32Array(group.reduce((sum, patch) => sum + patch.facets.length, 0));
    let filled = 0;
    for (const patch of group) {
      members.set(patch.facets, filled);
      filled += patch.facets.length;
    }
    members.sort();
    const vertices: number[] = [];
    const facets = new Uint32Array(3 * members.length).map((_, corner) => {
      const facet = members[facetOfSide(corner)];
      const vertex = surface.facets[3 * facet + (turned[facet] ? 2 - (corner % 3) : corner % 3)];
      if (renumbered[vertex] < 0) renumbered[vertex] = vertices.push(vertex) - 1;
      return renumbered[vertex];
    });
    const points = new Float64Array(3 * vertices.length);
    vertices.forEach((vertex, slot) => {
      setVector(points, slot, vectorAt(surface.points, vertex));
      renumbered[vertex] = -1;
    });
    return {
      surface: { dimension: 3, points, facets, closed: group.every(({ open }) => open.length === 0) },
      given: members.length,
      turned: members.reduce((sum, facet) => sum + turned[facet], 0),
    };
  });
}
