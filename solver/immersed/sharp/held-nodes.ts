import { withRoom } from '../../kernels/growing.ts';
import type { MethodContext } from '../method.ts';
import type { NodeLattice } from '../walls/node-lattice.ts';
import type { Sides } from '../walls/sides.ts';
import type { SharpRule } from './rule.ts';
import { DEEP, SOLVED } from './site.ts';

/** The nodes of one velocity component whose momentum equation is not solved. Each thread lists its own. */
export class HeldNodes {
  readonly sides: Sides;
  readonly lattice: NodeLattice;
  /** By element, for all threads: the level, and the body that a held node belongs to. */
  readonly levels: Int8Array;
  readonly holders: Int16Array;
  count = 0;
  elements = new Int32Array(0);
  /** The body's velocity at each; near the wall, with its sliding. */
  targets = new Float64Array(0);
  private readonly rule: SharpRule;
  private readonly blocked: Int8Array | null;
  private readonly index = new Int32Array(3);

  constructor({ flow, shared }: MethodContext, sides: Sides, rule: SharpRule, blocked: Int8Array | null) {
    this.sides = sides;
    this.lattice = sides.lattice;
    this.levels = shared.bytes(flow.fields.layout.length);
    this.holders = shared.shorts(flow.fields.layout.length);
    this.rule = rule;
    this.blocked = blocked;
  }

  clear(): void {
    for (let node = 0; node < this.count; node++) this.levels[this.elements[node]] = SOLVED;
    this.count = 0;
  }

  /** Whether a thin wall parts the node from a neighbour in the fluid. */
  private isParted(index: Int32Array): boolean {
    const { sides, lattice } = this;
    for (let link = 0; link < 2 * lattice.dimension; link++) {
      const step = 2 * (link & 1) - 1;
      if (!sides.isCut(index, link >> 1, step)) continue;
      const neighbour = lattice.beside(index, link >> 1, step);
      if (neighbour >= 0 && sides.solids[neighbour] === 0) return true;
    }
    return false;
  }

  /** Lists the node if it is held, as deep for now. */
  readonly consider = (element: number, index: Int32Array): void => {
    const { sides, lattice, blocked, rule } = this;
    if (this.levels[element] !== SOLVED || lattice.inner(index[0], index[1], index[2]) < 0) return;
    const isHeld =
      sides.solids[element] > 0 ||
      (blocked && blocked[element] + blocked[lattice.neighbour(element, index, 2 * lattice.component + 1)] > 0) ||
      rule.holdsNode?.(sides, element, index) ||
      (sides.anyThin && this.isParted(index));
    if (!isHeld) return;
    this.elements = withRoom(this.elements, this.count + 1);
    this.elements[this.count++] = element;
    this.levels[element] = DEEP;
  };

  /** Whether a neighbour along the axes has a level below `level`. */
  touches(element: number, index: Int32Array, level: number): boolean {
    const { lattice, levels } = this;
    for (let link = 0; link < 2 * lattice.dimension; link++) {
      const neighbour = lattice.innerNeighbour(element, index, link);
      if (neighbour >= 0 && levels[neighbour] < level) return true;
    }
    return false;
  }

  /** Whether a node lies next to a face of the domain, whose condition would act on it. */
  isAtEnd(element: number, index: Int32Array): boolean {
    for (let link = 0; link < 2 * this.lattice.dimension; link++) {
      if (this.lattice.neighbour(element, index, link) < 0) return true;
    }
    return false;
  }

  /** Gives `level` to the deep nodes that touch a lower one. */
  deepen(level: number): void {
    const { elements, levels, index } = this;
    for (let node = 0; node < this.count; node++) {
      if (levels[elements[node]] !== DEEP || this.lattice.isAmong(elements[node], levels, level)) continue;
      this.lattice.indexOf(elements[node], index);
      if (this.touches(elements[node], index, level)) levels[elements[node]] = level;
    }
  }
}
