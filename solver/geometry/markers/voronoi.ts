import { PointGrid } from '../point-grid.ts';
import type { Vector } from '../types.ts';
import { distance, dot, vectorAt } from '../vector.ts';
import { SAMPLE_WIDTH, type SampleSet } from './samples.ts';

/** Normals with a lower dot product face apart: they belong to the two sides of a thin part or of a narrow gap. */
export const FACING_APART = -0.25;
/** How far a marker looks for its samples, in spacings. */
export const REACH = 1;
/** Cells reach out about 0.7, so a seed may move this far before its last search misses any of its own. */
const DRIFT = 0.25;

/** Points in cell space. A zero normal belongs to every side, as on an edge. */
export interface Seeds {
  positions: Float64Array;
  normals: Float64Array;
}

/** Sums over the samples of each seed: area in cell space and in the world, first moment, and area vector. */
export interface Cells {
  weights: Float64Array;
  areas: Float64Array;
  moments: Float64Array;
  normals: Float64Array;
}

/** The Voronoi diagram of points on a surface, resolved on its samples. */
export class SampleVoronoi {
  readonly samples: SampleSet;
  /** Per sample, the squared distance to its nearest seed; infinite beyond `REACH`. */
  readonly squares: Float64Array;
  private readonly owners: Int32Array;
  private readonly secondSquares: Float64Array;
  private readonly secondOwners: Int32Array;
  private readonly grid: PointGrid;
  private known: { position: Vector; samples: number[] }[] = [];

  constructor(samples: SampleSet) {
    this.samples = samples;
    this.grid = new PointGrid(samples.positions, REACH);
    this.squares = new Float64Array(samples.count);
    this.secondSquares = new Float64Array(samples.count);
    this.owners = new Int32Array(samples.count);
    this.secondOwners = new Int32Array(samples.count);
  }

  /** The samples on a seed's side, within its reach. They are searched for again only once it has moved away. */
  private surroundings(seed: number, position: Vector, [nx, ny, nz]: Vector): number[] {
    const known = this.known[seed];
    if (known && distance(known.position, position) < DRIFT) return known.samples;
    const { normals } = this.samples;
    const samples: number[] = [];
    const found = this.grid.near(position[0], position[1], position[2], REACH);
    for (let slot = 0; slot < found.length; slot++) {
      const sample = found[slot] | 0;
      const facing = nx * normals[3 * sample] + ny * normals[3 * sample + 1] + nz * normals[3 * sample + 2];
      if (facing >= FACING_APART) samples.push(sample);
    }
    this.known[seed] = { position, samples };
    return samples;
  }

  /** Offers a seed the samples round it. */
  claim(seed: number, position: Vector, normal: Vector): void {
    const { squares, owners, secondSquares, secondOwners } = this;
    const { positions } = this.samples;
    const [x, y, z] = position;
    for (const sample of this.surroundings(seed, position, normal)) {
      const dx = positions[3 * sample] - x;
      const dy = positions[3 * sample + 1] - y;
      const dz = positions[3 * sample + 2] - z;
      const square = dx * dx + dy * dy + dz * dz;
      if (square >= secondSquares[sample]) continue;
      const nearest = square < squares[sample];
      secondSquares[sample] = nearest ? squares[sample] : square;
      secondOwners[sample] = nearest ? owners[sample] : seed;
      if (!nearest) continue;
      squares[sample] = square;
      owners[sample] = seed;
    }
  }

  /** Seed k becomes the one that was `order[k]`. */
  renumber(order: readonly number[]): void {
    this.known = order.map((seed) => this.known[seed]);
  }

  assign({ positions, normals }: Seeds): void {
    for (const squares of [this.squares, this.secondSquares]) squares.fill(Infinity);
    for (const owners of [this.owners, this.secondOwners]) owners.fill(-1);
    for (let seed = 0; seed < positions.length / 3; seed++) {
      this.claim(seed, vectorAt(positions, seed), vectorAt(normals, seed));
    }
  }

  /** Gives each sample that is out of every seed's reach to the nearest one, on its own side if there is one. */
  private adoptStrays({ positions, normals }: Seeds): void {
    if (!this.owners.includes(-1)) return;
    const grid = new PointGrid(positions, 2);
    for (let sample = this.owners.indexOf(-1); sample >= 0; sample = this.owners.indexOf(-1, sample + 1)) {
      const [at, normal] = [vectorAt(this.samples.positions, sample), vectorAt(this.samples.normals, sample)];
      const seed = grid.nearest(...at, (other) => dot(vectorAt(normals, other), normal) >= FACING_APART);
      this.owners[sample] = seed < 0 ? grid.nearest(...at) : seed;
    }
  }

  /** A sample on the border of two cells is shared between them, which takes most of the grain out of the sums. */
  cells(seeds: Seeds): Cells {
    this.assign(seeds);
    this.adoptStrays(seeds);
    const { samples, owners, secondOwners } = this;
    const { positions } = seeds;
    const [weights, areas] = [0, 1].map(() => new Float64Array(positions.length / 3));
    const [moments, normals] = [0, 1].map(() => new Float64Array(positions.length));
    const give = (seed: number, sample: number, share: number): void => {
      const weight = share * samples.weights[sample];
      const area = share * samples.areas[sample];
      weights[seed] += weight;
      areas[seed] += area;
      for (let axis = 0; axis < 3; axis++) {
        moments[3 * seed + axis] += weight * samples.positions[3 * sample + axis];
        normals[3 * seed + axis] += area * samples.normals[3 * sample + axis];
      }
    };
    for (let sample = 0; sample < samples.count; sample++) {
      const owner = owners[sample];
      const rival = secondOwners[sample];
      let share = 1;
      if (rival >= 0) {
        let square = 1e-18;
        for (let axis = 0; axis < 3; axis++) square += (positions[3 * owner + axis] - positions[3 * rival + axis]) ** 2;
        const toBorder = (this.secondSquares[sample] - this.squares[sample]) / (2 * Math.sqrt(square));
        share = Math.min(1, 0.5 + toBorder / SAMPLE_WIDTH);
      }
      if (owner >= 0) give(owner, sample, share);
      if (share < 1) give(rival, sample, 1 - share);
    }
    return { weights, areas, moments, normals };
  }
}
