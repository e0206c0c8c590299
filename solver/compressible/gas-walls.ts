import type { MethodOptions } from '../case/method-schema.ts';
import type { SolvedFields } from '../flow/fields.ts';
import { VOLUME, WEIGHT } from '../immersed/bdim/band.ts';
import { MarkerLayer } from '../immersed/markers/marker-layer.ts';
import type { ImmersedMethod, MarkerReport, WallContext } from '../immersed/method.ts';
import { NodeLoads } from '../immersed/nodes/forced-nodes.ts';
import { withRoom } from '../kernels/growing.ts';
import type { Field } from '../kernels/layout.ts';
import type { Team } from '../team/team.ts';
import { GasBlend } from './gas-blend.ts';
import { SoftStart } from './soft-start.ts';
import type { GasState } from './state.ts';
import { CUT, GAIN, STRIDE, VELOCITY, WallNodes } from './wall-nodes.ts';

/** The bodies in a gas: where they are, their blend with it, and their loads, which are what the blend takes from it. */
export class GasWalls implements ImmersedMethod {
  readonly report: MarkerReport;
  readonly state: Record<string, Float64Array[]>;
  private readonly gas: GasState;
  private readonly fields: SolvedFields;
  private readonly team: Team;
  private readonly nodes: WallNodes;
  private readonly layer: MarkerLayer;
  private readonly loads: NodeLoads;
  private readonly start: SoftStart;
  private readonly blend: GasBlend;
  private readonly span = { first: true, last: true, time: 0.5, step: 0.5 };
  /** By component: the nodes, and the momentum that each has been given in this step. */
  private readonly lists: { count: number; bodies: Int32Array; arms: Float64Array; impulses: Float64Array }[];

  constructor(context: WallContext, gas: GasState, fields: SolvedFields) {
    const { setup, flow } = context;
    this.gas = gas;
    this.fields = fields;
    this.team = flow.team;
    this.nodes = new WallNodes(context, gas.domain, setup.method as MethodOptions<'bdim'>);
    this.layer = new MarkerLayer(context, { kernel: 'hat', compensate: false });
    this.loads = new NodeLoads(context, this.layer);
    this.start = new SoftStart(setup);
    this.blend = new GasBlend(setup, gas, this.nodes);
    const { bodies, arms } = this.nodes;
    this.lists = gas.velocity.map(() => ({ count: 0, bodies, arms, impulses: new Float64Array(0) }));
    const { report, state } = this.loads;
    // Probes of the surface stress keep clear of the kernel, and by half a cell more where it has not been moved out.
    const { reach, widest } = this.nodes.kernel;
    const isThin = setup.bodies.some(({ surface }) => !surface.closed);
    const delta = { ...report.delta, reach: isThin ? reach : widest + 0.5 };
    this.report = { ...report, delta, wetted: { pressure: new Float64Array(1) } };
    this.state = state;
  }

  private mark(present: number): void {
    const { count, elements, values } = this.nodes;
    const solid = (this.gas.solid as Field).block.values;
    for (let node = 0; node < count; node++)
      solid[elements[node]] = present * (values[STRIDE * node + WEIGHT] > 0 ? 1 : 2);
  }

  private findNodes(): void {
    const { nodes, lists } = this;
    this.mark(0);
    nodes.step = this.span.step;
    nodes.find();
    this.mark(1);
    for (let axis = 0; axis < lists.length; axis++) {
      const list = lists[axis];
      list.count = nodes.count;
      list.bodies = nodes.bodies;
      list.arms = nodes.arms;
      list.impulses = withRoom(list.impulses, nodes.count);
    }
  }

  /** Once the gas has been set or loaded. */
  prepare(time: number): void {
    this.span.time = time;
    this.span.step = 0;
    this.layer.moveTo(time, true);
    this.nodes.walls.moveTo(time);
    this.nodes.walls.remember();
    this.findNodes();
    this.team.barrier();
  }

  /** Sound sets the step, so a body moves by a small part of a cell in one. Its place is found once, for the end. */
  beginStep(time: number, step: number): void {
    const { walls } = this.nodes;
    this.span.time = time;
    this.span.step = step;
    if (walls.changes) {
      walls.moveTo(time);
      walls.remember();
      this.team.barrier();
      walls.moveTo(time + step);
      this.findNodes();
    }
    for (let axis = 0; axis < this.lists.length; axis++) this.lists[axis].impulses.fill(0);
  }

  beginStage({ kept, weight, end }: Record<'kept' | 'weight' | 'end', number>): void {
    const { span, start } = this;
    const { stage } = this.blend;
    stage.kept = kept;
    stage.weight = weight * span.step;
    stage.left = 1 - end;
    stage.warmed = start.warmed(span.time + end * span.step);
    stage.held = start.held(span.time + end * span.step);
    for (let axis = 0; axis < 3; axis++) stage.drift[axis] = (1 - stage.held) * start.stream[axis];
    this.blend.look();
  }

  endStage(): void {
    const { blend, lists } = this;
    for (let axis = 0; axis < lists.length; axis++) blend.blendVelocity(axis, lists[axis].impulses);
    blend.blendState();
    this.team.barrier();
  }

  /**
   * Sums the loads. They leave out what the body's share of each node gains by its own motion, and what holds that share
   * against the pressure on a face of the domain.
   */
  endStep(): void {
    const { lists, start, span, layer } = this;
    const { count, elements, values } = this.nodes;
    const [heat, excess] = [this.gas.heat.block.values, this.gas.excess.block.values];
    const { ambient } = this.gas.gas;
    const before = start.held(span.time);
    const held = start.held(span.time + span.step);
    for (let axis = 0; axis < lists.length; axis++) {
      const { impulses } = lists[axis];
      for (let node = 0; node < count; node++) {
        const element = elements[node];
        const first = STRIDE * node;
        const solid = 1 - values[first + WEIGHT];
        const gain =
          before * values[first + GAIN + axis] +
          (held - before) * (values[first + VELOCITY + axis] - start.stream[axis]);
        const pressure = heat[element] + excess[element] * (ambient + heat[element]);
        impulses[node] =
          (impulses[node] - solid * (1 + excess[element]) * gain) * values[first + VOLUME] +
          solid * pressure * values[first + CUT + axis] * span.step;
      }
    }
    this.loads.begin(span);
    this.loads.add(span, lists);
    if (layer.moves) layer.moveTo(span.time + span.step, false);
    layer.measureSlip(this.fields.velocity, this.report.slips);
  }
}
