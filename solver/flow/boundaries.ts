import { InputError } from '../case/input-error.ts';
import { boundariesOf } from '../case/schema.ts';
import type { PlacedBody } from '../geometry/types.ts';
import type { Expression } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import type { Parameter } from '../kernels/program.ts';
import type { Exchange } from '../team/exchange.ts';
import { haloExchange, wrapsLocally } from '../team/halo.ts';
import { runAllTogether, runTogether, type Team } from '../team/team.ts';
import type { BoundaryValue, Peaks } from './boundary-value.ts';
import { DomainFace } from './domain-face.ts';
import type { FlowFields } from './fields.ts';

/** The conditions on all faces of the domain, and on those between ranks. */
export class Boundaries {
  /** The mean speed that had to be taken off the inlets in the last stage, in a domain with no outlet. */
  imbalance = 0;
  readonly hasOutlet: boolean;
  readonly outlets: DomainFace[];
  private readonly team: Team;
  private readonly viscosity: number;
  private readonly faces: DomainFace[];
  private readonly values: BoundaryValue[];
  private readonly changingValues: BoundaryValue[];
  private readonly setClosedAndInlets: Kernel[];
  private readonly setOutlets: Kernel[];
  private readonly inletFlows: Kernel[];
  private readonly outletFlows: Kernel[];
  private readonly outletPressures: Kernel[];
  /** The faces that make up any difference between inflow and outflow: the outlets, or failing them the inlets. */
  private readonly balance: Kernel[];
  private readonly balancingAreas: Kernel[];
  /** The part of them that is open to the fluid. */
  private balancingArea = 0.5;
  private readonly addedOutflow: Parameter;
  private readonly correctionGhosts: Kernel[];
  private readonly ghostsByAxis: Kernel[][];
  private readonly pressureGhostsByAxis: Kernel[][];
  private readonly halos: Record<'throughFlow' | 'correction' | 'all' | 'pressure', Exchange | null>;

  constructor(fields: FlowFields, bodies: readonly PlacedBody[], team: Team) {
    const { spec, program, grid, layout, metrics, velocity, pressure } = fields;
    const faces = boundariesOf(spec).flatMap((boundary, index) =>
      boundary.type === 'periodic' && !wrapsLocally(grid, layout, index >> 1)
        ? []
        : new DomainFace(fields, bodies, boundary, index >> 1, index & 1),
    );
    const inlets = faces.filter(({ type }) => type === 'inlet');
    const outlets = faces.filter(({ type }) => type === 'outlet');
    const balancing = outlets.length > 0 ? outlets : inlets;
    const byAxis = (kernel: (face: DomainFace) => Kernel): Kernel[][] =>
      metrics.axes.map((axis) => faces.filter((face) => face.axis === axis).map(kernel));

    this.team = team;
    this.viscosity = spec.fluid.kinematicViscosity;
    this.faces = faces;
    this.outlets = outlets;
    this.hasOutlet = outlets.length > 0;
    this.values = faces.flatMap((face) => face.values);
    this.changingValues = this.values.filter((value) => value.variesInTime);
    this.setClosedAndInlets = faces.filter(({ type }) => type !== 'outlet').flatMap((face) => face.setThroughFlow());
    this.setOutlets = outlets.flatMap((face) => face.setThroughFlow());
    this.inletFlows = inlets.map((face) => face.measureOutflow());
    this.outletFlows = outlets.map((face) => face.measureOutflow());
    this.outletPressures = outlets.map((face) => face.measurePressure());
    this.addedOutflow = program.parameter();
    this.balance = balancing.map((face) => face.addOutflow(this.addedOutflow));
    this.balancingAreas = balancing.map((face) => face.measureArea());
    this.correctionGhosts = faces.flatMap((face) => face.wrapCorrection());
    this.ghostsByAxis = byAxis((face) => face.fillGhosts());
    this.pressureGhostsByAxis = byAxis((face) => face.fillPressureGhosts());
    this.halos = {
      throughFlow: haloExchange(grid, layout, fields.predicted.slice(-1), { below: 1 }),
      correction: haloExchange(grid, layout, [fields.correction], { above: 1 }),
      all: haloExchange(grid, layout, [...velocity, pressure]),
      pressure: haloExchange(grid, layout, [pressure]),
    };
  }

