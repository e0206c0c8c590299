import { withRoom } from '../kernels/growing.ts';
import type { Field, Layout } from '../kernels/layout.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Split } from '../mesh/split.ts';
import type { Cluster, Parcel } from '../team/cluster.ts';
import { Exchange } from '../team/exchange.ts';
import type { Team } from '../team/team.ts';
import { joinTrees, numberTrees } from './forest.ts';
import type { Regions } from './regions.ts';

/** Joins the regions that each rank has found in its own slab, its pieces, into those of the whole grid. */
export class RegionSeams {
  private readonly columns: number;
  /** In a sheet across the split axis. */
  private readonly lines: number;
  private readonly coefficient: Field;
  /** By cell of a sheet, its piece: in this rank's first, and in that beyond its last. */
  private readonly lowest: Float64Array;
  private readonly beyond: Float64Array;
  private readonly exchange: Exchange;
  private readonly own = new Float64Array(1);
  private readonly counts: Float64Array;
  /** Of all ranks together, as `findPlace` last found it. */
  private total = 0;
  private parents = new Int32Array(0);
  /** Pairs of pieces that touch: this rank's, and all. */
  private ownLinks = new Float64Array(0);
  private links = new Float64Array(0);

  constructor(grid: Grid, { cells }: Layout, { axis, rank, bordered }: Split, coefficients: Field[]) {
    const ranks = bordered.length;
    this.columns = cells[0];
    this.lines = axis === 2 ? cells[1] : 1;
    this.coefficient = coefficients[axis];
    [this.lowest, this.beyond] = [0, 1].map(() => new Float64Array(this.columns * this.lines));
    this.counts = new Float64Array(ranks);
    const parcel = (values: Float64Array, peer: number): Parcel[] =>
      grid.axes[axis].periodic || (peer >= 0 && peer < ranks)
        ? [
            {
              peer: (peer + ranks) % ranks,
              store: { values },
              start: 0,
              counts: [values.length, 1, 1],
              strides: [1, 0, 0],
            },
          ]
        : [];
    this.exchange = new Exchange(parcel(this.lowest, rank - 1), parcel(this.beyond, rank + 1));
  }

  /** Where this rank's `count` items begin in a list of all ranks'. */
  private findPlace(cluster: Cluster, count: number): number {
    this.own[0] = count;
    cluster.gather(this.own, this.counts);
    let place = 0;
    this.total = 0;
    for (let rank = 0; rank < cluster.size; rank++) {
      if (rank === cluster.rank) place = this.total;
      this.total += this.counts[rank];
    }
    return place;
  }

  /** Joins this rank's pieces to those of the next, and returns how many numbers that put in `ownLinks`. */
  private linkUpwards(regions: Regions, firstPiece: number): number {
    const { firstRuns, starts, ends, labels } = regions;
    const { values } = this.coefficient.block;
    let used = 0;
    for (let inSheet = 0; inSheet < this.lines; inSheet++) {
      const line = firstRuns.length - 1 - this.lines + inSheet;
      const first = regions.elementOf(line);
      for (let run = firstRuns[line]; run < firstRuns[line + 1]; run++) {
        for (let column = starts[run]; column < ends[run]; column++) {
          const other = this.beyond[inSheet * this.columns + column];
          if (!(values[first + column] > 0 && joinTrees(this.parents, firstPiece + labels[run], other))) continue;
          this.ownLinks = withRoom(this.ownLinks, used + 2);
          this.ownLinks[used++] = firstPiece + labels[run];
          this.ownLinks[used++] = other;
        }
      }
    }
    return used;
  }

  /** Turns labels of this rank's `pieces` into those of regions, and returns how many regions there are. */
  join(alone: Team, regions: Regions, pieces: number): number {
    const cluster = alone.cluster as Cluster;
    const { firstRuns, starts, ends, labels } = regions;
    const firstPiece = this.findPlace(cluster, pieces);
    const allPieces = this.total;
    this.parents = withRoom(this.parents, allPieces);
    for (let piece = 0; piece < allPieces; piece++) this.parents[piece] = piece;
    for (let line = 0; line < this.lines; line++) {
      for (let run = firstRuns[line]; run < firstRuns[line + 1]; run++)
        this.lowest.fill(firstPiece + labels[run], line * this.columns + starts[run], line * this.columns + ends[run]);
    }
    this.exchange.run(alone);

    const used = this.linkUpwards(regions, firstPiece);
    const place = this.findPlace(cluster, used);
    this.links = withRoom(this.links, this.total).fill(0);
    for (let entry = 0; entry < used; entry++) this.links[place + entry] = this.ownLinks[entry];
    cluster.sum(this.links, this.total);
    for (let entry = 0; entry < this.total; entry += 2)
      joinTrees(this.parents, this.links[entry], this.links[entry + 1]);

    const count = numberTrees(this.parents, allPieces);
    const runs = firstRuns[firstRuns.length - 1];
    for (let run = 0; run < runs; run++) labels[run] = this.parents[firstPiece + labels[run]];
    return count;
  }
}
