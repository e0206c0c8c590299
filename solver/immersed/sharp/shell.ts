import { indices } from '../../kernels/expression.ts';
import { withRoom } from '../../kernels/growing.ts';
import { PAD } from '../walls/node-lattice.ts';
import type { HeldNodes } from './held-nodes.ts';
import { SHELL, type Site, SOLVED } from './site.ts';

/** What the shell knows of each node, as offsets into its `values`. `ARM` takes three. */
export const [VOLUME, AREA, SOLID_SHARE, MATERIAL, GAIN, CHANGE, HEIGHT, CARRIED, LOWER_AREA, UPPER_AREA, ARM] =
  indices(11);
export const STRIDE = ARM + 3;

/** The held nodes of one component that the flow can reach through any stencil. Their momentum balance gives the loads. */
export class Shell {
  readonly held: HeldNodes;
  count = 0;
  /** Its place in the list of held nodes. */
  nodes = new Int32Array(0);
  /**
   * The node's volume and its face's area; how much of that volume is the body's; the velocity of its material
   * there, what that gains, and how it changes at the node; the height above the wall; the velocity that the wall carries through the face; the areas on which
   * the pressures below and above act; and its place from the body's origin.
   */
  values = new Float64Array(0);
  /** Room for a change of velocity at each node, on its way to `ShellLoads.addImpulses`. */
  gains = new Float64Array(0);
  private readonly index = new Int32Array(3);
  private readonly sliding = new Float64Array(3);

  constructor(held: HeldNodes) {
    this.held = held;
  }

  private touchesFluid(element: number, index: Int32Array): boolean {
    const { lattice, sides } = this.held;
    for (let link = 0; link < 2 * lattice.dimension; link++) {
      const neighbour = lattice.neighbour(element, index, link);
      if (neighbour >= 0 && sides.solids[neighbour] === 0) return true;
    }
    return false;
  }

  add({ query, index, component, solid, height, normal, walls }: Site, node: number): void {
    const { lattice, levels, elements } = this.held;
    const wall = walls.list[query.body];
    // Under the last level of a body that deforms, the velocity is not the wall's.
    if (wall.deforms && levels[elements[node]] === SHELL) return;
    this.nodes = withRoom(this.nodes, this.count + 1);
    this.values = withRoom(this.values, STRIDE * (this.count + 1));
    this.gains = withRoom(this.gains, this.count + 1);
    const { values } = this;
    const first = STRIDE * this.count;
    this.nodes[this.count++] = node;
    values[first + VOLUME] = lattice.volumeOf(index);
    values[first + AREA] = values[first + VOLUME] / lattice.extents[component][index[component] + PAD];
    values[first + GAIN] = query.gain[component];
    values[first + CHANGE] = query.change[component];
    values[first + HEIGHT] = query.facet >= 0 ? height : 0;
    values[first + MATERIAL] = query.velocity[component] - query.sliding[component];
    values[first + CARRIED] = values[first + MATERIAL];
    values[first + SOLID_SHARE] = solid ? 1 : 0;
    for (let axis = 0; axis < 3; axis++) values[first + ARM + axis] = query.arm[axis];
    if (query.facet < 0) return;
    if (wall.sliding.length > 0) {
      walls.findSliding(query.body, query.point, this.sliding);
      values[first + CARRIED] += this.sliding[component];
    }
    if (!solid || !this.touchesFluid(elements[node], index)) return;
    // The first solid layer stands for all of the body up to the wall, so the volume changes smoothly as that moves.
    let layer = 0;
    for (let axis = 0; axis < lattice.dimension; axis++)
      layer = Math.max(layer, Math.abs(normal[axis]) * lattice.extents[axis][index[axis] + PAD]);
    values[first + SOLID_SHARE] = 0.5 + Math.min(1, -height / layer);
  }

  /** A cell's pressure counts where its far face is solved, or where fluid lies between the node and another body or the domain's end. */
  findExposure(): void {
    const { values, index } = this;
    const { lattice, levels, holders, elements, sides } = this.held;
    for (let slot = 0; slot < this.count; slot++) {
      const element = elements[this.nodes[slot]];
      const isWet = sides.solids[element] === 0;
      lattice.indexOf(element, index);
      for (let side = 0; side < 2; side++) {
        const far = lattice.innerNeighbour(element, index, 2 * lattice.component + side);
        const isExposed =
          far < 0
            ? isWet
            : levels[far] === SOLVED || (holders[far] !== holders[element] && (isWet || sides.solids[far] === 0));
        values[STRIDE * slot + LOWER_AREA + side] = isExposed ? values[STRIDE * slot + AREA] : 0;
      }
    }
  }
}
