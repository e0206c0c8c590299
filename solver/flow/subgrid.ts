// Large-eddy simulation: the scales under the cell size act as a stress 2 nu_t S, with nu_t = (C cell)^2 times a rate.

import { boundariesOf } from '../case/schema.ts';
import type { SubgridModel } from '../case/transport-schema.ts';
import {
  backwardDifference,
  type Expression,
  INDEX_NAMES,
  indices,
  lift,
  product,
  sum,
} from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import { allCells, allocateField, type Field } from '../kernels/layout.ts';
import { runTogether, type Team } from '../team/team.ts';
import { type FlowFields, viewsOf } from './fields.ts';
import { Ghosts } from './ghosts.ts';
import type { Metrics } from './metrics.ts';
import { CENTRED } from './nodes.ts';
import { centred, type FaceVector, gradient, viscousStress } from './operators.ts';

/** Always three by three: a 2D flow is a 3D one that does not vary along z. */
type Tensor = Expression[][];

const SPACE = indices(3);
/** Keeps a fluid at rest from dividing zero by zero. */
const TINY = 1e-30;

const tensor = (entry: (row: number, column: number) => Expression): Tensor =>
  SPACE.map((row) => SPACE.map((column) => entry(row, column)));

/** Of the symmetric part, less `isotropic` on its diagonal. */
export const symmetricSquare = (values: Tensor, isotropic: Expression = lift(0)): Expression =>
  sum(SPACE, (row) => {
    const across = values[row][(row + 1) % 3].plus(values[(row + 1) % 3][row]);
    return values[row][row].minus(isotropic).squared().plus(across.squared().times(0.5));
  });

/** du_row / dx_column at the cell's centre. */
export const velocityGradient = (metrics: Metrics, velocity: FaceVector): Tensor =>
  tensor((row, column) => {
    if (Math.max(row, column) >= velocity.length) return lift(0);
    if (row === column) return backwardDifference(velocity[row], row).times(metrics.inverseWidth[row]);
    const onFace = gradient(metrics, centred(velocity, row), column);
    return onFace.plus(onFace.shift(column, -1)).times(0.5);
  });

const RATES: Record<SubgridModel['type'], (slopes: Tensor) => Expression> = {
  /** sqrt(2 S:S) */
  smagorinsky: (slopes) => symmetricSquare(slopes).times(2).sqrt(),

  /** Nicoud and Ducros (1999): (D:D)^(3/2) / ((S:S)^(5/2) + (D:D)^(5/4)), D the traceless symmetric part of the gradient squared. */
  wale(slopes) {
    // Sixth powers of the gradient would leave the range of single precision, so its size is taken out first.
    const size = sum(slopes.flat(), (slope) => slope.squared())
      .plus(TINY)
      .sqrt();
    const scaled = tensor((row, column) => slopes[row][column].times(lift(1).over(size)));
    const squared = tensor((row, column) => sum(SPACE, (inner) => scaled[row][inner].times(scaled[inner][column])));
    const strain = symmetricSquare(scaled);
    const swirl = symmetricSquare(squared, sum(SPACE, (axis) => squared[axis][axis]).times(1 / 3));
    const root = swirl.sqrt();
    const below = strain.squared().times(strain.sqrt()).plus(swirl.times(root.sqrt())).plus(TINY);
    return size.times(swirl.times(root).over(below));
  },
};

/** The force of the eddy viscosity on one component. */
export function eddyStress(
  metrics: Metrics,
  velocity: FaceVector,
  viscosity: Expression,
  component: number,
): Expression {
  const pair = viscosity.plus(viscosity.shift(component, 1));
  return viscousStress(metrics, velocity, component, viscosity, (axis) => pair.plus(pair.shift(axis, 1)).times(0.25));
}

/** The eddy viscosity is found between steps and held through each, so that the step's limit knows it. */
export interface EddyModel {
  /** At cell centres, in m²/s. */
  field: Field;
  /** What the flow carries for it, by the names that frames and checkpoints give them. */
  carried?: Record<string, Field>;
  /** Whenever the flow has been set afresh: at time zero if `starting`, else from a checkpoint. */
  prepare?(team: Team, starting: boolean): void;
  /** After a step of the flow. */
  advance?(team: Team, step: number): void;
  update(team: Team): void;
}

/** Ghosts with which the eddy viscosity on walls is `onWall`. */
export function eddyGhosts(fields: FlowFields, field: Field, onWall: Expression): Ghosts {
  const onFace = (face: number): Expression | null => (boundariesOf(fields.spec)[face].type === 'wall' ? onWall : null);
  return new Ghosts(fields, 'eddy viscosity', [{ field, component: CENTRED, layers: [1, 1], onFace }]);
}

export class Subgrid implements EddyModel {
  readonly field: Field;
  private readonly kernel: Kernel;
  private readonly ghosts: Ghosts;

  constructor(fields: FlowFields, { type, constant }: SubgridModel) {
    const { program, grid, layout, metrics } = fields;
    // The filter's width is the side of a cube, or a square, of the cell's volume.
    const widthSquared = product(metrics.axes.toReversed(), (axis) => {
      const { cells, widths } = grid.axes[axis];
      return program.table(cells, (cell) => widths[cell] ** (2 / grid.dimension)).view({ [INDEX_NAMES[axis]]: 1 });
    });
    const rate = RATES[type](velocityGradient(metrics, viewsOf(fields.velocity)));
    this.field = allocateField(program, layout);
    const { here } = this.field;
    this.kernel = program.kernel({
      name: 'eddy viscosity',
      ...allCells(layout),
      stores: [[here, rate.times(widthSquared).times(constant ** 2)]],
    });
    this.ghosts = eddyGhosts(fields, this.field, lift(0));
  }

  update(team: Team): void {
    runTogether(team, this.kernel);
    this.ghosts.fill(team);
  }
}
