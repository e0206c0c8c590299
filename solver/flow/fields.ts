import type { Case } from '../case/schema.ts';
import type { View } from '../kernels/expression.ts';
import { allocateField, type Field, type Layout, layoutOf } from '../kernels/layout.ts';
import type { Program } from '../kernels/program.ts';
import type { Grid } from '../mesh/grid.ts';
import { evenSplit } from '../mesh/split.ts';
import type { Cluster } from '../team/cluster.ts';
import { type Metrics, metricsOf } from './metrics.ts';

/** The grid and the values on it that results are read from, whichever solver found them. */
export interface SolvedFields {
  spec: Case;
  program: Program;
  grid: Grid;
  layout: Layout;
  velocity: Field[];
  /** Whether each component of the velocity is on its own faces, rather than at the centres. */
  staggered: boolean;
  /** Over density, without the hydrostatic part, and up to a constant. */
  pressure: Field;
  /** Two fields that are free between steps. */
  spare: Field[];
  /** Where the fields hold only this rank's slab. */
  cluster?: Cluster | null;
}

/** What every part of the incompressible solver builds its kernels from. */
export interface FlowFields extends SolvedFields {
  metrics: Metrics;
  /** The velocity of a stage before its projection. */
  predicted: Field[];
  /** The explicit acceleration of the stage before. */
  acceleration: Field[];
  /** The change of pressure that a projection finds. */
  correction: Field;
}

export function allocateFlowFields(
  program: Program,
  spec: Case,
  grid: Grid,
  halo = 1,
  cluster: Cluster | null = null,
): FlowFields {
  const layout = layoutOf(grid, halo, cluster && evenSplit(grid, cluster.rank, cluster.size));
  const scalar = (): Field => allocateField(program, layout);
  const vector = (): Field[] => grid.axes.map(scalar);
  const fields = {
    spec,
    program,
    grid,
    layout,
    cluster,
    metrics: metricsOf(program, grid),
    velocity: vector(),
    pressure: scalar(),
    predicted: vector(),
    acceleration: vector(),
    correction: scalar(),
  };
  return { ...fields, staggered: true, spare: [fields.correction, fields.predicted[0]] };
}

export const viewsOf = (vector: readonly Field[]): View[] => vector.map((field) => field.here);
