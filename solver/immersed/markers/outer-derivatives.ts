import type { FlowFields } from '../../flow/fields.ts';
import { CENTRED, findIndices, nodesOf } from '../../flow/nodes.ts';
import { DELTAS } from '../../geometry/delta.ts';
import type { RealArray } from '../../kernels/kernel.ts';

const WIDTH = DELTAS.peskin.points;
/** Probes lie one and two cells out, so their kernels reach two nodes past the marker's own on either side. */
const PROBES = 2;
const SPAN = WIDTH + 2 * PROBES;

/**
 * One field's derivatives at a marker, from the fluid's side alone. Along each axis a parabola runs through the value at
 * the wall and two probes. The probes use Peskin's kernel without the nodes behind the marker's tangent plane.
 */
export class OuterDerivatives {
  /** Along x, y and z. */
  readonly slopes = new Float64Array(3);
  readonly curvatures = new Float64Array(3);
  /** To be set before `differentiate`. */
  atWall = 0.5;
  private readonly fields: FlowFields;
  private readonly component: number;
  private readonly nodes: Float64Array[];
  /** By axis: where each marker lies among the nodes. */
  private readonly indices: Float64Array[];
  private readonly normal = new Float64Array(3);
  private readonly widths = new Float64Array(3);
  /** The marker's place among the `SPAN` nodes of each axis, and how many of them its own kernel covers. */
  private readonly places = new Float64Array(3);
  private readonly counts = Int32Array.of(WIDTH, WIDTH, 1);
  /** By axis and node: its offset in the field, its part of the height over the plane, and the marker's weight. */
  private readonly offsets = new Int32Array(3 * SPAN);
  private readonly heights = new Float64Array(3 * SPAN);
  private readonly weights = new Float64Array(3 * SPAN);
  /** For each sheet of nodes across the axis in hand: the weighted sum of the values, and that of the weights. */
  private readonly sums = new Float64Array(SPAN);
  private readonly coverages = new Float64Array(SPAN);
  private readonly probed = new Float64Array(PROBES + 1);

  /** `component` is that of a velocity, or `CENTRED` for the pressure. */
  constructor(fields: FlowFields, component: number, markers: number) {
    this.fields = fields;
    this.component = component;
    this.nodes = fields.grid.axes.map((axis, index) => nodesOf(axis, index === component));
    this.indices = fields.grid.axes.map(() => new Float64Array(markers));
    if (fields.grid.dimension === 3) this.counts[2] = WIDTH;
    else this.weights[2 * SPAN + PROBES] = 1;
  }

  private get values(): RealArray {
    return (this.component === CENTRED ? this.fields.pressure : this.fields.velocity[this.component]).block.values;
  }

  /** Finds the markers from `first` up to `end` in the grid. `points` holds x, y, z of each. */
  place(points: Float64Array, first: number, end: number): void {
    const { axes } = this.fields.grid;
    for (let axis = 0; axis < axes.length; axis++)
      findIndices(axes[axis], this.nodes[axis], axis, points, this.indices[axis], first, end);
  }

  moveTo(normals: Float64Array, marker: number): void {
    const { grid, layout } = this.fields;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const { cells, periodic, widths } = grid.axes[axis];
      const place = this.indices[axis][marker];
      const lowest = Math.ceil(place - SPAN / 2) | 0;
      this.normal[axis] = normals[3 * marker + axis];
      this.widths[axis] = widths[Math.max(0, Math.min(lowest + SPAN / 2, cells - 1))];
      this.places[axis] = place - lowest;
      for (let point = 0; point < SPAN; point++) {
        const plain = lowest + point;
        const node = periodic ? ((plain % cells) + cells) % cells : Math.max(0, Math.min(plain, cells - 1));
        this.offsets[axis * SPAN + point] = node * layout.strides[axis];
        this.heights[axis * SPAN + point] = (plain - place) * this.widths[axis] * this.normal[axis];
        this.weights[axis * SPAN + point] = Math.abs(plain - place);
      }
      DELTAS.peskin.weigh(this.weights, axis * SPAN, (axis + 1) * SPAN);
    }
  }

  /** Takes as the wall's value that of the node nearest to the point one cell along the normal: the paper's rule for pressure. */
  readWallOutside(): void {
    let element = this.fields.layout.origin;
    for (let axis = 0; axis < this.nodes.length; axis++)
      element += this.offsets[axis * SPAN + Math.round(this.places[axis] + this.normal[axis])];
    this.atWall = this.values[element];
  }

  private sumSheet(axis: number, sheet: number): void {
    const { offsets, heights, weights, counts, values } = this;
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    const own = axis * SPAN + sheet;
    let sum = 0;
    let coverage = 0;
    for (let row = next * SPAN + PROBES; row < next * SPAN + PROBES + counts[next]; row++) {
      const base = this.fields.layout.origin + offsets[own] + offsets[row];
      for (let column = last * SPAN + PROBES; column < last * SPAN + PROBES + counts[last]; column++) {
        if (heights[own] + heights[row] + heights[column] <= 0) continue;
        sum += weights[row] * weights[column] * values[base + offsets[column]];
        coverage += weights[row] * weights[column];
      }
    }
    this.sums[sheet] = sum;
    this.coverages[sheet] = coverage;
  }

  /** Adds a share of the derivatives that the probes on one side, +1 or -1, give. */
  private addSide(axis: number, side: number, sides: number): void {
    const { probed, weights } = this;
    const first = side > 0 ? PROBES + 1 : 0;
    for (let sheet = first; sheet <= first + WIDTH; sheet++) this.sumSheet(axis, sheet);
    for (let probe = 1; probe <= PROBES; probe++) {
      let sum = 0;
      let coverage = 0;
      for (let point = PROBES; point < PROBES + WIDTH; point++) {
        sum += weights[axis * SPAN + point] * this.sums[point + side * probe];
        coverage += weights[axis * SPAN + point] * this.coverages[point + side * probe];
      }
      probed[probe] = coverage > 0 ? sum / coverage - this.atWall : 0;
    }
    this.slopes[axis] += (side * (4 * probed[1] - probed[2])) / (2 * this.widths[axis] * sides);
    this.curvatures[axis] += (probed[2] - 2 * probed[1]) / (this.widths[axis] ** 2 * sides);
  }

  /** Along an axis that lies in the wall, neither side is the outer one, so both count. */
  differentiate(axis: number): void {
    const outward = Math.abs(this.normal[axis]) < 1e-6 ? 0 : Math.sign(this.normal[axis]) | 0;
    this.slopes[axis] = 0;
    this.curvatures[axis] = 0;
    if (outward >= 0) this.addSide(axis, 1, outward === 0 ? 2 : 1);
    if (outward <= 0) this.addSide(axis, -1, outward === 0 ? 2 : 1);
  }
}
