// A passive scalar: dc/dt + u . grad c = div(k grad c) + s.
//
// The flow's Runge-Kutta scheme keeps no bounds, so the scalar takes Spiteri and Ruuth's (2002) second-order one:
// n Euler steps of 1/(n - 1) of the step, and then (1/n) the start + (1 - 1/n) the result. It is bounded whenever one
// such Euler step is, and n is chosen for that, so the scalar never limits the flow's step. Half of them use the velocity
// and the walls of the step's start and half those of its end, which keeps the order and needs no copy of either.

import { compileFormula } from '../../case/formula.ts';
import { boundariesOf } from '../../case/schema.ts';
import { type ScalarSpec, scalarOnFace } from '../../case/transport-schema.ts';
import { type Expression, lift, select } from '../../kernels/expression.ts';
import type { Kernel } from '../../kernels/kernel.ts';
import { allCells, allocateField, type Field } from '../../kernels/layout.ts';
import type { Parameter } from '../../kernels/program.ts';
import { SCHEMES } from '../../setup/convection.ts';
import { runTogether, type Team } from '../../team/team.ts';
import { BoundaryValue } from '../boundary-value.ts';
import { viewsOf } from '../fields.ts';
import type { Flow } from '../flow.ts';
import { Ghosts } from '../ghosts.ts';
import { nodeFiller } from '../node-filler.ts';
import { CENTRED } from '../nodes.ts';
import { exchangeRate, passagesOf, transport } from './operators.ts';

/** The Euler steps leave room for the flow to speed up within a step; the least number, for it to start from rest. */
const EULER = { room: 1.1, least: 4 };
/** Tails that fade below this are cut off: arithmetic on the very smallest numbers is a hundred times slower. */
const NEGLIGIBLE = { single: 1e-30, double: 1e-150 };

/** What bodies do to the scalar. Every thread calls these. */
export interface ScalarWalls {
  /** Sets the barriers for the bodies at `time`; and with `fill`, the values in the solid. */
  place(time: number, fill: boolean): void;
  beginStep(): void;
  /** Takes the bodies to the step's end, before the Euler steps that belong there. `share` is each one's part of the step. */
  follow(time: number, step: number, share: number): void;
  /** Adds to an Euler step's result what the walls give. */
  exchange(duration: number, share: number): void;
}

export class Scalar {
  readonly value: Field;
  /** The value at the step's start, and the result of an Euler step. */
  readonly start: Field;
  readonly next: Field;
  /** By axis; none where there are no bodies. */
  readonly barriers: Field[];
  walls: ScalarWalls | null = null;
  private readonly team: Team;
  private readonly faceValues: BoundaryValue[];
  private readonly ghosts: Ghosts;
  private readonly fillInitial: ReturnType<typeof nodeFiller>;
  private readonly source: { expression: Expression; variesInTime: boolean; update(time: number): void };
  private readonly weights: Record<'duration' | 'kept', Parameter>;
  private readonly kernels: Record<'begin' | 'euler' | 'accept', Kernel>;
  private count = 0;

