import { compileFormula, type Formula, type FormulaSource } from '../case/formula.ts';
import { type Expression, INDEX_NAMES, indices, lift, type Strides } from '../kernels/expression.ts';
import { type Member, type Range, shareStart } from '../kernels/kernel.ts';
import { type Layout, ownCells } from '../kernels/layout.ts';
import type { Block } from '../kernels/program.ts';
import type { FlowFields } from './fields.ts';
import { intoDomain, nodesOf } from './nodes.ts';

/** How many places and times are tried to find the largest value of an expression. */
const PEAK_SAMPLES = { places: 200, times: 211 };

export interface Peaks {
  speed: number;
  acceleration: number;
}

/** One velocity component on a face of the domain: a constant, a number that follows time, or a value per node. */
export class BoundaryValue {
  readonly expression: Expression;
  readonly variesInTime: boolean;
  private readonly formula: Formula;
  private readonly block: Block | null = null;
  /** Coordinates of the face's nodes along each axis, ghosts included; a single one across the face. */
  private readonly nodes: Float64Array[];
  private readonly count: number;
  /** The nodes that this rank reads. */
  private readonly own: Range;
  private readonly at = new Float64Array(4);

  constructor(
    { program, grid, layout }: Pick<FlowFields, 'program' | 'grid'> & { layout?: Layout },
    source: FormulaSource | Formula,
    component: number,
    axis: number,
    side: number,
  ) {
    this.formula = typeof source === 'object' ? source : compileFormula(source);
    const { variesInSpace, variesInTime } = this.formula;
    this.variesInTime = variesInTime;
    this.nodes = grid.axes.map((along, index) => {
      if (index === axis || !variesInSpace) return Float64Array.of(along.faces[side * along.cells]);
      const nodes = nodesOf(along, index === component);
      return Float64Array.from({ length: along.cells + 2 }, (_, node) =>
        intoDomain(along, nodes[Math.min(node, nodes.length - 1)]),
      );
    });
    const strides: Strides = {};
    let firstCell = 0;
    this.count = 1;
    for (const [index, { length }] of this.nodes.entries()) {
      if (length === 1) continue;
      strides[INDEX_NAMES[index]] = this.count;
      firstCell += this.count;
      this.count *= length;
    }
    const sheets = this.nodes[grid.dimension - 1].length;
    const [first, end] = layout?.split && sheets > 1 ? ownCells(layout, layout.split.axis) : [0, sheets - 2];
    this.own = [(first * this.count) / sheets, ((end + 2) * this.count) / sheets];
    if (variesInSpace || variesInTime) this.block = program.allocate(this.count);
    this.expression = this.block?.view(strides, firstCell) ?? lift(this.valueAt(0, 0));
  }

  private valueAt(node: number, time: number): number {
    let rest = node;
    for (let axis = 0; axis < this.nodes.length; axis++) {
      const { length } = this.nodes[axis];
      this.at[axis] = this.nodes[axis][rest % length];
      rest = Math.floor(rest / length);
    }
    this.at[3] = time;
    return this.formula.evaluate(this.at);
  }

  /** Evaluates this thread's share of the nodes. */
  update({ rank, size }: Member, time: number): void {
    if (!this.block) return;
    const { own } = this;
    const end = own[0] + shareStart(own[1] - own[0], rank + 1, size);
    for (let node = own[0] + shareStart(own[1] - own[0], rank, size); node < end; node++)
      this.block.values[node] = this.valueAt(node, time);
  }

  /** The largest speed and acceleration found on the face from time 0 to `end`. */
  peaks(end: number): Peaks {
    const places = Math.min(this.count, PEAK_SAMPLES.places);
    const instant = 1e-7 * end;
    const peaks = { speed: 0, acceleration: 0 };
    for (const moment of indices(this.variesInTime ? PEAK_SAMPLES.times : 1)) {
      // The times are uneven, so that they cannot all fall on the zeros of an oscillation, and none on a round number.
      const time = end * ((moment + Math.SQRT1_2) / PEAK_SAMPLES.times) ** 2;
      for (const place of indices(places)) {
        const node = shareStart(this.count, place, places);
        const value = this.valueAt(node, time);
        peaks.speed = Math.max(peaks.speed, Math.abs(value) || 0);
        peaks.acceleration = Math.max(
          peaks.acceleration,
          Math.abs(this.valueAt(node, time + instant) - value) / instant || 0,
        );
      }
    }
    return peaks;
  }
}
