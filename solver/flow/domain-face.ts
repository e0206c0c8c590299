import type { Boundary } from '../case/schema.ts';
import type { PlacedBody } from '../geometry/types.ts';
import { type Expression, lift, product, type View } from '../kernels/expression.ts';
import type { Kernel, Store } from '../kernels/kernel.ts';
import { besideFace, type Field, ownBox } from '../kernels/layout.ts';
import type { Parameter } from '../kernels/program.ts';
import { gapAfter } from '../mesh/grid.ts';
import { BoundaryValue } from './boundary-value.ts';
import type { FlowFields } from './fields.ts';
import { openShare } from './opening.ts';

/** One face of the domain, and the kernels that impose its condition. They loop over the cells next to the face. */
export class DomainFace {
  readonly type: Boundary['type'];
  /** As in `FACE_NAMES`. */
  readonly index: number;
  readonly axis: number;
  /** 1 on the high side, -1 on the low. */
  readonly outward: number;
  /** Width of the cells next to the face. */
  readonly depth: number;
  /** Of an inlet or a wall, by component. */
  readonly values: BoundaryValue[];
  /** At an outlet: the share of the way to the values inside that those on the face move in a stage. */
  readonly carried: Parameter;
  /** The index of the cells next to the face, and the share of each that bodies leave open. */
  readonly cell: number;
  readonly open: Expression;
  private readonly fields: FlowFields;

  constructor(fields: FlowFields, bodies: readonly PlacedBody[], boundary: Boundary, axis: number, side: number) {
    const { grid, program } = fields;
    this.fields = fields;
    this.type = boundary.type;
    this.index = 2 * axis + side;
    this.axis = axis;
    this.outward = side ? 1 : -1;
    this.cell = side * (grid.axes[axis].cells - 1);
    this.depth = grid.axes[axis].widths[this.cell];
    const isOpen = boundary.type === 'inlet' || boundary.type === 'outlet';
    this.open = isOpen ? openShare(fields, bodies, axis, side, boundary.type === 'outlet') : lift(1);
    const given =
      boundary.type === 'inlet' || boundary.type === 'wall' ? (boundary.velocity ?? grid.axes.map(() => 0)) : [];
    this.values = given.map(
      (source, component) =>
        new BoundaryValue(fields, boundary.type === 'wall' && component === axis ? 0 : source, component, axis, side),
    );
    this.carried = program.parameter();
  }

  /** Ghosts are filled along x, then y, then z; each takes in the ghosts of those before it, and so edges are filled. */
  private kernel(name: string, stores: Store[]): Kernel {
    const { layout, program } = this.fields;
    const box = ownBox(layout, (axis) => {
      if (axis === this.axis) return [this.cell, this.cell + 1];
      return axis < this.axis ? [-1, layout.cells[axis] + 1] : [0, layout.cells[axis]];
    });
    return program.kernel({ name: `${this.type} ${name}`, ...box, stores });
  }

  /** A kernel whose one total is the integral of `value` over the face. */
  private integral(name: string, value: Expression): Kernel {
    const { layout, program, metrics } = this.fields;
    const area = product(metrics.axes, (axis) => (axis === this.axis ? 1 : metrics.width[axis]));
    return program.kernel({
      name: `${this.type} ${name}`,
      ...besideFace(layout, this.index),
      totals: [{ combine: 'sum', value: value.times(area) }],
    });
  }

  /** The normal component on the face itself. */
  private through(vector: Field[]): View {
    return vector[this.axis].here.shift(this.axis, this.outward > 0 ? 0 : -1);
  }

  private ghost({ here }: Field): View {
    return here.shift(this.axis, this.outward);
  }

  private wrapped(field: Field): Store {
    const ghost = this.ghost(field);
    return [ghost, ghost.shift(this.axis, -this.outward * this.fields.layout.cells[this.axis])];
  }

  /** du/dt + c du/dn = 0, upwind and implicit. */
  private convected(value: View): Expression {
    return value.plus(value.shift(this.axis, -this.outward).minus(value).times(this.carried));
  }

