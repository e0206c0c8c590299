import { indices } from '../../kernels/expression.ts';
import { type Member, shareStart } from '../../kernels/kernel.ts';
import { type Layout, ownCells } from '../../kernels/layout.ts';
import { type Axis, type Grid, gapAfter, widthOf } from '../../mesh/grid.ts';

/** Indices may lie this far beyond either end of an axis. Tables begin at minus this. */
export const PAD = 8;
/** In place of a part of an element: whatever the other parts, the sum is negative. */
const OUTSIDE = -(2 ** 28);

/** In place of a velocity component or `CENTRED`: values at the corners of cells. */
export const CORNERS = 3;

/** From index -PAD on. Beyond the ends, the cells repeat those of the other end, or the last. */
function paddedPlaces(axis: Axis, onFaces: boolean): Float64Array {
  const { faces, cells, periodic } = axis;
  const upperFace = (cell: number): number => {
    const inside = periodic ? cell - cells * Math.floor(cell / cells) : Math.max(-1, Math.min(cells - 1, cell));
    const width = periodic ? (faces[cells] - faces[0]) / cells : widthOf(axis, cell);
    return faces[inside + 1] + (cell - inside) * width;
  };
  return Float64Array.from({ length: cells + 2 * PAD }, (_, entry) =>
    onFaces ? upperFace(entry - PAD) : (upperFace(entry - PAD - 1) + upperFace(entry - PAD)) / 2,
  );
}

/** Where the nodes of one field lie, in space and in memory. Indices wrap round a periodic axis. All tables are by axis. */
export class NodeLattice {
  /** A velocity component, `CENTRED` or `CORNERS`. */
  readonly component: number;
  readonly dimension: number;
  /** By index plus PAD: the coordinate, which runs on past a periodic face, and the length that the node stands for. */
  readonly places: Float64Array[];
  readonly extents: Float64Array[];
  /** The range of indices, with the nodes on faces of the domain; and the part of it that is this thread's. */
  readonly first = new Int32Array(3);
  readonly end = Int32Array.of(1, 1, 1);
  readonly ownFirst = new Int32Array(3);
  readonly ownEnd = Int32Array.of(1, 1, 1);
  /** By index plus PAD: the index within the domain. */
  readonly wrapped: Int32Array[];
  private readonly layout: Layout;
  private readonly parts: Int32Array[];
  private readonly innerParts: Int32Array[];
  /** By link and index plus PAD: from a node's element to its neighbour's. */
  private readonly links: Int32Array[];
  private readonly innerLinks: Int32Array[];

  constructor(grid: Grid, layout: Layout, component: number, { rank, size }: Member) {
    const onFaces = (axis: number): boolean => component === axis || component === CORNERS;
    const table = (axis: number): number[] => indices(layout.cells[axis] + 2 * PAD).map((entry) => entry - PAD);
    this.component = component;
    this.layout = layout;
    this.dimension = grid.dimension;
    this.places = indices(3).map((axis) =>
      grid.axes[axis] ? paddedPlaces(grid.axes[axis], onFaces(axis)) : new Float64Array(1 + 2 * PAD),
    );
    this.wrapped = indices(3).map((axis) => {
      const cells = layout.cells[axis];
      return Int32Array.from(table(axis), (index) =>
        grid.axes[axis]?.periodic ? index - cells * Math.floor(index / cells) : index,
      );
    });
    this.extents = this.wrapped.map((wrapped, axis) =>
      Float64Array.from(wrapped, (index) =>
        grid.axes[axis] ? (onFaces(axis) ? gapAfter : widthOf)(grid.axes[axis], index) : 1,
      ),
    );
    for (const [axis, { cells, periodic }] of grid.axes.entries()) {
      const isShared = axis === grid.dimension - 1;
      this.first[axis] = onFaces(axis) && !periodic ? -1 : 0;
      this.end[axis] = cells;
      const [first, end] = ownCells(layout, axis);
      const startOf = (thread: number): number => first + shareStart(end - first, thread, size);
      this.ownFirst[axis] = isShared && (rank > 0 || first > 0) ? startOf(rank) : this.first[axis];
      this.ownEnd[axis] = isShared ? startOf(rank + 1) : cells;
    }
    [this.parts, this.innerParts] = [0, 1].map((isInner) =>
      this.wrapped.map((wrapped, axis) => {
        const margin = -isInner * this.first[axis];
        return wrapped.map((index) =>
          index >= this.first[axis] + margin && index < this.end[axis] - margin
            ? index * layout.strides[axis] + (axis === grid.dimension - 1 ? layout.origin : 0)
            : OUTSIDE,
        );
      }),
    );
    [this.links, this.innerLinks] = [this.parts, this.innerParts].map((parts) =>
      indices(2 * grid.dimension).map((link) =>
        this.parts[link >> 1].map((own, entry) => (parts[link >> 1][entry + 2 * (link & 1) - 1] ?? OUTSIDE) - own),
      ),
    );
  }

