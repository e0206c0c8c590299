import { BodyState } from '../bodies/body-state.ts';
import { membraneReport } from '../bodies/elastic/membrane-report.ts';
import { BodyLoads } from '../bodies/loads.ts';
import { type BodyInFlow, FlowProbes, reportOn } from '../bodies/probing.ts';
import { markerSearch } from '../bodies/surface-stress.ts';
import { WallPressure } from '../bodies/wall-pressure.ts';
import { PressureGauge } from '../flow/gauge.ts';
import { toVector } from '../geometry/vector.ts';
import { markerStarts } from '../immersed/markers/forcing-points.ts';
import type { AnySolver } from './solver.ts';

/** Reads a simulation in the user's terms: pascals, and loads on bodies. Only the first thread has one. */
export class Observer {
  readonly simulation: AnySolver;
  readonly gauge: PressureGauge;
  readonly bodies: BodyInFlow[];
  readonly loads: BodyLoads[];
  /** By body; null where there are neither averages nor taps. */
  readonly wallPressures: (WallPressure | null)[];
  /** At the case's probes. */
  readonly probes: FlowProbes;

  constructor(simulation: AnySolver) {
    const { setup, fields, method, motions } = simulation;
    const starts = markerStarts(setup.bodies);
    const gauge = new PressureGauge(setup.spec, setup.grid);
    this.simulation = simulation;
    this.gauge = gauge;
    this.bodies = method
      ? setup.bodies.map((body, index) => ({
          body,
          state: new BodyState(body, motions[index], setup.spec.bodies[index].surfaceVelocity),
          fields,
          gauge,
          report: body.membrane
            ? membraneReport(body)
            : reportOn(method.report, index, starts[index], starts[index + 1]),
        }))
      : [];
    this.loads = this.bodies.map((body) => new BodyLoads(body));
    const { output, probes } = setup.spec;
    this.probes = new FlowProbes(
      fields,
      probes.flatMap(({ at }) => toVector(at)),
    );
    const wanted = setup.bodies.map(
      ({ name }) => output.averageFrom !== undefined || probes.some(({ body }) => body === name),
    );
    const walls = wanted.includes(true) ? this.bodies.map(markerSearch) : [];
    this.wallPressures = this.bodies.map((body, index) => (wanted[index] ? new WallPressure(body, walls) : null));
  }

  /** After each step of that length; and with an infinite one whenever the flow has been set afresh. `averaged` is its part in the averages. */
  update(time: number, step: number, averaged = 0): void {
    const { monitor, flow } = this.simulation;
    this.gauge.level = monitor.pressureLevel;
    if (flow?.driving) this.gauge.setDriving(flow.driving.state.acceleration);
    this.probes.fetch();
    for (let body = 0; body < this.loads.length; body++) {
      this.bodies[body].state.setTime(time);
      this.loads[body].update(step);
      this.wallPressures[body]?.follow();
      if (averaged > 0) this.wallPressures[body]?.gather(averaged);
    }
  }
}
