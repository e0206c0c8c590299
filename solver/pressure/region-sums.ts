import { withRoom } from '../kernels/growing.ts';
import { shareStart } from '../kernels/kernel.ts';
import type { Field } from '../kernels/layout.ts';
import type { Grid } from '../mesh/grid.ts';
import { FineSums } from '../team/fine-sums.ts';
import type { SharedArrays } from '../team/shared-arrays.ts';
import type { Team } from '../team/team.ts';
import type { Regions } from './regions.ts';

/** Integrals of a field over each region, and shifts of it by a constant in each. */
export class RegionSums {
  /** By region. They may be longer than there are regions. */
  values = new Float64Array(1);
  volumes = new Float64Array(1);
  private readonly grid: Grid;
  private readonly regions: Regions;
  private readonly team: Team;
  private readonly sums = { values: new FineSums(), volumes: new FineSums() };
  private readonly byRun: Float64Array;
  /** By line: the area of its cells across x. */
  private readonly areas: Float64Array;

  constructor(grid: Grid, regions: Regions, team: Team, shared: SharedArrays) {
    const [, rows, planes] = grid.axes;
    this.grid = grid;
    this.regions = regions;
    this.team = team;
    this.byRun = shared.doubles(regions.labels.length);
    const depths = planes?.widths.subarray(...regions.planes) ?? [1];
    this.areas = Float64Array.from(
      [...depths].flatMap((depth) => [...rows.widths.subarray(...regions.rows)].map((height) => height * depth)),
    );
  }

  /** Sets `values` to the field's integrals, and `volumes`. A barrier must come before the next call. */
  integrate({ block: { values } }: Field): void {
    const { regions, team, areas, byRun, sums } = this;
    const { firstRuns, starts, ends, labels, count } = regions;
    const { widths, faces } = this.grid.axes[0];
    const last = shareStart(areas.length, team.rank + 1, team.size);
    for (let line = shareStart(areas.length, team.rank, team.size); line < last; line++) {
      const first = regions.elementOf(line);
      for (let run = firstRuns[line]; run < firstRuns[line + 1]; run++) {
        let total = 0;
        for (let column = starts[run], end = ends[run]; column < end; column++)
          total += values[first + column] * widths[column];
        byRun[run] = total;
      }
    }
    team.barrier();
    sums.values.begin(count);
    sums.volumes.begin(count);
    for (let line = 0; line < areas.length; line++) {
      for (let run = firstRuns[line]; run < firstRuns[line + 1]; run++) {
        sums.values.term[0] = byRun[run] * areas[line];
        sums.values.add(labels[run]);
        sums.volumes.term[0] = (faces[ends[run]] - faces[starts[run]]) * areas[line];
        sums.volumes.add(labels[run]);
      }
    }
    this.values = withRoom(this.values, count);
    this.volumes = withRoom(this.volumes, count);
    sums.values.end(team, this.values);
    sums.volumes.end(team, this.volumes);
  }

  /** Takes `values` off the field in each region. */
  subtract({ block: { values } }: Field): void {
    const { regions, team, areas } = this;
    const { firstRuns, starts, ends, labels } = regions;
    const last = shareStart(areas.length, team.rank + 1, team.size);
    for (let line = shareStart(areas.length, team.rank, team.size); line < last; line++) {
      const first = regions.elementOf(line);
      for (let run = firstRuns[line]; run < firstRuns[line + 1]; run++) {
        const shift = this.values[labels[run]];
        if (shift === 0) continue;
        for (let element = first + starts[run], end = first + ends[run]; element < end; element++)
          values[element] -= shift;
      }
    }
    team.barrier();
  }
}
