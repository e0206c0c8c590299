import { CENTRED } from '../../flow/nodes.ts';
import type { FreeSurface } from '../../free-surface/free-surface.ts';
import { withRoom } from '../../kernels/growing.ts';
import type { Field } from '../../kernels/layout.ts';
import type { Team } from '../../team/team.ts';
import type { MethodContext } from '../method.ts';
import { type NodeLattice, PAD } from '../walls/node-lattice.ts';
import { Sides } from '../walls/sides.ts';
import { WallBoxes } from '../walls/wall-boxes.ts';
import { LEAN, Walls } from '../walls/walls.ts';
import { Sounding } from './sounding.ts';

/** How a body holds a cell: not at all; so that the surface must be carried into it; or with all its faces too. */
export const [FREE, COVERED, CLOSED] = [0, 1, 2];
/** In cells: no face of a cell this deep has any fluid. */
const CLOSED_DEPTH = 1;

/** The cells in and beside the bodies, and the share of each that is open to the fluids. Each thread lists its own. */
export class SolidCells {
  readonly lattice: NodeLattice;
  /** By element, for all threads. */
  readonly grades: Int8Array;
  count = 0;
  elements = new Int32Array(0);
  /** What `walk` last found: its element, its cells and metres along the axis from the start. */
  readonly donor = { element: 0, cells: 0, offset: 0.5 };
  private readonly team: Team;
  private readonly open: Field;
  private readonly walls: Walls;
  private readonly boxes: WallBoxes;
  private readonly sides: Sides;
  private readonly sounding: Sounding;
  private readonly cover: number;
  private readonly place = new Int32Array(3);

  /** Cells whose centres are less than `cover` cells above a wall count as covered. */
  constructor(context: MethodContext, surface: FreeSurface, cover: number) {
    const { flow, shared, setup } = context;
    this.team = flow.team;
    this.open = surface.open as Field;
    this.cover = cover;
    this.walls = new Walls(context, LEAN);
    this.boxes = new WallBoxes(this.walls, setup.grid, 2);
    this.sides = new Sides(context, this.walls, this.boxes, CENTRED);
    this.lattice = this.sides.lattice;
    this.sounding = new Sounding(this.walls, Math.max(cover, CLOSED_DEPTH));
    this.grades = shared.bytes(flow.fields.layout.length);
  }

  get moves(): boolean {
    return this.walls.moves;
  }

  private readonly consider = (element: number, index: Int32Array): void => {
    this.sounding.measure(this.sides, element, index);
    const { height } = this.sounding;
    if (height >= Math.max(this.cover, 0.5)) return;
    this.elements = withRoom(this.elements, this.count + 1);
    this.elements[this.count++] = element;
    this.open.block.values[element] = this.sounding.open;
    this.grades[element] = height < -CLOSED_DEPTH ? CLOSED : height < this.cover ? COVERED : FREE;
  };

  /** Every thread calls this. */
  find(time: number): void {
    const { sides, boxes } = this;
    const open = this.open.block.values;
    this.team.barrier();
    for (let cell = 0; cell < this.count; cell++) {
      open[this.elements[cell]] = 1;
      this.grades[this.elements[cell]] = FREE;
    }
    this.count = 0;
    this.walls.moveTo(time);
    sides.clear();
    boxes.find();
    sides.find();
    boxes.visitOnce(this.lattice, this.consider);
    this.team.barrier();
  }

  /** Looks along a link from a cell, for `most` cells, for the first whose grade is below `grade`. */
  walk(element: number, index: Int32Array, link: number, grade: number, most: number): boolean {
    const { lattice, place, donor } = this;
    const axis = link >> 1;
    const step = 2 * (link & 1) - 1;
    const places = lattice.places[axis];
    for (let other = 0; other < 3; other++) place[other] = index[other];
    donor.element = element;
    donor.offset = 0;
    for (donor.cells = 1; donor.cells <= Math.min(most, lattice.end[axis]); donor.cells++) {
      donor.element = lattice.neighbour(donor.element, place, link);
      if (donor.element < 0) return false;
      donor.offset += places[place[axis] + step + PAD] - places[place[axis] + PAD];
      if (this.grades[donor.element] < grade) return true;
      place[axis] = lattice.wrapped[axis][place[axis] + step + PAD];
    }
    return false;
  }
}
