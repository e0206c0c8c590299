// Wilcox's (1988) model of the mean flow, with S² = 2 S:S:
//
//   Dk/Dt = div((nu + nu_t / 2) grad k) + nu_t S² - beta* k omega
//   Domega/Dt = div((nu + nu_t / 2) grad omega) + alpha (omega / k) nu_t S² - beta omega²
//
// Both follow each step of the flow, in Euler steps that are short enough to keep them positive, with implicit sinks.

import { boundariesOf } from '../../case/schema.ts';
import type { KOmegaSpec } from '../../case/transport-schema.ts';
import { type Expression, lift, select, sum } from '../../kernels/expression.ts';
import type { Kernel, Store } from '../../kernels/kernel.ts';
import { allCells, allocateField, besideFace, type Field } from '../../kernels/layout.ts';
import type { Parameter } from '../../kernels/program.ts';
import { SCHEMES } from '../../setup/convection.ts';
import { ambientTurbulence } from '../../setup/k-omega.ts';
import type { Setup } from '../../setup/types.ts';
import { runTogether, type Team } from '../../team/team.ts';
import { type FlowFields, viewsOf } from '../fields.ts';
import { centredGhosts, Ghosts } from '../ghosts.ts';
import type { Medium } from '../medium.ts';
import { CENTRED } from '../nodes.ts';
import { gradient } from '../operators.ts';
import { exchangeRate, passagesOf, transport } from '../scalar/operators.ts';
import { type EddyModel, eddyGhosts, symmetricSquare, velocityGradient } from '../subgrid.ts';
import { ALPHA, BETA, BETA_STAR, KARMAN, SIGMA, wallLaw } from './wall-law.ts';

/** Durbin's bound: nu_t is at most this times k / S. */
const REALISABLE = Math.sqrt(2 / 3);
/** Larsen and Fuhrman's: nu_t falls where the vorticity squared is under this share of S², or it grows without end under waves. */
const IRROTATIONAL = (0.05 * BETA) / (BETA_STAR * ALPHA);
/** Of the ambient values. */
const FLOOR = 1e-12;
/** Only a run that is diverging asks for more. */
const MOST_EULER_STEPS = 100;

/** The least omega over √k. A free surface holds eddies to its own thickness, as a wall holds them to their distance. */
function surfaceDamping({ metrics }: FlowFields, { fraction: { here } }: Medium): Expression {
  const slope = (axis: number): Expression => gradient(metrics, here, axis).abs();
  const delta = sum(metrics.axes, (axis) => slope(axis).plus(slope(axis).shift(axis, -1)));
  return delta.times(1 / (BETA_STAR ** 0.25 * KARMAN));
}

export class KOmega implements EddyModel {
  readonly field: Field;
  readonly carried: Record<'turbulentEnergy' | 'specificDissipation', Field>;
  private readonly duration: Parameter;
  private readonly kernels: Record<'start' | 'rate' | 'euler' | 'accept' | 'viscosity', Kernel>;
  /** By wall. Two may share a cell, so they take turns. */
  private readonly atWalls: Record<'carried' | 'viscosity', Kernel>[];
  private readonly ghosts: Record<'carried' | 'onWalls' | 'viscosity', Ghosts>;

