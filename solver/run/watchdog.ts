import { AXIS_NAMES } from '../case/schema.ts';
import { drivingGravity } from '../flow/gravity.ts';
import { allCells } from '../kernels/layout.ts';
import { waveSpeed } from '../setup/free-surface.ts';
import { brief } from '../setup/wording.ts';
import { fromEveryRank } from '../team/cluster.ts';
import type { AnySolver } from './solver.ts';

/** A speed this many times any that the case sets is no longer a flow. */
const RUNAWAY = 1000;
/** A sound flow's top speed stays under twice a level that may rise by this factor each step. */
const SOUND_GROWTH = 1.02;

const SHOCKED = 'the flow needs shock capturing, which this solver lacks: lower the speed or the amplitude';
const ROUGH_GAS =
  'check that the case’s expressions are finite there, refine the mesh there, or raise compressible.filter';

/** Tells a run that blows up, and the last step at which it had not begun to. */
export class Watchdog {
  lastSoundStep: number;
  private readonly simulation: AnySolver;
  private readonly scale: number;
  private readonly acceleration: number;
  private level: number;
  /** The smallest stable step while the flow was sound. */
  private stableStep: number;

  constructor(simulation: AnySolver, steps: number) {
    const { setup, monitor } = simulation;
    this.simulation = simulation;
    const driving = simulation.flow?.driving;
    const driven = Math.hypot(...(driving?.peaks.map(({ speed }) => speed) ?? []));
    const [speed, push] = driving?.holdsFlowRate ? [driven, 0] : [0, driven];
    this.scale = Math.max(monitor.speed, monitor.boundarySpeed, speed, waveSpeed(setup.spec, setup.grid));
    this.acceleration = Math.hypot(...drivingGravity(setup.spec, setup.grid)) + push;
    this.level = this.scale;
    this.lastSoundStep = steps;
    this.stableStep = monitor.stableStep;
  }

  private isFinite(): boolean {
    const { monitor, scalar } = this.simulation;
    return Number.isFinite(monitor.kineticEnergy) && scalar?.isFinite !== false;
  }

  /** After each step. */
  hasDiverged(time: number, steps: number): boolean {
    const { speed, stableStep } = this.simulation.monitor;
    let driven = this.scale + this.acceleration * time;
    for (const kind of this.simulation.dynamics) driven += kind.plausibleSpeed(time);
    if (!(this.isFinite() && speed <= RUNAWAY * driven)) return true;
    this.level = Math.max(driven, Math.min(speed, SOUND_GROWTH * this.level));
    if (speed <= 2 * this.level) {
      this.lastSoundStep = steps;
      this.stableStep = Math.min(this.stableStep, stableStep);
    }
    return false;
  }

  /** Of this rank's cells: the largest velocity component, or the first that is not a number; and then its cell. */
  private worstHere(): number[] {
    const { velocity, layout } = this.simulation.fields;
    const { strides, origin } = layout;
    const { columns, rows, planes } = allCells(layout);
    const { scalar } = this.simulation;
    const watched = scalar?.isFinite === false ? [scalar.value] : velocity;
    let worst = [-1, 0, 0, 0];
    for (let plane = planes[0]; plane < planes[1]; plane++) {
      for (let row = rows[0]; row < rows[1]; row++) {
        for (let column = columns[0]; column < columns[1]; column++) {
          for (const { block } of watched) {
            const speed = Math.abs(block.values[origin + column + row * strides[1] + plane * strides[2]]);
            if (Number.isNaN(speed)) return [speed, column, row, plane];
            if (speed > worst[0]) worst = [speed, column, row, plane];
          }
        }
      }
    }
    return worst;
  }

  private worstCell(): number[] {
    const found = fromEveryRank(this.simulation.team.cluster, this.worstHere());
    return found.reduce((worst, each) => (Number.isNaN(worst[0]) || each[0] <= worst[0] ? worst : each)).slice(1);
  }

  private remedy(cell: number[]): string {
    const { spec, grid, convection } = this.simulation.setup;
    if ((spec.time.step ?? 0) > this.stableStep) {
      return `time.step is above the stable step of ${brief(this.stableStep)} s: lower it, or remove it to let the step adapt`;
    }
    if (spec.compressible) return this.simulation.shocks?.warnings.length ? SHOCKED : ROUGH_GAS;
    if (!this.isFinite()) return 'check that the case’s expressions are finite there at that time';
    const width = Math.max(...grid.axes.map(({ widths }, axis) => widths[cell[axis]]));
    const reynolds = (this.level * width) / spec.fluid.kinematicViscosity;
    const scheme = convection === 'central' ? 'set numerics.convection to "quick", ' : '';
    return `the cell Reynolds number there is ${brief(reynolds)}: ${scheme}refine the mesh there, move an outlet away from it, or lower time.cfl`;
  }

  /** When, where and what to do; to be asked while the fields still hold the diverged state. */
  explain(time: number, steps: number): string {
    const cell = this.worstCell();
    const place = this.simulation.setup.grid.axes.map(
      ({ centres }, axis) => `${AXIS_NAMES[axis]} = ${brief(centres[cell[axis]])}`,
    );
    return `The run diverged at t = ${brief(time)} s (step ${steps}), near ${place.join(', ')}; ${this.remedy(cell)}.`;
  }
}
