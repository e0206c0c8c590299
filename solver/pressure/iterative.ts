// div(c grad q) = b by conjugate gradients, preconditioned by multigrid. All but q itself is in single precision, which
// halves the traffic and doubles the lanes. Every few digits the residual is replaced by the true one, found in the
// program's own precision, and so the solution is as exact as that allows.

import {
  backwardDifference,
  type Expression,
  forwardDifference,
  lift,
  sum,
  wherePositive,
} from '../kernels/expression.ts';
import type { Kernel, Store, Total } from '../kernels/kernel.ts';
import { allCells, allocateField, besideFace, type Field, type Layout } from '../kernels/layout.ts';
import type { Parameter, Program } from '../kernels/program.ts';
import { coarsenings } from '../mesh/coarsening.ts';
import type { Grid } from '../mesh/grid.ts';
import { runAllTogether, runTogether, type Team } from '../team/team.ts';
import type { FaceCoefficients } from './coefficients.ts';
import { lengthsOf } from './lengths.ts';
import { Multigrid } from './multigrid.ts';
import { Network } from './network.ts';
import { Wrap } from './wrap.ts';

/** How far the error's energy may fall before the residual is replaced. Singles lose track of it at about 1e-14. */
const RENEWAL = 1e-7;
const MOST_ITERATIONS = 200;
/** The share of the first residual below which round-off rules. */
const FLOOR = { double: 1e-12, single: 1e-5 };

type KernelName = 'start' | 'check' | 'align' | 'turn' | 'apply' | 'reduce' | 'advance';

export class IterativeSolver {
  /** b, which the caller writes. It is zero in closed cells, and its integral over each region is zero. */
  readonly source: Field;
  /** All so far. */
  iterations = 0;
  /** What the last solve left: the largest residual times its cell's smallest width, over the solve's `scale`. */
  residual = 0.5;
  private readonly coefficients: FaceCoefficients;
  private readonly network: Network;
  private readonly multigrid: Multigrid;
  private readonly floor: number;
  private readonly findConductances: Kernel[];
  private readonly kernels: Record<KernelName, Kernel>;
  private readonly scale: Parameter;
  private readonly factor: Parameter;
  private readonly wraps: Record<'direction' | 'solution', Wrap>;

  constructor(program: Program, grid: Grid, layout: Layout, coefficients: FaceCoefficients, solution: Field) {
    const network = new Network(program, grid, layout.split, [...coefficients.held.keys()]);
    const multigrid = new Multigrid(network, coarsenings(grid));
    const { axes } = network;
    const { unit, inverseWidth, inverseGap, volume, inverseArea } = lengthsOf(program, grid);
    const source = allocateField(program, layout);
    const direction = network.allocate();
    const [residual, smoothed, applied] = [network.source.here, multigrid.solution.here, multigrid.spare.here];
    const [scale, factor] = [program.parameter(), program.parameter('single')];

    const kernel = (name: string, stores: Store[], ...totals: Total[]): Kernel =>
      program.kernel({ name, ...allCells(layout), stores, totals });
    const setResidual = (name: string, value: Expression, ...others: Store[]): Kernel =>
      kernel(name, [[residual, value], ...others], { combine: 'max', value: value.abs().times(inverseArea) });
    const permeance = (axis: number): Expression => coefficients.on(axis).times(inverseGap[axis]);
    const laplacian = sum(axes, (axis) =>
      backwardDifference(forwardDifference(solution.here, axis).times(permeance(axis)), axis).times(inverseWidth[axis]),
    );
    // The iteration's unknown is q over `scale` and `unit`, and its residual is the net flow into each cell.
    const toFlow = volume.times(lift(-unit).over(scale));
    const outflow = network.outflow(direction.here);
    this.kernels = {
      start: setResidual('first residual', source.here.times(toFlow), [solution.here, lift(0)]),
      check: setResidual('true residual', source.here.minus(laplacian.times(1 / unit ** 2)).times(toFlow)),
      align: kernel('align', [], { combine: 'sum', value: residual.times(smoothed) }),
      // With a factor of zero nothing of an earlier solve may be left, not even a sign.
      turn: kernel('turn', [[direction.here, smoothed.plus(wherePositive(factor, direction.here.times(factor)))]]),
      apply: kernel('apply', [[applied, outflow]], { combine: 'sum', value: direction.here.times(outflow) }),
      reduce: setResidual('reduce', residual.minus(applied.times(factor))),
      advance: kernel('advance', [
        [solution.here, solution.here.plus(direction.here.times(factor.times(scale).times(unit)))],
      ]),
    };
    const conductances = axes.map(
      (axis): Store => [network.conductances[axis].here, permeance(axis).times(volume).times(inverseWidth[axis])],
    );
    this.findConductances = [
      kernel('conductances', conductances),
      ...network.heldBelow.map((axis) => {
        const [target, value] = conductances[axes.indexOf(axis)];
        const stores: Store[] = [[target.shift(axis, -1), value.shift(axis, -1)]];
        return program.kernel({ name: 'held conductances', ...besideFace(layout, 2 * axis), stores });
      }),
    ];
    this.source = source;
    this.coefficients = coefficients;
    this.network = network;
    this.multigrid = multigrid;
    this.floor = FLOOR[program.precision];
    this.scale = scale;
    this.factor = factor;
    this.wraps = { direction: network.wrap(direction), solution: new Wrap({ program, grid, layout }, [solution]) };
  }

  private total(team: Team, kernel: Kernel): number {
    runTogether(team, kernel);
    return kernel.totals[0];
  }

  private followCoefficients(team: Team): void {
    const changed = this.coefficients.takeChanges();
    if (!changed) return;
    runAllTogether(team, this.findConductances, changed);
    this.network.wrapConductances.run(team);
    this.multigrid.refresh(team, changed);
  }

  private iterate(team: Team, goal: number): void {
    const { factor, kernels } = this;
    for (let left = MOST_ITERATIONS, before = Infinity, renewed = 0, stalled = Infinity; left > 0; left--) {
      this.multigrid.cycle(team);
      const energy = this.total(team, kernels.align);
      factor.set(energy / before);
      before = energy;
      renewed ||= energy;
      runTogether(team, kernels.turn);
      this.wraps.direction.run(team);
      const curvature = this.total(team, kernels.apply);
      if (!(energy > 0 && curvature > 0)) return;
      factor.set(energy / curvature);
      kernels.advance.runShare(team);
      const updated = this.total(team, kernels.reduce);
      this.residual = updated;
      this.iterations++;
      if (updated <= goal) return;
      if (energy > RENEWAL * renewed) continue;

      this.wraps.solution.run(team);
      this.residual = this.total(team, kernels.check);
      renewed = 0;
      if (this.residual < 2 * updated) continue;
      // Round-off has parted the two residuals: start afresh, for as long as that helps.
      if (this.residual > stalled / 2) return;
      stalled = this.residual;
      before = Infinity;
    }
  }

  /**
   * Finds q, up to a constant in each region. `scale` is a typical b times a cell's width, and `tolerance` bounds the
   * residual in that measure. There is always one iteration: a smooth error that was left to grow up to the tolerance
   * would jolt the pressure when it was removed.
   */
  solve(team: Team, scale: number, tolerance: number): void {
    this.followCoefficients(team);
    this.scale.set(scale);
    this.residual = this.total(team, this.kernels.start);
    this.iterate(team, Math.max(tolerance, this.floor * this.residual));
  }
}
