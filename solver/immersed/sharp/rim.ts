import { withRoom } from '../../kernels/growing.ts';
import type { Regions } from '../../pressure/regions.ts';
import { PAD } from '../walls/node-lattice.ts';
import type { Shell } from './shell.ts';
import { RULED } from './site.ts';

/** What the rim knows of each face, as offsets into its `faces`. */
export const [COMPONENT, ELEMENT, SLOT, REGION, OUTWARD] = [0, 1, 2, 3, 4];
export const FACE = 5;
/** Further regions are pockets of a few cells, whose excess the pressure solver shares out. */
export const MOST_REGIONS = 1024;

/** This thread's closed faces of the cells whose continuity is solved. One between two such cells is listed for each. */
export class Rim {
  count = 0;
  /** The face's component and element, its slot in that shell, the cell's region, and 1 where the cell lies below it or else -1. */
  faces = new Int32Array(0);
  readonly regions: Regions;
  readonly shells: Shell[];
  private readonly index = new Int32Array(3);

  constructor(regions: Regions, shells: Shell[]) {
    this.regions = regions;
    this.shells = shells;
  }

  /** After the plan's rows. */
  find(): void {
    const { index, regions } = this;
    this.count = 0;
    for (let axis = 0; axis < this.shells.length; axis++) {
      const { count, nodes, held } = this.shells[axis];
      for (let slot = 0; slot < count; slot++) {
        const element = held.elements[nodes[slot]];
        if (held.levels[element] !== RULED) continue;
        held.lattice.indexOf(element, index);
        for (let outward = 1; outward >= -1; outward -= 2) {
          const region = regions.of(index[0], index[1], index[2]);
          index[axis] = held.lattice.wrapped[axis][index[axis] + 1 + PAD];
          if (region < 0 || region >= MOST_REGIONS) continue;
          const first = FACE * this.count++;
          this.faces = withRoom(this.faces, first + FACE);
          this.faces[first + COMPONENT] = axis;
          this.faces[first + ELEMENT] = element;
          this.faces[first + SLOT] = slot;
          this.faces[first + REGION] = region;
          this.faces[first + OUTWARD] = outward;
        }
      }
    }
  }
}
