// Union-find in an array that holds each item's parent. A parent never comes after its child.

function rootOf(parents: Int32Array, item: number): number {
  let root = item;
  while (parents[root] !== root) root = parents[root] = parents[parents[root]];
  return root;
}

/** Returns whether they were apart. */
export function joinTrees(parents: Int32Array, first: number, second: number): boolean {
  const firstRoot = rootOf(parents, first);
  const secondRoot = rootOf(parents, second);
  parents[Math.max(firstRoot, secondRoot)] = Math.min(firstRoot, secondRoot);
  return firstRoot !== secondRoot;
}

/** Replaces each parent by the number of its tree, in the order of their first items. Returns how many there are. */
export function numberTrees(parents: Int32Array, items: number): number {
  let trees = 0;
  for (let item = 0; item < items; item++) parents[item] = parents[item] === item ? trees++ : parents[parents[item]];
  return trees;
}
