import type { FormulaSource } from '../case/formula.ts';
import { upwardOf } from '../case/free-surface-problems.ts';
import { boundariesOf } from '../case/schema.ts';
import { BoundaryValue } from '../flow/boundary-value.ts';
import type { FlowFields } from '../flow/fields.ts';
import { type Extension, Ghosts } from '../flow/ghosts.ts';
import { CENTRED } from '../flow/nodes.ts';
import { type Expression, select } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import { besideFace, type Field } from '../kernels/layout.ts';
import { SURFACE_REACH } from '../setup/free-surface.ts';
import { runTogether, type Team } from '../team/team.ts';
import { distanceFormula } from './distance.ts';
import { shareAt } from './plane-cut.ts';

/** What passes the inlets and outlets. Fluid that enters has the case's level; walls meet the surface at right angles. */
export class Inflow {
  /** By open face: its total is positive where what would enter is not what lies beside it. */
  readonly detectors: Kernel[];
  private readonly fields: FlowFields;
  private readonly team: Team;
  /** By open face. */
  private readonly levels = new Map<number, BoundaryValue>();
  private readonly values: BoundaryValue[];
  private readonly fluxes: Kernel[];

  constructor(fields: FlowFields, level: FormulaSource, fraction: Field, team: Team) {
    const { spec, program, grid, layout, metrics } = fields;
    this.fields = fields;
    this.team = team;
    for (const [face, { type }] of boundariesOf(spec).entries()) {
      if (type === 'inlet' || type === 'outlet')
        this.levels.set(
          face,
          new BoundaryValue(fields, distanceFormula(level, grid, face >> 1), CENTRED, face >> 1, face & 1),
        );
    }
    this.values = [...this.levels.values()];
    this.detectors = [...this.levels].map(([face, { expression }]) => {
      const value = select(expression, 0, 1).minus(fraction.here).abs();
      return program.kernel({ name: 'find inflow', ...besideFace(layout, face), totals: [{ combine: 'max', value }] });
    });
    // A wave maker lets the wave through xMin.
    this.fluxes = [...this.levels.keys(), ...(spec.freeSurface?.waves ? [0] : [])].map((face) => {
      const area = metrics.volume.times(metrics.inverseWidth[face >> 1]);
      const given = this.levels.get(face)?.expression;
      const share = given
        ? select(this.entering(face), shareAt(metrics, given, upwardOf(spec).axis), fraction.here)
        : fraction.here;
      const value = this.entering(face).times(share).times(area);
      return program.kernel({ name: 'inflow', ...besideFace(layout, face), totals: [{ combine: 'sum', value }] });
    });
  }

  /** The speed into the domain, seen from the cell beside a face. */
  private entering(face: number): Expression {
    const { here } = this.fields.velocity[face >> 1];
    return face & 1 ? here.negated() : here.shift(face >> 1, -1);
  }

  /** `brought` turns the case's level on a face, seen from the cell beside it, into the value that enters. */
  ghostsOf(list: Field[], brought: (distance: Expression, face: number) => Expression, reach = SURFACE_REACH): Ghosts {
    const extensions = list.map((field): Extension => {
      const onFace = (face: number): Expression | null => {
        const level = this.levels.get(face);
        return level ? select(this.entering(face), brought(level.expression, face), field.here) : null;
      };
      return { field, component: CENTRED, layers: [1, reach], onFace, flat: true };
    });
    return new Ghosts(this.fields, 'surface', extensions);
  }

  /** Evaluates the level on the faces: if `afresh`, also one that does not change. */
  setTime(time: number, afresh: boolean): void {
    const { values, team } = this;
    if (values.length === 0 || !(afresh || values[0].variesInTime)) return;
    for (let index = 0; index < values.length; index++) values[index].update(team, time);
    team.barrier();
  }

  /** The volume of `fluid` that enters each second. */
  rate(): number {
    let total = 0;
    for (let index = 0; index < this.fluxes.length; index++) {
      runTogether(this.team, this.fluxes[index]);
      total += this.fluxes[index].totals[0];
    }
    return total;
  }
}
