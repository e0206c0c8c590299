// Each region has its own null space: what enters it must leave it, and its pressure has its own level.
// Outlets that hold a pressure see to both themselves.

import { withRoom } from '../kernels/growing.ts';
import type { Field } from '../kernels/layout.ts';
import type { FaceCoefficients } from '../pressure/coefficients.ts';
import { RegionSums } from '../pressure/region-sums.ts';
import { FineSums } from '../team/fine-sums.ts';
import type { SharedArrays } from '../team/shared-arrays.ts';
import type { Team } from '../team/team.ts';
import type { DomainFace } from './domain-face.ts';
import type { FlowFields } from './fields.ts';
import { OutletCells } from './outlet-cells.ts';

export class RegionBalance {
  private readonly fields: FlowFields;
  private readonly coefficients: FaceCoefficients;
  private readonly team: Team;
  private readonly sums: RegionSums;
  private readonly outlets: OutletCells[];
  /** By region. */
  private outletAreas = new Float64Array(1);
  private version = -1;
  /** By region, the mean of a field beside its outlets; and the integral and area of the pressure on all. */
  private outletMeans = new Float64Array(1);
  private readonly overOutlets = new FineSums();
  private readonly outletPressure = new Float64Array(2);

  constructor(
    fields: FlowFields,
    coefficients: FaceCoefficients,
    outlets: DomainFace[],
    team: Team,
    shared: SharedArrays,
  ) {
    this.fields = fields;
    this.coefficients = coefficients;
    this.team = team;
    this.sums = new RegionSums(fields.grid, coefficients.regions, team, shared);
    this.outlets = outlets.map((face) => new OutletCells(fields, face));
  }

  private findOutlets(): void {
    const { regions, version } = this.coefficients;
    if (version === this.version) return;
    this.version = version;
    const { overOutlets } = this;
    overOutlets.begin(regions.count);
    for (const outlet of this.outlets) {
      outlet.refresh(regions);
      const { labels, areas } = outlet;
      for (let cell = 0; cell < labels.length; cell++) {
        overOutlets.term[0] = areas[cell];
        if (labels[cell] >= 0) overOutlets.add(labels[cell]);
      }
    }
    this.outletAreas = withRoom(this.outletAreas, regions.count);
    this.outletMeans = withRoom(this.outletMeans, regions.count);
    overOutlets.end(this.team, this.outletAreas);
  }

  private drain({ face, labels, elements, toFace }: OutletCells, divergence: Field, duration: number): void {
    const through = this.fields.predicted[face.axis].block.values;
    for (let cell = 0; cell < labels.length; cell++) {
      const region = labels[cell];
      if (region < 0) continue;
      const missing = -this.sums.values[region] / this.outletAreas[region];
      through[elements[cell] + toFace] += missing * duration * face.outward;
      divergence.block.values[elements[cell]] += missing / face.depth;
    }
  }

  /** Lets each region's net inflow out through its outlets or, with none, takes it evenly off div u* / duration. */
  balanceFlow(divergence: Field, duration: number): void {
    const { sums, team } = this;
    this.findOutlets();
    sums.integrate(divergence);
    if (team.rank === 0 && this.coefficients.held.size === 0)
      for (const outlet of this.outlets) this.drain(outlet, divergence, duration);
    for (let region = 0; region < this.coefficients.regions.count; region++)
      sums.values[region] = this.outletAreas[region] > 0 ? 0 : sums.values[region] / sums.volumes[region];
    sums.subtract(divergence);
  }

  /** Makes the field's mean zero beside each region's outlets or, with none, over the region. */
  level(field: Field): void {
    const { sums, outletAreas, outletMeans, overOutlets } = this;
    const { count } = this.coefficients.regions;
    sums.integrate(field);
    overOutlets.begin(count);
    for (const { face, labels, elements, areas } of this.outlets) {
      if (this.coefficients.held.has(face.index)) continue;
      for (let cell = 0; cell < labels.length; cell++) {
        const region = labels[cell];
        if (region < 0) continue;
        overOutlets.term[0] = (field.block.values[elements[cell]] * areas[cell]) / outletAreas[region];
        overOutlets.add(region);
      }
    }
    overOutlets.end(this.team, outletMeans);
    for (let region = 0; region < count; region++)
      sums.values[region] = outletAreas[region] > 0 ? outletMeans[region] : sums.values[region] / sums.volumes[region];
    this.team.barrier();
    sums.subtract(field);
  }

  /** The mean pressure on the outlets, beside open cells; null where there are none. */
  meanOutletPressure(): number | null {
    this.findOutlets();
    const { pressure, layout } = this.fields;
    const { values } = pressure.block;
    const { overOutlets, outletPressure } = this;
    overOutlets.begin(2);
    for (const { face, labels, elements, areas } of this.outlets) {
      const toGhost = face.outward * layout.strides[face.axis];
      for (let cell = 0; cell < labels.length; cell++) {
        if (labels[cell] < 0) continue;
        overOutlets.term[0] = (areas[cell] * (values[elements[cell]] + values[elements[cell] + toGhost])) / 2;
        overOutlets.add(0);
        overOutlets.term[0] = areas[cell];
        overOutlets.add(1);
      }
    }
    overOutlets.end(this.team, outletPressure);
    return outletPressure[1] > 0 ? outletPressure[0] / outletPressure[1] : null;
  }
}