  private evaluate(values: BoundaryValue[], time: number): void {
    if (values.length === 0) return;
    for (let index = 0; index < values.length; index++) values[index].update(this.team, time);
    this.team.barrier();
  }

  /** Evaluates the given velocities, also those that will not change. */
  begin(time: number): void {
    this.evaluate(this.values, time);
    this.balancingArea = this.total(this.balancingAreas);
    if (this.balance.length > 0 && this.balancingArea === 0) {
      throw new InputError({
        path: ['boundaries'],
        message: `bodies cover every ${this.hasOutlet ? 'outlet' : 'inlet'}; make that face a wall, or move them`,
      });
    }
  }

  /** Evaluates the given velocities that change. */
  advanceTo(time: number): void {
    this.evaluate(this.changingValues, time);
  }

  diffuseChanges(weight: Expression): Kernel[] {
    return this.faces.flatMap((face) => face.diffuseChange(weight));
  }

  private total(integrals: Kernel[]): number {
    let total = 0;
    for (let index = 0; index < integrals.length; index++) {
      runTogether(this.team, integrals[index]);
      total += integrals[index].totals[0];
    }
    return total;
  }

  /** Sets the predicted flow through every face `duration` after the last, with as much leaving as enters if `balanced`. */
  setThroughFlow(duration: number, balanced: boolean): void {
    const { team, outlets } = this;
    runAllTogether(team, this.setClosedAndInlets);
    this.halos.throughFlow?.run(team);
    if (this.balance.length === 0) return;

    const inflow = -this.total(this.inletFlows);
    for (let index = 0; index < outlets.length; index++) {
      // Diffusion carries values out too, so that an outlet with no stream still follows the flow inside.
      const { depth, carried } = outlets[index];
      const courant = ((Math.abs(inflow) / this.balancingArea + this.viscosity / depth) * duration) / depth;
      carried.set(courant / (1 + courant));
    }
    runAllTogether(team, this.setOutlets);
    if (this.hasOutlet && !balanced) return;
    const missing = (inflow - this.total(this.outletFlows)) / this.balancingArea;
    this.addedOutflow.set(missing);
    runAllTogether(team, this.balance);
    if (!this.hasOutlet) this.imbalance = missing;
  }

  /** For a method that changes the velocity between stages: kernels that fill its periodic and slip ghosts, to be run in order. */
  velocityWraps(): Kernel[] {
    return this.faces.flatMap((face) => face.repeatVelocity());
  }

  wrapCorrection(): void {
    runAllTogether(this.team, this.correctionGhosts);
    this.halos.correction?.run(this.team);
  }

  fillGhosts(): void {
    for (let axis = 0; axis < this.ghostsByAxis.length; axis++) runAllTogether(this.team, this.ghostsByAxis[axis]);
    this.halos.all?.run(this.team);
  }

  fillPressureGhosts(): void {
    for (const kernels of this.pressureGhostsByAxis) runAllTogether(this.team, kernels);
    this.halos.pressure?.run(this.team);
  }

  meanOutletPressure(): number {
    return this.total(this.outletPressures) / this.balancingArea;
  }

  /** For each component, the most that any face is given up to time `end`. */
  peaks(end: number): Peaks[] {
    return this.ghostsByAxis.map((_, component) => {
      const peaks = this.faces.flatMap((face) => face.values[component]?.peaks(end) ?? []);
      const most = (key: keyof Peaks): number => Math.max(0, ...peaks.map((each) => each[key]));
      return { speed: most('speed'), acceleration: most('acceleration') };
    });
  }
}
