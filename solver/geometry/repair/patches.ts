import { facetArea, facetCount } from '../surface.ts';
import { mateOf } from '../topology.ts';
import type { Linked } from './seams.ts';

/** Facets that are joined across edges with exactly two sides. */
export interface Patch {
  facets: Uint32Array;
  area: number;
  /** Its sides on open edges, and on edges that more than two triangles share. */
  open: number[];
  branching: number[];
}

export interface Patches {
  patches: Patch[];
  patchOf: Int32Array;
  /** 1 for the facets that must be turned over to agree with most of their patch. */
  turned: Uint8Array;
}

export const facetOfSide = (side: number): number => Math.floor(side / 3);

/** All the sides on the same edge as `side`. */
export function sidesRound(ring: Uint32Array, side: number): number[] {
  const sides = [side];
  for (let next = ring[side]; next !== side; next = ring[next]) sides.push(next);
  return sides;
}

/** For each side, how many share its edge. */
export function edgeValences(ring: Uint32Array): Uint32Array {
  const valences = new Uint32Array(ring.length);
  for (let side = 0; side < ring.length; side++) {
    if (valences[side] > 0) continue;
    let count = 1;
    for (let next = ring[side]; next !== side; next = ring[next]) count++;
    for (let next = side; valences[next] === 0; next = ring[next]) valences[next] = count;
  }
  return valences;
}

/** Floods each patch. Neighbours agree when they run their shared edge in opposite directions. */
export function findPatches({ surface, ring }: Linked): Patches {
  const count = facetCount(surface);
  const patchOf = new Int32Array(count).fill(-1);
  const turned = new Uint8Array(count);
  const queue = new Uint32Array(count);
  const patches: Patch[] = [];
  let tail = 0;
  for (let seed = 0; seed < count; seed++) {
    if (patchOf[seed] >= 0) continue;
    const start = tail;
    const [open, branching]: number[][] = [[], []];
    let [area, turnedArea] = [0, 0];
    patchOf[seed] = patches.length;
    queue[tail++] = seed;
    for (let head = start; head < tail; head++) {
      const facet = queue[head];
      const size = facetArea(surface, facet);
      area += size;
      turnedArea += turned[facet] * size;
      for (let side = 3 * facet; side < 3 * facet + 3; side++) {
        const mate = mateOf(ring, side);
        if (mate < 0) (ring[side] === side ? open : branching).push(side);
        if (mate < 0 || patchOf[facetOfSide(mate)] >= 0) continue;
        patchOf[facetOfSide(mate)] = patches.length;
        turned[facetOfSide(mate)] = turned[facet] ^ Number(surface.facets[side] === surface.facets[mate]);
        queue[tail++] = facetOfSide(mate);
      }
    }
    const facets = queue.subarray(start, tail);
    if (turnedArea > area / 2) for (const facet of facets) turned[facet] ^= 1;
    patches.push({ facets, area, open, branching });
  }
  return { patches, patchOf, turned };
}
