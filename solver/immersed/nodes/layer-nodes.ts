import type { RealArray } from '../../kernels/kernel.ts';
import { shareStart } from '../../kernels/kernel.ts';
import type { MarkerLayer } from '../markers/marker-layer.ts';
import type { Reach } from '../markers/transfer.ts';
import { ForcedNodes } from './forced-nodes.ts';

/** Weights, and heights in cells, below this are round-off: a wall that lies on nodes holds those and no others. */
const NOTHING = 1e-9;

/**
 * The inner layer of one velocity component: the nodes of the markers' linear stencils that lie in a body. A node is in
 * it when it is behind the tangent plane of its nearest marker, which holds for bodies that deform too.
 */
export class LayerNodes extends ForcedNodes {
  /** Over the markers that reach each node: how many they are, and the sum of their weights. */
  readonly touches: Float64Array;
  readonly coverages: Float64Array;
  /** What `gather` finds. */
  readonly sums: Float64Array;
  private readonly layer: MarkerLayer;
  private readonly reaches: Reach[];
  /** Each meeting of a marker and a node. */
  private pairs = 0;
  private readonly pairNodes: Int32Array;
  private readonly pairMarkers: Int32Array;
  private readonly pairWeights: Float64Array;
  /** While the layer is being found: each node's squared distance from its nearest marker, and then its new index. */
  private readonly nearest: Float64Array;
  private readonly isInside: Uint8Array;
  private readonly renumbered: Int32Array;
  /** By element of a field: one more than its node's index. All zero between uses, so all components share it. */
  private readonly slots: Int32Array;
  private readonly offset = new Float64Array(3);

  constructor(layer: MarkerLayer, component: number, slots: Int32Array) {
    const capacity = layer.count << layer.transfers.length;
    super(capacity);
    this.layer = layer;
    this.reaches = layer.transfers[component].reaches;
    this.slots = slots;
    this.touches = new Float64Array(capacity);
    this.coverages = new Float64Array(capacity);
    this.sums = new Float64Array(capacity);
    this.nearest = new Float64Array(capacity);
    this.isInside = new Uint8Array(capacity);
    this.renumbered = new Int32Array(capacity);
    this.pairNodes = new Int32Array(capacity);
    this.pairMarkers = new Int32Array(capacity);
    this.pairWeights = new Float64Array(capacity);
  }

  /** Notes that a marker reaches one corner of its stencil. */
  private touch(body: number, marker: number, corner: number, normals: Float64Array, origins: Float64Array): void {
    const { reaches, slots, offset, layer } = this;
    let element = layer.flow.fields.layout.origin;
    let weight = 1;
    let density = 1;
    let squares = 0;
    for (let axis = 0; axis < layer.transfers.length; axis++) {
      const { offsets, weights, densities } = reaches[axis];
      const upper = (corner >> axis) & 1;
      const own = weights[2 * marker + upper];
      if (own < NOTHING) return;
      element += offsets[2 * marker + upper];
      weight *= own;
      density *= densities[2 * marker + upper];
      offset[axis] = ((2 * upper - 1) * (1 - own) * own) / densities[2 * marker + upper];
      squares += offset[axis] * offset[axis];
    }
    if (slots[element] === 0) {
      this.elements[this.count] = element;
      this.volumes[this.count] = weight / density;
      this.nearest[this.count] = Infinity;
      slots[element] = ++this.count;
    }
    const node = slots[element] - 1;
    this.pairNodes[this.pairs] = node;
    this.pairMarkers[this.pairs] = marker;
    this.pairWeights[this.pairs++] = weight;
    if (squares >= this.nearest[node]) return;
    let height = 0;
    for (let axis = 0; axis < 3; axis++) {
      height += offset[axis] * normals[3 * marker + axis];
      this.arms[3 * node + axis] = layer.points[3 * marker + axis] + offset[axis] - origins[3 * body + axis];
    }
    this.nearest[node] = squares;
    this.bodies[node] = body;
    this.isInside[node] = height * reaches[0].densities[2 * marker + (corner & 1)] < NOTHING ? 1 : 0;
  }

  private dropOuterNodes(): void {
    const { elements, renumbered, arms, pairNodes, pairMarkers, pairWeights } = this;
    let kept = 0;
    for (let node = 0; node < this.count; node++) {
      this.slots[elements[node]] = 0;
      renumbered[node] = this.isInside[node] ? kept : -1;
      if (!this.isInside[node]) continue;
      elements[kept] = elements[node];
      this.bodies[kept] = this.bodies[node];
      this.volumes[kept] = this.volumes[node];
      for (let axis = 0; axis < 3; axis++) arms[3 * kept + axis] = arms[3 * node + axis];
      this.touches[kept] = 0;
      this.coverages[kept++] = 0;
    }
    this.count = kept;
    kept = 0;
    for (let pair = 0; pair < this.pairs; pair++) {
      const node = renumbered[pairNodes[pair]];
      if (node < 0) continue;
      this.touches[node]++;
      this.coverages[node] += pairWeights[pair];
      pairNodes[kept] = node;
      pairMarkers[kept] = pairMarkers[pair];
      pairWeights[kept++] = pairWeights[pair];
    }
    this.pairs = kept;
  }

  /** From where the markers are now. `normals` has x, y, z of each marker, and `origins` of each body. */
  find(normals: Float64Array, origins: Float64Array): void {
    const { starts, team, flow, transfers } = this.layer;
    const { cells, strides } = flow.fields.layout;
    const outermost = transfers.length - 1;
    const low = shareStart(cells[outermost], team.rank, team.size) * strides[outermost];
    const high = shareStart(cells[outermost], team.rank + 1, team.size) * strides[outermost];
    const { offsets } = this.reaches[outermost];
    this.count = 0;
    this.pairs = 0;
    for (let body = 0; body + 1 < starts.length; body++) {
      for (let marker = starts[body]; marker < starts[body + 1]; marker++) {
        for (let corner = 0; corner < 2 << outermost; corner++) {
          const slab = offsets[2 * marker + (corner >> outermost)];
          if (slab >= low && slab < high) this.touch(body, marker, corner, normals, origins);
        }
      }
    }
    this.dropOuterNodes();
  }

  /** Sets `sums` to the weighted sum of the markers' values at each node. */
  gather(atMarkers: RealArray): void {
    const { sums, pairNodes, pairMarkers, pairWeights } = this;
    sums.fill(0, 0, this.count);
    for (let pair = 0; pair < this.pairs; pair++)
      sums[pairNodes[pair]] += pairWeights[pair] * atMarkers[pairMarkers[pair]];
  }
}
