import { indices } from '../kernels/expression.ts';
import type { Kernel } from '../kernels/kernel.ts';
import { besideFace } from '../kernels/layout.ts';
import type { Block } from '../kernels/program.ts';
import type { Regions } from '../pressure/regions.ts';
import type { DomainFace } from './domain-face.ts';
import type { FlowFields } from './fields.ts';

/** This rank's cells beside one outlet, each with its region. */
export class OutletCells {
  readonly face: DomainFace;
  /** By cell: its element, the region that it drains or -1, and the area of its face. */
  readonly elements: Int32Array;
  readonly labels: Int32Array;
  readonly areas: Float64Array;
  /** From a cell's element to that of its face on the outlet. */
  readonly toFace: number;
  private readonly places: Int32Array;
  private readonly open: Block;
  private readonly copyOpen: Kernel;

  constructor({ program, grid, layout }: FlowFields, face: DomainFace) {
    const { strides, origin } = layout;
    const box = besideFace(layout, face.index);
    const ranges = [box.columns, box.rows, box.planes];
    const counts = ranges.map(([first, end]) => Math.max(0, end - first));
    const steps = [1, counts[0], counts[0] * counts[1]];
    const places = indices(steps[2] * counts[2]).map((index) =>
      steps.map((step, axis) => ranges[axis][0] + (Math.floor(index / step) % counts[axis])),
    );
    this.face = face;
    this.places = Int32Array.from(places.flat());
    this.elements = Int32Array.from(places, (place) =>
      place.reduce((at, cell, axis) => at + cell * strides[axis], origin),
    );
    this.areas = Float64Array.from(places, (place) =>
      grid.axes.reduce((area, { widths }, axis) => area * (axis === face.axis ? 1 : widths[place[axis]]), 1),
    );
    this.labels = new Int32Array(places.length);
    this.toFace = face.outward > 0 ? 0 : -strides[face.axis];
    this.open = program.scratch(places.length);
    const before = ranges.reduce((total, [first], axis) => total + first * steps[axis], 0);
    const target = this.open.view({ column: steps[0], row: steps[1], plane: steps[2] }, -before);
    this.copyOpen = program.kernel({ name: 'open share', ...box, stores: [[target, face.open]] });
  }

  refresh(regions: Regions): void {
    const { labels, places, open } = this;
    this.copyOpen.run(0, 0);
    for (let cell = 0; cell < labels.length; cell++) {
      labels[cell] =
        open.values[cell] > 0 ? regions.of(places[3 * cell], places[3 * cell + 1], places[3 * cell + 2]) : -1;
    }
  }
}
