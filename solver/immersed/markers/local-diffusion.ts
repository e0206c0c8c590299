import type { FlowFields } from '../../flow/fields.ts';
import { factorise, type LineFactors, type LineOperator, lineOperator } from '../../flow/line-operator.ts';
import { allocateField, type Field, type Layout } from '../../kernels/layout.ts';
import type { Transfer } from './transfer.ts';

/** Within the longest implicit step, a force's effect falls to a third with each cell. */
const MARGIN = 5;

interface Line {
  whole: LineOperator;
  /** The same within the window, with nothing flowing out of its ends. */
  part: LineOperator;
  factors: LineFactors;
}

/** The implicit diffusion H^-1 of one component's marker forces, worked out only in a box round the markers. */
export class LocalDiffusion {
  readonly field: Field;
  private readonly layout: Layout;
  private readonly transfer: Transfer;
  private readonly lines: Line[];
  private readonly first = new Int32Array(3);
  private readonly counts = Int32Array.of(1, 1, 1);

  constructor({ spec, program, grid, layout }: FlowFields, transfer: Transfer, component: number) {
    this.field = allocateField(program, layout);
    this.layout = layout;
    this.transfer = transfer;
    this.lines = grid.axes.map(({ cells }, axis) => {
      const list = (): Float64Array => new Float64Array(cells);
      return {
        whole: lineOperator(spec, grid, component, axis),
        part: { lower: list(), upper: list(), held: list(), periodic: false },
        factors: { scale: list(), carry: list(), back: list() },
      };
    });
  }

  /** Follows the markers, and factorises 1 - weight L along each axis of the box. */
  prepare(weight: number): void {
    for (let axis = 0; axis < this.lines.length; axis++) {
      const { whole, part, factors } = this.lines[axis];
      const { offsets } = this.transfer.reaches[axis];
      const stride = this.layout.strides[axis];
      let [low, high] = [offsets[0], offsets[0]];
      for (let entry = 0; entry < offsets.length; entry++) {
        low = Math.min(low, offsets[entry]);
        high = Math.max(high, offsets[entry]);
      }
      const first = Math.max(0, low / stride - MARGIN);
      const count = Math.min(this.layout.cells[axis], high / stride + MARGIN + 1) - first;
      for (let row = 0; row < count; row++) {
        part.lower[row] = row > 0 ? whole.lower[first + row] : 0;
        part.upper[row] = row < count - 1 ? whole.upper[first + row] : 0;
        part.held[row] = whole.held[first + row];
      }
      factorise(part, weight, count, factors);
      this.first[axis] = first;
      this.counts[axis] = count;
    }
  }

  /** The element at which a row of the box begins. */
  private rowStart(row: number, plane: number): number {
    const { origin, strides } = this.layout;
    return origin + this.first[0] + (this.first[1] + row) * strides[1] + (this.first[2] + plane) * strides[2];
  }

  private sweep(axis: number): void {
    const { values } = this.field.block;
    const { scale, carry, back } = this.lines[axis].factors;
    const { counts } = this;
    const stride = this.layout.strides[axis];
    for (let plane = 0; plane < counts[2]; plane++) {
      for (let row = 0; row < counts[1]; row++) {
        const start = this.rowStart(row, plane);
        for (let column = 0; column < counts[0]; column++) {
          const along = axis === 0 ? column : axis === 1 ? row : plane;
          values[start + column] =
            scale[along] * values[start + column] + carry[along] * values[start + column - stride];
        }
      }
    }
    for (let plane = counts[2] - 1; plane >= 0; plane--) {
      for (let row = counts[1] - 1; row >= 0; row--) {
        const start = this.rowStart(row, plane);
        for (let column = counts[0] - 1; column >= 0; column--) {
          values[start + column] +=
            back[axis === 0 ? column : axis === 1 ? row : plane] * values[start + column + stride];
        }
      }
    }
  }

  /** Leaves H^-1 S of the impulses in the box of `field`. */
  respond(impulses: Float64Array): void {
    const { values } = this.field.block;
    const { counts } = this;
    for (let plane = 0; plane < counts[2]; plane++) {
      for (let row = 0; row < counts[1]; row++)
        values.fill(0, this.rowStart(row, plane), this.rowStart(row, plane) + counts[0]);
    }
    this.transfer.spread(impulses, values);
    for (let axis = 0; axis < this.lines.length; axis++) this.sweep(axis);
  }

  addTo({ block }: Field): void {
    const { values } = this.field.block;
    const { counts } = this;
    for (let plane = 0; plane < counts[2]; plane++) {
      for (let row = 0; row < counts[1]; row++) {
        const start = this.rowStart(row, plane);
        for (let element = start; element < start + counts[0]; element++) block.values[element] += values[element];
      }
    }
  }
}
