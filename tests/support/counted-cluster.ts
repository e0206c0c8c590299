const bytesIn = (parcels) =>
  parcels.reduce(
    (total, { store, counts }) => total + store.values.BYTES_PER_ELEMENT * counts[0] * counts[1] * counts[2],
    0,
  );

/** A cluster that counts what this rank sends through another. Parcels to itself are left out, and `isFar` tells the peers on other machines. */
export function counted(cluster, isFar = (_peer) => false) {
  const traffic = { messages: 0, bytes: 0, farBytes: 0, collectives: 0, collectiveBytes: 0 };
  const { rank, size } = cluster;
  return {
    ...{ rank, size, traffic },
    sum(values, count = values.length) {
      traffic.collectives += Math.sign(count);
      traffic.collectiveBytes += 8 * count;
      cluster.sum(values, count);
    },
    gather(own, all, count = own.length) {
      traffic.collectives += Math.sign(count);
      traffic.collectiveBytes += 8 * count * size;
      cluster.gather(own, all, count);
    },
    plan(sent, received) {
      const deliver = cluster.plan(sent, received);
      const leaving = sent.filter(({ peer }) => peer !== rank);
      const [bytes, farBytes] = [leaving, leaving.filter(({ peer }) => isFar(peer))].map(bytesIn);
      return () => {
        traffic.messages += leaving.length;
        traffic.bytes += bytes;
        traffic.farBytes += farBytes;
        deliver();
      };
    },
  };
}

/** One rank of many, with nobody to talk to. Its flow is nonsense, but its work and its messages are a real rank's. */
export const lonely = (rank, size) => ({
  ...{ rank, size },
  sum() {},
  gather(own, all, count = own.length) {
    for (let entry = 0; entry < count * size; entry++) all[entry] = own[entry % count];
  },
  plan: () => () => {},
});
