/** Vertices in order along a line. A loop ends with the vertex that it starts with. */
export type Chain = number[];

export const isLoop = (chain: Chain): boolean => chain[0] === chain[chain.length - 1];

/**
 * Joins segments (pairs of vertices) end to end, whichever way each runs; a chain follows its first segment.
 * Chains end where other than two segments meet, and where `breaks` says so.
 */
export function traceChains(
  pairs: ArrayLike<number>,
  breaks: (before: number, vertex: number, after: number) => boolean = () => false,
): Chain[] {
  const endsAt = new Map<number, number[]>();
  for (let end = 0; end < pairs.length; end++) {
    const ends = endsAt.get(pairs[end]);
    if (ends) ends.push(end);
    else endsAt.set(pairs[end], [end]);
  }
  const used = new Uint8Array(pairs.length / 2);
  const follow = (start: number): number[] => {
    const vertices = [pairs[start]];
    for (let end = start; ; ) {
      const ends = endsAt.get(pairs[end]) ?? [];
      const onward = ends[0] === end ? ends[1] : ends[0];
      if (ends.length !== 2 || used[onward >> 1] || breaks(pairs[end ^ 1], pairs[end], pairs[onward ^ 1])) break;
      used[onward >> 1] = 1;
      end = onward ^ 1;
      vertices.push(pairs[end]);
    }
    return vertices;
  };
  const chains: Chain[] = [];
  for (let segment = 0; segment < used.length; segment++) {
    if (used[segment]) continue;
    used[segment] = 1;
    const ahead = follow(2 * segment + 1);
    const behind = follow(2 * segment);
    chains.push(behind.reverse().concat(ahead));
  }
  return chains;
}