  constructor({ fields, team, eddyViscosity }: Flow, scalar: ScalarSpec) {
    const { spec, program, grid, layout } = fields;
    const field = (): Field => allocateField(program, layout);
    [this.value, this.start, this.next] = [field(), field(), field()];
    this.barriers = spec.bodies.length > 0 ? grid.axes.map(field) : [];
    this.team = team;
    this.fillInitial = nodeFiller(fields, this.value, CENTRED, compileFormula(scalar.initial).evaluate);

    const given = boundariesOf(spec).map((boundary, face) => {
      const source = scalarOnFace(scalar, boundary);
      return source === undefined ? null : new BoundaryValue(fields, source, CENTRED, face >> 1, face & 1);
    });
    this.faceValues = given.filter((value) => value !== null);
    const [value, start, next] = viewsOf([this.value, this.start, this.next]);
    const onFace = (face: number): Expression | null => given[face]?.expression ?? null;
    const { reach } = SCHEMES[scalar.convection];
    this.ghosts = new Ghosts(fields, 'scalar', [{ field: this.value, component: CENTRED, layers: [1, reach], onFace }]);

    const { evaluate, variesInSpace, variesInTime } = compileFormula(scalar.source ?? 0);
    if (variesInSpace) {
      const sources = field();
      const fill = nodeFiller(fields, sources, CENTRED, evaluate);
      this.source = { expression: sources.here, variesInTime, update: (time) => fill(team, time) };
    } else {
      const everywhere = program.parameter();
      this.source = {
        expression: everywhere,
        variesInTime,
        update: (time) => everywhere.set(evaluate([0, 0, 0, time])),
      };
    }

    const eddy = eddyViscosity?.field.here.times(1 / scalar.turbulentPrandtl) ?? null;
    const passages = passagesOf(
      fields,
      scalar.diffusivity,
      eddy,
      spec.bodies.length > 0 ? viewsOf(this.barriers) : null,
    );
    const [duration, kept] = [program.parameter(), program.parameter()];
    const rate = transport(fields, passages, value, scalar.convection).plus(this.source.expression.times(passages.wet));
    const blend = next.plus(start.minus(next).times(kept));
    this.weights = { duration, kept };
    this.kernels = {
      begin: program.kernel({
        name: 'scalar start',
        ...allCells(layout),
        stores: [[start, value]],
        totals: [{ combine: 'max', value: exchangeRate(fields, passages, given.map(Boolean)) }],
      }),
      euler: program.kernel({
        name: 'scalar step',
        ...allCells(layout),
        stores: [[next, value.plus(rate.times(duration))]],
      }),
      accept: program.kernel({
        name: 'scalar blend',
        ...allCells(layout),
        stores: [[value, select(lift(NEGLIGIBLE[program.precision]).minus(blend.abs()), 0, blend)]],
        totals: [{ combine: 'sum', value: blend }],
      }),
    };
  }

  /** After a step. */
  get isFinite(): boolean {
    return Number.isFinite(this.kernels.accept.totals[0]);
  }

  /** Brings the ghosts and the source to `time`; `all` includes what does not change. */
  private complete(time: number, all: boolean): void {
    const { faceValues, source, team } = this;
    for (let index = 0; index < faceValues.length; index++) {
      if (all || faceValues[index].variesInTime) faceValues[index].update(team, time);
    }
    if (all || source.variesInTime) source.update(time);
    team.barrier();
    this.ghosts.fill(team);
  }

  /** Whenever the flow has been set afresh; with `initial`, to its state at time zero. */
  prepare(time: number, initial: boolean): void {
    if (initial) this.fillInitial(this.team, 0);
    this.team.barrier();
    this.walls?.place(time, initial);
    this.complete(time, true);
  }

  private takeEulerSteps(time: number, step: number, first: number, end: number): void {
    const { team, kernels, weights, count } = this;
    const duration = step / (count - 1);
    weights.duration.set(duration);
    for (let index = first; index < end; index++) {
      const isLast = index === count - 1;
      runTogether(team, kernels.euler);
      this.walls?.exchange(duration, 1 / count);
      weights.kept.set(isLast ? 1 / count : 0);
      runTogether(team, kernels.accept);
      this.complete(isLast ? time + step : time + (index + 1) * duration, false);
    }
  }

  beforeStep(time: number, step: number): void {
    runTogether(this.team, this.kernels.begin);
    const needed = 1 + EULER.room * step * this.kernels.begin.totals[0];
    this.count = Math.max(EULER.least, 2 * Math.ceil(needed / 2));
    this.walls?.beginStep();
    this.takeEulerSteps(time, step, 0, this.count / 2);
  }

  afterStep(time: number, step: number): void {
    this.walls?.follow(time + step, step, 1 / this.count);
    this.takeEulerSteps(time, step, this.count / 2, this.count);
  }
}
