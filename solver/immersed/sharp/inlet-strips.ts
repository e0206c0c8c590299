import type { Case } from '../../case/schema.ts';
import { boundariesOf } from '../../case/schema.ts';
import { withRoom } from '../../kernels/growing.ts';
import { PAD } from '../walls/node-lattice.ts';
import type { HeldCells } from './held-cells.ts';
import { COMPONENT, ELEMENT, FACE, OUTWARD, type Rim } from './rim.ts';

/** In cells. */
const WIDEST_STRIP = 2;

/** What is known of each link, as offsets into `links`. */
export const [RIM_FACE, SIDE, THROUGH] = [0, 1, 2];

/** Where a wall meets an inlet or an outlet, some of the stream passes through the strip of held cells along it. */
export class InletStrips {
  /** By face of the domain. */
  readonly types: string[];
  count = 0;
  /** For each cell of a strip and face of the rim beside it: that face, the domain's face, and the element on that. */
  links = new Int32Array(0);
  /** From the velocity at that element to the link's inflow. */
  factors = new Float64Array(0);
  private readonly rim: Rim;
  private readonly cells: HeldCells;
  private readonly index = new Int32Array(3);

  constructor(spec: Case, rim: Rim, cells: HeldCells) {
    this.rim = rim;
    this.cells = cells;
    this.types = boundariesOf(spec).map(({ type }) => type);
  }

  /** How many solved cells lie that far from the cell at `index`, along the domain's face. */
  private takersAt(distance: number, normal: number): number {
    const { lattice } = this.cells.sides;
    let takers = 0;
    for (let link = 0; link < 2 * lattice.dimension; link++) {
      const cell = lattice.beside(this.index, link >> 1, link & 1 ? distance : -distance);
      if (link >> 1 !== normal && cell >= 0 && this.cells.isActive(cell)) takers++;
    }
    return takers;
  }

  private link(face: number, side: number): void {
    const { index, cells } = this;
    const { faces, shells } = this.rim;
    const axis = faces[face + COMPONENT];
    const normal = side >> 1;
    const { lattice } = cells.sides;
    lattice.indexOf(faces[face + ELEMENT], index);
    if (index[normal] !== (side & 1) * (lattice.end[normal] - 1)) return;
    if (faces[face + OUTWARD] < 0) index[axis]++;
    for (let distance = 1; distance <= WIDEST_STRIP; distance++) {
      index[axis] += faces[face + OUTWARD];
      const cell = lattice.beside(index, 0, 0);
      if (cell < 0 || cells.isActive(cell) || (distance > 1 && this.takersAt(1, normal) > 0)) return;
      const area = lattice.volumeOf(index) / lattice.extents[normal][index[normal] + PAD];
      this.links = withRoom(this.links, 3 * this.count + 3);
      this.factors = withRoom(this.factors, this.count + 1);
      this.links[3 * this.count + RIM_FACE] = face;
      this.links[3 * this.count + SIDE] = side;
      this.links[3 * this.count + THROUGH] = shells[normal].held.lattice.beside(index, normal, (side & 1) - 1);
      this.factors[this.count++] = (side & 1 ? -area : area) / this.takersAt(distance, normal);
    }
  }

  /** After the rim. */
  find(): void {
    const { faces, count } = this.rim;
    this.count = 0;
    for (let side = 0; side < this.types.length; side++) {
      if (this.types[side] !== 'inlet' && this.types[side] !== 'outlet') continue;
      for (let face = 0; face < FACE * count; face += FACE)
        if (faces[face + COMPONENT] !== side >> 1) this.link(face, side);
    }
  }
}
