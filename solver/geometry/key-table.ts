/** Scrambles three 32-bit integers into one. */
export function hashTriple(first: number, second: number, third: number): number {
  let hash = Math.imul(first, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ second, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ third, 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** The smallest power of two that is at least `count`. */
export const tableSize = (count: number): number => 2 ** Math.ceil(Math.log2(Math.max(count, 2)));

/**
 * For each of `count` items, the first one that equals it. An open-addressed table: a `Map` of millions of keys is
 * ten times slower and larger.
 */
export function firstEqual(
  count: number,
  hashOf: (item: number) => number,
  equal: (first: number, second: number) => boolean,
): Uint32Array {
  const mask = tableSize(1.5 * count) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const firsts = new Uint32Array(count);
  for (let item = 0; item < count; item++) {
    let slot = hashOf(item) & mask;
    while (slots[slot] >= 0 && !equal(slots[slot], item)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) slots[slot] = item;
    firsts[item] = slots[slot];
  }
  return firsts;
}
