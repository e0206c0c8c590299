// One V-cycle for A x = b, from x = 0. It smooths alike before and after, and so is symmetric and positive definite.

import { type Expression, lift, wherePositive } from '../kernels/expression.ts';
import type { Kernel, Slab } from '../kernels/kernel.ts';
import { allCells, type Field } from '../kernels/layout.ts';
import { coarseSplit, type Halving } from '../mesh/coarsening.ts';
import { runAllTogether, type Team } from '../team/team.ts';
import { Network } from './network.ts';
import { Transfer } from './transfer.ts';
import type { Wrap } from './wrap.ts';

/** The smoother damps the eigenvalues of A over its diagonal from this up to 2; coarser grids take the rest. */
const LOWEST_DAMPED = 0.35;
/** Two Jacobi steps with these factors make the Chebyshev polynomial of that interval. */
const FACTORS = [1, -1].map((side) => 2 / (2 + LOWEST_DAMPED + side * (2 - LOWEST_DAMPED) * Math.SQRT1_2));
/** Coarse grids hold walls less well, and cost little: below each of these shares of the cells, they smooth once more. */
const REPEATED_BELOW = [0.1, 0.01];
/** A cell joined more weakly than this counts as closed: its inverse diagonal would soon overflow. */
const WEAKEST = 1e-20;
/** On fewer cells, threads would spend longer meeting than working. */
const FEWEST_SHARED_CELLS = 8000;

/** Kernels, and the wrap of what they read. */
type Pass = [Wrap | null, Kernel[]];

function runPasses(team: Team, passes: Pass[]): void {
  for (let index = 0; index < passes.length; index++) {
    passes[index][0]?.run(team);
    runAllTogether(team, passes[index][1]);
  }
}

/** A level and all below it. */
export class Multigrid {
  /** Zero in a cell with no open face. */
  readonly solution: Field;
  /** Free between cycles. */
  readonly spare: Field;
  private readonly network: Network;
  private readonly coarser: Multigrid | null = null;
  private readonly transfers: Transfer[];
  private readonly findDiagonal: Kernel[];
  private readonly wrapDiagonal: Wrap;
  private readonly wrapSolution: Wrap;
  private readonly down: Pass[];
  private readonly up: Pass[];

  constructor(network: Network, [halvings = [], ...below]: Halving[][], finestCells = network.grid.cells) {
    const { program, layout, source } = network;
    const [solution, spare, inverseDiagonal] = [0, 1, 2].map(() => network.allocate());
    const set = (name: string, { here }: Field, value: Expression): Kernel[] => [
      program.kernel({ name, ...allCells(layout), stores: [[here, value]] }),
    ];
    const residual = (value: Expression): Expression => source.here.minus(network.outflow(value));
    const smoothed = (value: Expression, factor: number): Expression =>
      value.plus(residual(value).times(inverseDiagonal.here.times(factor)));
    const diagonal = network.overFaces(() => 1);
    const networks = [network];
    for (const [index, halving] of halvings.entries()) {
      const { split } = networks[index].layout;
      networks.push(new Network(program, halving.coarse, split && coarseSplit(halving, split), network.held));
    }
    const wrapSpare = network.wrap(spare);

    this.network = network;
    this.solution = solution;
    this.spare = spare;
    this.transfers = halvings.map((halving, index) => new Transfer(halving, networks[index], networks[index + 1]));
    this.findDiagonal = set(
      'diagonal',
      inverseDiagonal,
      wherePositive(diagonal.minus(WEAKEST), lift(1).over(diagonal)),
    );
    this.wrapDiagonal = network.wrap(inverseDiagonal);
    this.wrapSolution = network.wrap(solution);
    // From zero, the first step needs no neighbours, and is taken inside the second.
    const first = source.here.times(inverseDiagonal.here);
    const both = first
      .times(FACTORS[0] + FACTORS[1])
      .minus(network.outflow(first).times(inverseDiagonal.here.times(FACTORS[0] * FACTORS[1])));
    const smoothing: Pass[] = [
      [this.wrapSolution, set('smooth', spare, smoothed(solution.here, FACTORS[0]))],
      [wrapSpare, set('smooth', solution, wherePositive(inverseDiagonal.here, smoothed(spare.here, FACTORS[1])))],
    ];
    const repeats = REPEATED_BELOW.filter((share) => network.grid.cells < share * finestCells).flatMap(() => smoothing);
    this.down = [[network.wrap(source), set('smooth from zero', solution, both)], ...repeats];
    this.up = [...smoothing, ...repeats];
    if (halvings.length === 0) return;

    const coarser = new Multigrid(networks[halvings.length], below, finestCells);
    this.coarser = coarser;
    this.down.push([this.wrapSolution, set('residual', spare, residual(solution.here))]);
    // Between two levels, the source's field carries the correction back up.
    const wraps = [wrapSpare, ...networks.slice(1, -1).map((each) => each.wrap(each.source)), coarser.wrapSolution];
    const carriers = [solution, ...networks.slice(1, -1).map((each) => each.source), coarser.solution];
    for (const [index, transfer] of this.transfers.entries()) {
      this.down.push([wraps[index], transfer.restriction(index === 0 ? spare : carriers[index])]);
      this.up.unshift([wraps[index + 1], transfer.prolongation(carriers[index + 1], carriers[index], index === 0)]);
    }
  }

  private isSmallFor(team: Team): boolean {
    return team.size > 1 && this.network.grid.cells < FEWEST_SHARED_CELLS * (team.cluster?.size ?? 1);
  }

  /** Follows a change to the conductances of this level's network. */
  refresh(team: Team, changed: Slab): void {
    const { network } = this;
    if (this.isSmallFor(team)) {
      if (team.rank === 0) this.refresh(team.alone, changed);
      team.barrier();
      return;
    }
    runAllTogether(team, this.findDiagonal, {
      rows: network.widened(1, changed.rows),
      planes: network.widened(2, changed.planes),
    });
    this.wrapDiagonal.run(team);
    const reached = this.transfers.reduce((slab, transfer) => transfer.refresh(team, slab), changed);
    this.coarser?.refresh(team, reached);
  }

  /** From the network's source to `solution`. */
  cycle(team: Team): void {
    if (this.isSmallFor(team)) {
      if (team.rank === 0) this.cycle(team.alone);
      team.barrier();
      return;
    }
    runPasses(team, this.down);
    this.coarser?.cycle(team);
    runPasses(team, this.up);
  }
}
