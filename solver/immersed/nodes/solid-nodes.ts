import type { FlowFields } from '../../flow/fields.ts';
import type { Flow } from '../../flow/flow.ts';
import type { Stage } from '../../flow/stage.ts';
import { type Member, shareStart } from '../../kernels/kernel.ts';
import { type Axis, gapAfter } from '../../mesh/grid.ts';
import { ForcedNodes } from './forced-nodes.ts';
import type { Solid } from './solid.ts';

/** In cells: heights that differ by less than this are the same. */
const NOTHING = 1e-9;

/** Where bodies meet, two nodes a cell apart are together at least a cell deep in them; less what interpolation rounds off. */
const TOUCHING = -0.5;

/** The most nodes that the solids can cover, wherever they go. */
const capacityFor = (axes: Axis[], solids: readonly Solid[]): number =>
  solids
    .map(({ longestReach }) =>
      axes
        .map(({ cells, widths }, axis) =>
          Math.min(cells, Math.ceil((2 * longestReach[axis]) / Math.min(...widths)) + 1),
        )
        .reduce((product, count) => product * count),
    )
    .reduce((total, count) => total + count);

/** The nodes of one velocity component that the bodies cover. Where bodies overlap, a node is the one's that it lies deepest in. */
export class SolidNodes extends ForcedNodes {
  /** Above the surface, in cells. */
  readonly heights: Float64Array;
  /** The body's velocity at each. */
  readonly targets: Float64Array;
  /**
   * Two for each node, towards the cell below and that above: the area over which the body ends there, at a face of the
   * domain or against another body, rather than in the fluid.
   */
  private readonly dryAreas: Float64Array;
  private readonly fields: FlowFields;
  private readonly member: Member;
  private readonly component: number;
  private readonly solids: readonly Solid[];
  private readonly highest: number;
  /** Along each axis: where the nodes lie, and the indices of those that the current solid can reach. */
  private readonly places: Float64Array[];
  private readonly inReach: Int32Array[];
  /** Along each axis: the length that each node stands for. */
  private readonly extents: Float64Array[];
  private readonly counts = Int32Array.of(1, 1, 1);
  private readonly periods = new Float64Array(3);
  private readonly indices = new Int32Array(3);
  private readonly point = new Float64Array(3);
  private readonly offset = new Float64Array(3);
  private readonly height = new Float64Array(1);
  /** What `ownerOfPoint` leaves: the height above that body. */
  private lowest = 0.5;

  /** `highest` is the height in cells up to which nodes are listed. */
  constructor({ fields, team }: Flow, component: number, solids: readonly Solid[], highest: number) {
    const { axes } = fields.grid;
    const capacity = capacityFor(axes, solids);
    super(capacity);
    this.fields = fields;
    this.member = team;
    this.component = component;
    this.solids = solids;
    this.highest = highest;
    this.heights = new Float64Array(capacity);
    this.targets = new Float64Array(capacity);
    this.dryAreas = new Float64Array(2 * capacity);
    // The flow through a face of the domain is left to its condition.
    this.places = axes.map(({ faces, centres, periodic }, axis) =>
      axis === component ? faces.subarray(1, periodic ? undefined : -1) : centres,
    );
    this.extents = axes.map((along, axis) =>
      along.widths.map((width, cell) => (axis === component ? gapAfter(along, cell) : width)),
    );
    this.inReach = fields.layout.cells.map((cells) => new Int32Array(cells));
    for (const [axis, { faces, cells, periodic }] of axes.entries())
      this.periods[axis] = periodic ? faces[cells] - faces[0] : 0;
  }

  /** Sets one part of `offset`: from the solid's centre to the nearest periodic image of `point`. */
  private measureOffset({ centre }: Solid, axis: number): void {
    const period = this.periods[axis];
    const plain = this.point[axis] - centre[axis];
    this.offset[axis] = period > 0 ? plain - period * Math.round(plain / period) : plain;
  }

