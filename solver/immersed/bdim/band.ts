import { withRoom } from '../../kernels/growing.ts';
import type { RealArray } from '../../kernels/kernel.ts';
import type { Layout } from '../../kernels/layout.ts';

/**
 * What a band knows of each node, as offsets into its `values`:
 *
 * - `WEIGHT`, `MOMENT`: mu0, and mu1 in metres.
 * - `BEND`: the Laplacian over the slope of the profile that the kernel makes of a plain shear.
 * - `TARGET`, `TARGET_SLOPE`, `GAIN`: the body's velocity, its derivative along the normal, and its change in the stage.
 * - `VOLUME`, which is zero where the node does not count in the loads, and `INVERSE_GAP` along the component.
 * - `SLOPE` (three): what multiplies the difference of the two neighbours along each axis, in the normal derivative.
 * - For a wall with slip: `NORMAL` (three), the wall's `NORMAL_SPEED`, and the share `LOAN` of the slip that the node lacks.
 */
export const [
  WEIGHT,
  MOMENT,
  BEND,
  TARGET,
  TARGET_SLOPE,
  GAIN,
  VOLUME,
  INVERSE_GAP,
  NORMAL_SPEED,
  LOAN,
  SLOPE,
  NORMAL,
] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13];
export const STRIDE = 16;

/** This thread's nodes of one velocity component near the walls. */
export class Band {
  count = 0;
  elements = new Int32Array(0);
  bodies = new Int32Array(0);
  values = new Float64Array(0);
  /** x, y, z of each from its body's origin; and of the point on its normal that is clear of the kernel. */
  arms = new Float64Array(0);
  clearPoints = new Float64Array(0);
  /** What each has been given since the loads were last summed. */
  impulses = new Float64Array(0);
  /** Set by `findSlopes`, and then free for what the blend must remember of each node. */
  notes = new Float64Array(0);
  private readonly strides: number[];

  constructor({ strides }: Layout) {
    this.strides = strides;
  }

  /** Returns where the new node's values begin. They are zero. */
  add(element: number, body: number): number {
    const node = this.count++;
    if (node >= this.elements.length) {
      this.elements = withRoom(this.elements, this.count);
      const { length } = this.elements;
      this.bodies = withRoom(this.bodies, length);
      this.values = withRoom(this.values, STRIDE * length);
      this.arms = withRoom(this.arms, 3 * length);
      this.clearPoints = withRoom(this.clearPoints, 3 * length);
      this.impulses = withRoom(this.impulses, length);
      this.notes = withRoom(this.notes, length);
    }
    this.elements[node] = element;
    this.bodies[node] = body;
    for (let entry = STRIDE * node; entry < STRIDE * this.count; entry++) this.values[entry] = 0;
    return STRIDE * node;
  }

  /** Notes d(u - U)/dn at each node. */
  findSlopes(velocity: RealArray): void {
    const { count, elements, values, notes, strides } = this;
    for (let node = 0; node < count; node++) {
      const element = elements[node];
      let slope = -values[STRIDE * node + TARGET_SLOPE];
      for (let axis = 0; axis < 3; axis++)
        slope +=
          values[STRIDE * node + SLOPE + axis] *
          (velocity[element + strides[axis]] - velocity[element - strides[axis]]);
      notes[node] = slope;
    }
  }
}
