// The stress of the fluid on the wetted side of a body, at its markers.
//
// A marker's force is the jump in traction across the surface. Its normal part includes the pressure of the enclosed
// fluid, which means nothing, so pressure is read outside, beyond the markers' reach, and extended to the wall.
// The enclosed fluid is at rest and has no shear, so the tangential part, filtered, is the wall shear.

import type { PlacedBody } from '../geometry/types.ts';
import { along, dot, mapVectors, packVectors, perAxis, vectorAt } from '../geometry/vector.ts';
import { gozaFilter } from './goza-filter.ts';
import type { BodyInFlow } from './probing.ts';
import { openFluidTest, WallPressure } from './wall-pressure.ts';

export interface MarkerStress {
  /** Pa. On a thin shell: that on the side of the normal, less that on the other. */
  pressure: Float64Array;
  /** x, y, z in Pa. On a thin shell: the sum of both sides. */
  shear: Float64Array;
}

export class SurfaceStress {
  private readonly context: BodyInFlow;
  private readonly filter: (values: Float64Array) => void;
  private readonly wallPressure: WallPressure;

  constructor(context: BodyInFlow, bodies: readonly PlacedBody[]) {
    this.context = context;
    this.filter = gozaFilter(context.fields, context.report.points, context.body.markers.areas);
    this.wallPressure = new WallPressure(context, openFluidTest(context, bodies));
  }

  private filtered(vectors: Float64Array): Float64Array {
    const { count } = this.context.body.markers;
    const components = [0, 1, 2].map((axis) =>
      Float64Array.from({ length: count }, (_, marker) => vectors[3 * marker + axis]),
    );
    for (const component of components) this.filter(component);
    return packVectors(count, (marker) => perAxis((axis) => components[axis][marker]));
  }

  measure(): MarkerStress {
    const { body, report, gauge } = this.context;
    const { count, positions, normals, areas } = body.markers;
    const tangential = (vectors: Float64Array): Float64Array =>
      mapVectors(vectors, (vector, marker) =>
        along(vector, vectorAt(normals, marker), -dot(vector, vectorAt(normals, marker))),
      );
    const traction = packVectors(count, (marker) =>
      perAxis((axis) => (-gauge.density * (report.forces[axis]?.[marker] ?? 0)) / areas[marker]),
    );
    const solved = this.wallPressure.measure();
    this.filter(solved);
    return {
      pressure: solved.map((value, marker) => gauge.pascals(value, ...vectorAt(positions, marker))),
      shear: tangential(this.filtered(tangential(traction))),
    };
  }
}