  /** Sets the predicted flow through the face. */
  setThroughFlow(): Kernel[] {
    const { predicted, velocity } = this.fields;
    if (this.type === 'periodic')
      return this.outward < 0 ? [this.kernel('through-flow', [this.wrapped(predicted[this.axis])])] : [];
    const value =
      this.type === 'outlet' ? this.convected(this.through(velocity)) : (this.values[this.axis]?.expression ?? lift(0));
    return [this.kernel('through-flow', [[this.through(predicted), value.times(this.open)]])];
  }

  /** For implicit diffusion: what the change of a given velocity over a stage adds to the change of the values beside it. */
  diffuseChange(weight: Expression): Kernel[] {
    const { grid, velocity, predicted } = this.fields;
    const axis = grid.axes[this.axis];
    const stores = this.values.flatMap(({ variesInTime, expression }, component): Store[] => {
      if (!variesInTime || (component === this.axis && axis.cells < 2)) return [];
      const field = velocity[component];
      const [beside, before, link] =
        component === this.axis
          ? [
              this.through(predicted).shift(this.axis, -this.outward),
              this.through(velocity),
              1 / (this.depth * this.innerGap()),
            ]
          : [predicted[component].here, field.here.plus(this.ghost(field)).times(0.5), 2 / this.depth ** 2];
      return [
        [
          beside,
          beside.plus(
            expression
              .times(component === this.axis ? this.open : 1)
              .minus(before)
              .times(weight.times(link)),
          ),
        ],
      ];
    });
    return stores.length > 0 ? [this.kernel('change', stores)] : [];
  }

  /** Between the centres of the two cells nearest the face. */
  private innerGap(): number {
    return gapAfter(this.fields.grid.axes[this.axis], this.outward > 0 ? this.cell - 1 : 0);
  }

  measureOutflow(): Kernel {
    return this.integral('outflow', this.through(this.fields.predicted).times(this.outward));
  }

  addOutflow(speed: Expression): Kernel {
    const through = this.through(this.fields.predicted);
    return this.kernel('balance', [[through, through.plus(speed.times(this.outward).times(this.open))]]);
  }

  measurePressure(): Kernel {
    const { pressure } = this.fields;
    return this.integral('pressure', pressure.here.plus(this.ghost(pressure)).times(0.5).times(this.open));
  }

  measureArea(): Kernel {
    return this.integral('area', this.open);
  }

  /** The ghosts that only repeat the velocity inside. */
  repeatVelocity(): Kernel[] {
    if (this.type !== 'periodic' && this.type !== 'slip') return [];
    const stores = this.fields.velocity.map((field, component) => this.velocityGhost(field, component));
    return [
      this.kernel(
        'velocity',
        stores.filter((_, component) => this.type === 'periodic' || component !== this.axis),
      ),
    ];
  }

  wrapCorrection(): Kernel[] {
    return this.type === 'periodic' && this.outward > 0
      ? [this.kernel('correction', [this.wrapped(this.fields.correction)])]
      : [];
  }

  /** The step never uses it at a wall; it is extended linearly so that probes are second order there. */
  private pressureGhost(): Store {
    const { pressure, grid } = this.fields;
    const axis = grid.axes[this.axis];
    if (this.type === 'periodic') return this.wrapped(pressure);
    const reach = axis.cells > 1 ? this.depth / this.innerGap() : 0;
    const rise = pressure.here.minus(pressure.here.shift(this.axis, -this.outward));
    return [this.ghost(pressure), pressure.here.plus(rise.times(reach))];
  }

  private velocityGhost(field: Field, component: number): Store {
    const { velocity, predicted } = this.fields;
    const ghost = this.ghost(field);
    if (this.type === 'periodic') return this.wrapped(field);
    if (component === this.axis) return [this.through(velocity), this.through(predicted)];
    if (this.type === 'slip') return [ghost, field.here];
    if (this.type === 'outlet') return [ghost, this.convected(ghost)];
    return [ghost, this.values[component].expression.times(2).minus(field.here)];
  }

  fillPressureGhosts(): Kernel {
    return this.kernel('pressure ghosts', [this.pressureGhost()]);
  }

  fillGhosts(): Kernel {
    const velocity = this.fields.velocity.map((field, component) => this.velocityGhost(field, component));
    return this.kernel('ghosts', [...velocity, this.pressureGhost()]);
  }
}
