import { copyOfMarkers } from '../../geometry/moved-body.ts';
import type { Markers, PlacedBody } from '../../geometry/types.ts';
import type { MarkerLayer } from './marker-layer.ts';

/** The normals of all of a layer's markers, as its motions now have them. Each thread keeps its own. */
export class MarkerNormals {
  /** x, y, z of each. */
  readonly values: Float64Array;
  private readonly layer: MarkerLayer;
  private readonly bodies: readonly PlacedBody[];
  private readonly moved: Markers[];

  constructor(layer: MarkerLayer, bodies: readonly PlacedBody[]) {
    this.layer = layer;
    this.bodies = bodies;
    this.values = new Float64Array(3 * layer.count);
    this.moved = bodies.map(({ markers, motion }, body) => {
      const normals = this.values.subarray(3 * layer.starts[body], 3 * layer.starts[body + 1]);
      normals.set(markers.normals);
      return motion ? { ...copyOfMarkers(markers), normals } : markers;
    });
  }

  /** Those of bodies that only translate change only if `all`: a motion may hold its body at an angle. */
  update(all: boolean): void {
    for (let body = 0; body < this.bodies.length; body++) {
      const motion = this.layer.motions[body];
      if (motion && (all || motion.turns || motion.deforms)) motion.moveMarkers(this.bodies[body], this.moved[body]);
    }
  }
}