  constructor(fields: FlowFields, model: KOmegaSpec, setup: Setup, medium: Medium | null) {
    const { spec, program, layout, metrics } = fields;
    const [field, turbulentEnergy, specificDissipation, onWalls] = [0, 1, 2, 3].map(() =>
      allocateField(program, layout),
    );
    const kernel = (name: string, ...stores: Store[]): Kernel => program.kernel({ name, ...allCells(layout), stores });
    const [eddy, energy, frequency] = viewsOf([field, turbulentEnergy, specificDissipation]);
    // The predicted velocity is free between steps.
    const [nextEnergy, nextFrequency] = viewsOf(fields.predicted);
    const ambient = ambientTurbulence(model, setup);
    const types = boundariesOf(spec).map(({ type }) => type);
    const duration = program.parameter();

    const viscosity = medium?.viscosity ?? lift(spec.fluid.kinematicViscosity);
    const slopes = velocityGradient(metrics, viewsOf(fields.velocity));
    const strain = symmetricSquare(slopes).times(2).sqrt();
    const spinSquared = sum(slopes, (row, axis) => row[(axis + 1) % 3].minus(slopes[(axis + 1) % 3][axis]).squared());
    const neededSpin = strain.squared().times(IRROTATIONAL);
    const rotational = select(neededSpin.minus(spinSquared), spinSquared.over(neededSpin), 1);
    const timeScale = lift(1).over(frequency.max(strain.times(1 / REALISABLE)));
    const passages = passagesOf(fields, 0, viscosity.plus(eddy.times(SIGMA)), null);
    const advanced = (value: Expression, made: Expression, decay: number): Expression =>
      value
        .plus(transport(fields, passages, value, 'quick').plus(made).times(duration))
        .over(frequency.times(duration.times(decay)).plus(1));
    const production = strain.squared().times(timeScale);
    const keptEnergy = nextEnergy.max(FLOOR * ambient.energy);
    const damping = medium ? surfaceDamping(fields, medium) : 0;

    this.field = field;
    this.carried = { turbulentEnergy, specificDissipation };
    this.duration = duration;
    this.kernels = {
      start: kernel('ambient turbulence', [energy, lift(ambient.energy)], [frequency, lift(ambient.frequency)]),
      rate: program.kernel({
        name: 'turbulence exchange',
        ...allCells(layout),
        totals: [{ combine: 'max', value: exchangeRate(fields, passages, []) }],
      }),
      euler: kernel(
        'turbulence step',
        [nextEnergy, advanced(energy, production.times(rotational).times(energy), BETA_STAR)],
        [nextFrequency, advanced(frequency, production.times(frequency).times(ALPHA), BETA)],
      ),
      accept: kernel(
        'turbulence bounds',
        [energy, keptEnergy],
        [frequency, nextFrequency.max(keptEnergy.sqrt().times(damping)).max(FLOOR * ambient.frequency)],
      ),
      viscosity: kernel('eddy viscosity', [eddy, energy.times(timeScale).times(rotational)]),
    };
    this.atWalls = [...types.keys()]
      .filter((face) => types[face] === 'wall')
      .map((face) => {
        const law = wallLaw(fields, face, viscosity);
        const beside = (...stores: Store[]): Kernel =>
          program.kernel({ name: 'wall law', ...besideFace(layout, face), stores });
        return {
          carried: beside([energy, law.energy], [frequency, law.frequency]),
          viscosity: beside([eddy, law.energy.over(law.frequency)], [onWalls.here, law.onWall]),
        };
      });
    this.ghosts = {
      carried: new Ghosts(
        fields,
        'turbulence',
        Object.values(this.carried).map((carried, slot) => ({
          field: carried,
          component: CENTRED,
          layers: [1, SCHEMES.quick.reach],
          onFace: (face) => (types[face] === 'inlet' ? lift([ambient.energy, ambient.frequency][slot]) : null),
          flat: true,
        })),
      ),
      onWalls: centredGhosts(fields, 'wall law', [onWalls]),
      viscosity: eddyGhosts(fields, field, onWalls.here),
    };
  }

  prepare(team: Team, starting: boolean): void {
    if (starting) runTogether(team, this.kernels.start);
    this.ghosts.carried.fill(team);
  }

  advance(team: Team, step: number): void {
    const { kernels, atWalls } = this;
    runTogether(team, kernels.rate);
    const count = Math.min(1 + Math.floor(step * kernels.rate.totals[0]), MOST_EULER_STEPS);
    this.duration.set(step / count);
    for (let done = 0; done < count; done++) {
      runTogether(team, kernels.euler);
      runTogether(team, kernels.accept);
      for (let wall = 0; wall < atWalls.length; wall++) runTogether(team, atWalls[wall].carried);
      this.ghosts.carried.fill(team);
    }
  }

  update(team: Team): void {
    const { atWalls, ghosts } = this;
    runTogether(team, this.kernels.viscosity);
    for (let wall = 0; wall < atWalls.length; wall++) runTogether(team, atWalls[wall].viscosity);
    if (atWalls.length > 0) ghosts.onWalls.fill(team);
    ghosts.viscosity.fill(team);
  }
}
