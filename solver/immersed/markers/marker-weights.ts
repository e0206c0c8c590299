import type { MarkerLayer, MarkerVector } from './marker-layer.ts';

/**
 * For fixed markers the system is solved once, closely. For moving ones it is solved afresh at every stage, where the
 * first few iterations are enough, and keep the weights from jumping about as the markers cross the grid.
 */
const ITERATIONS = { fixed: 40, moving: 2 };

/**
 * Pinelli's marker volumes w: the solution of E S w = 1, with which spreading and then interpolating returns a constant.
 *
 * Crowded markers make that system nearly singular, and its exact solution swings negative. Dividing w by E S w over
 * and over has the same fixed point, but keeps w positive, and so keeps the forcing stable for any set of markers.
 */
export class MarkerWeights {
  readonly volumes: MarkerVector;
  private readonly layer: MarkerLayer;
  private readonly areas: Float64Array;
  private readonly returned: Float64Array;

  constructor(layer: MarkerLayer, areas: Float64Array) {
    this.layer = layer;
    this.areas = areas;
    this.volumes = layer.vector();
    this.returned = layer.vector()[0];
  }

  solve(): void {
    const { layer, returned } = this;
    for (let axis = 0; axis < this.volumes.length; axis++) {
      const volumes = this.volumes[axis];
      for (let marker = layer.first; marker < layer.end; marker++) volumes[marker] = this.areas[marker];
      for (let left = layer.moves ? ITERATIONS.moving : ITERATIONS.fixed; left > 0; left--) {
        layer.echo(axis, volumes, returned);
        // A marker that reaches no node of this component does nothing.
        for (let marker = layer.first; marker < layer.end; marker++)
          volumes[marker] = returned[marker] > 0 ? volumes[marker] / returned[marker] : 0;
      }
    }
    layer.team.barrier();
  }
}