  /** The body that covers `point`, or -1. */
  private ownerOfPoint(): number {
    const { solids, height } = this;
    let owner = -1;
    this.lowest = this.highest + 2 * NOTHING;
    for (let body = 0; body < solids.length; body++) {
      for (let axis = 0; axis < 3; axis++) this.measureOffset(solids[body], axis);
      solids[body].findHeight(this.offset, height);
      if (height[0] >= this.lowest - NOTHING) continue;
      this.lowest = height[0];
      owner = body;
    }
    return owner;
  }

  private measureDryAreas(node: number): void {
    const { component, point, solids } = this;
    const axis = this.fields.grid.axes[component];
    const index = this.indices[component];
    for (let side = 0; side < 2; side++) {
      const face = index + 2 * side;
      let isDry = !axis.periodic && (face === 0 || face === axis.cells);
      if (!isDry && solids.length > 1) {
        point[component] = axis.faces[face > axis.cells ? 1 : face];
        const neighbour = this.ownerOfPoint();
        // Two bodies that only come near have fluid between them.
        isDry = neighbour >= 0 && neighbour !== this.bodies[node] && this.lowest + this.heights[node] < TOUCHING;
      }
      this.dryAreas[2 * node + side] = isDry ? this.volumes[node] / this.extents[component][index] : 0;
    }
  }

  /** Lists the node at `indices`, if it is that body's. */
  private consider(body: number): void {
    const { indices, places, arms, component } = this;
    const { layout } = this.fields;
    for (let axis = 0; axis < places.length; axis++) this.point[axis] = places[axis][indices[axis]];
    if (this.ownerOfPoint() !== body) return;
    const solid = this.solids[body];
    const node = this.count++;
    this.elements[node] = layout.origin;
    this.volumes[node] = 1;
    for (let axis = 0; axis < places.length; axis++) {
      this.elements[node] += indices[axis] * layout.strides[axis];
      this.volumes[node] *= this.extents[axis][indices[axis]];
      this.measureOffset(solid, axis);
      arms[3 * node + axis] = this.offset[axis] + solid.centre[axis] - solid.origin[axis];
    }
    const next = (component + 1) % 3;
    const last = (component + 2) % 3;
    this.bodies[node] = body;
    this.heights[node] = this.lowest;
    this.targets[node] =
      solid.velocity[component] + solid.spin[next] * arms[3 * node + last] - solid.spin[last] * arms[3 * node + next];
    this.measureDryAreas(node);
  }

  private findReach(solid: Solid): void {
    const { places, counts, member } = this;
    for (let axis = 0; axis < places.length; axis++) {
      const cells = this.fields.layout.cells[axis];
      const isShared = axis === places.length - 1;
      const end = Math.min(places[axis].length, isShared ? shareStart(cells, member.rank + 1, member.size) : cells);
      counts[axis] = 0;
      for (let index = isShared ? shareStart(cells, member.rank, member.size) : 0; index < end; index++) {
        this.point[axis] = places[axis][index];
        this.measureOffset(solid, axis);
        if (Math.abs(this.offset[axis]) < solid.reach[axis]) this.inReach[axis][counts[axis]++] = index;
      }
    }
  }

  /** From where the solids are now. */
  find(): void {
    const { counts, inReach, indices } = this;
    this.count = 0;
    for (let body = 0; body < this.solids.length; body++) {
      this.findReach(this.solids[body]);
      for (let plane = 0; plane < counts[2]; plane++) {
        indices[2] = inReach[2][plane];
        for (let row = 0; row < counts[1]; row++) {
          indices[1] = inReach[1][row];
          for (let column = 0; column < counts[0]; column++) {
            indices[0] = inReach[0][column];
            this.consider(body);
          }
        }
      }
    }
  }

  /** The nodes' forces also bear the pressure where a body ends dry, which is no load of the fluid's. */
  discountDryPressure({ duration }: Stage, fractions: Float64Array): void {
    const { elements, dryAreas, impulses } = this;
    const { values } = this.fields.pressure.block;
    const stride = this.fields.layout.strides[this.component];
    for (let node = 0; node < this.count; node++) {
      impulses[node] +=
        duration *
        fractions[node] *
        (dryAreas[2 * node] * values[elements[node]] - dryAreas[2 * node + 1] * values[elements[node] + stride]);
    }
  }
}
