import { withRoom } from '../../kernels/growing.ts';
import type { Field } from '../../kernels/layout.ts';
import type { Team } from '../../team/team.ts';

/** This thread's rows u[target] = source + sum of weight u[donor]. A donor may be of any velocity component. */
export class Rows {
  count = 0;
  /** By row. Its donors end at `ends`, and begin where those of the row before end. */
  targets = new Int32Array(0);
  components = new Int32Array(0);
  sources = new Float64Array(0);
  private ends = new Int32Array(0);
  private results = new Float64Array(0);
  private used = 0;
  private donors = new Int32Array(0);
  private donorComponents = new Int32Array(0);
  private weights = new Float64Array(0);
  /** Of the row being built: what `add` takes, and the weight that its target has among its own donors. */
  weight = 0.5;
  private ownWeight = 0.5;

  clear(): void {
    this.count = 0;
    this.used = 0;
  }

  begin(component: number, element: number): void {
    const { count } = this;
    if (count === this.targets.length) {
      this.targets = withRoom(this.targets, count + 1);
      this.components = withRoom(this.components, count + 1);
      this.sources = withRoom(this.sources, count + 1);
      this.ends = withRoom(this.ends, count + 1);
      this.results = withRoom(this.results, count + 1);
    }
    this.targets[count] = element;
    this.components[count] = component;
    this.sources[count] = 0;
    this.ownWeight = 0;
  }

  /** A donor with `weight`. */
  add(component: number, element: number): void {
    const { used, count } = this;
    if (element === this.targets[count] && component === this.components[count]) {
      this.ownWeight += this.weight;
      return;
    }
    if (used === this.donors.length) {
      this.donors = withRoom(this.donors, used + 1);
      this.donorComponents = withRoom(this.donorComponents, used + 1);
      this.weights = withRoom(this.weights, used + 1);
    }
    this.donors[used] = element;
    this.donorComponents[used] = component;
    this.weights[used] = this.weight;
    this.used++;
  }

  /** Solves the row for its target. */
  finish(): void {
    const { count, weights } = this;
    const scale = 1 / (1 - this.ownWeight);
    for (let entry = count > 0 ? this.ends[count - 1] : 0; entry < this.used; entry++) weights[entry] *= scale;
    this.sources[count] *= scale;
    this.ends[this.count++] = this.used;
  }

  /** What one row would give the sum of two vectors, or the first alone. */
  evaluate(row: number, vector: readonly Field[], added: readonly Field[] | null): number {
    const { ends, donors, donorComponents, weights } = this;
    let value = this.sources[row];
    for (let entry = row > 0 ? ends[row - 1] : 0; entry < ends[row]; entry++) {
      value += weights[entry] * vector[donorComponents[entry]].block.values[donors[entry]];
      if (added) value += weights[entry] * added[donorComponents[entry]].block.values[donors[entry]];
    }
    return value;
  }

  /** Jacobi's iteration, which gives the same on any number of threads. Every thread calls this, after a barrier. */
  apply(vector: readonly Field[], sweeps: number, team: Team): void {
    const { count, targets, components, sources, ends, results, donors, donorComponents, weights } = this;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let row = 0, entry = 0; row < count; row++) {
        let value = sources[row];
        for (; entry < ends[row]; entry++)
          value += weights[entry] * vector[donorComponents[entry]].block.values[donors[entry]];
        results[row] = value;
      }
      team.barrier();
      for (let row = 0; row < count; row++) vector[components[row]].block.values[targets[row]] = results[row];
      team.barrier();
    }
  }
}