  /** The element of a node; negative outside the domain. */
  at(column: number, row: number, plane: number): number {
    const { parts } = this;
    return parts[0][column + PAD] + parts[1][row + PAD] + parts[2][plane + PAD];
  }

  /** The same, but negative on the faces of the domain too. */
  inner(column: number, row: number, plane: number): number {
    const { innerParts } = this;
    return innerParts[0][column + PAD] + innerParts[1][row + PAD] + innerParts[2][plane + PAD];
  }

  /** `at`, for the node that is `step` further along an axis. */
  beside(index: Int32Array, axis: number, step: number): number {
    return this.at(
      index[0] + (axis === 0 ? step : 0),
      index[1] + (axis === 1 ? step : 0),
      index[2] + (axis === 2 ? step : 0),
    );
  }

  innerBeside(index: Int32Array, axis: number, step: number): number {
    return this.inner(
      index[0] + (axis === 0 ? step : 0),
      index[1] + (axis === 1 ? step : 0),
      index[2] + (axis === 2 ? step : 0),
    );
  }

  /** `beside`, for one step and more quickly. The links are down and up x, then y, then z. */
  neighbour(element: number, index: Int32Array, link: number): number {
    return element + this.links[link][index[link >> 1] + PAD];
  }

  innerNeighbour(element: number, index: Int32Array, link: number): number {
    return element + this.innerLinks[link][index[link >> 1] + PAD];
  }

  /** Whether all of a node's neighbours hold `least` or more. It reads ghosts as they are, and so needs no index. */
  isAmong(element: number, values: Int8Array, least: number): boolean {
    const { strides } = this.layout;
    for (let axis = 0; axis < this.dimension; axis++) {
      if (values[element - strides[axis]] < least || values[element + strides[axis]] < least) return false;
    }
    return true;
  }

  /** The reverse of `at`, for a node that is not on a face of the domain. */
  indexOf(element: number, index: Int32Array): void {
    const { origin, strides } = this.layout;
    const offset = element - origin;
    const inPlane = strides[2] > 0 ? offset % strides[2] : offset;
    index[0] = inPlane % strides[1];
    index[1] = (inPlane - index[0]) / strides[1];
    index[2] = strides[2] > 0 ? (offset - inPlane) / strides[2] : 0;
  }

  volumeOf(index: Int32Array): number {
    const { extents } = this;
    return extents[0][index[0] + PAD] * extents[1][index[1] + PAD] * extents[2][index[2] + PAD];
  }

  locate(index: Int32Array, point: Float64Array): void {
    for (let axis = 0; axis < 3; axis++) point[axis] = this.places[axis][index[axis] + PAD];
  }

  /** Moves `index[axis]` to the last node at or below `point[axis]`, up to two nodes beyond the domain. It walks, as points come in runs. */
  seek(point: Float64Array, index: Int32Array, axis: number): void {
    const places = this.places[axis];
    let entry = index[axis] + PAD;
    while (entry > PAD - 3 && places[entry] > point[axis]) entry--;
    while (entry < places.length - PAD + 1 && places[entry + 1] <= point[axis]) entry++;
    index[axis] = entry - PAD;
  }
}
