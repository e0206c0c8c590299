import earcut from 'earcut';
import type { LengthUnit } from '../../case/body-schema.ts';
import type { Surface, Vector } from '../types.ts';
import { add, cross, subtract, vectorAt } from '../vector.ts';
import { GEOMETRY_LIMITS, refuseAbove } from './limits.ts';

/** Triangles as a file gives them. */
export interface RawMesh {
  surface: Surface;
  repairs: string[];
  /** Set when the file lacks its closing line: whole only if the triangles close up. */
  unfinished?: boolean;
  /** Set by formats that state their unit. */
  unit?: LengthUnit;
}

function doubled<Values extends Float64Array | Uint32Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/** Collects vertices and polygons, whose number is not known beforehand. */
export class MeshBuilder {
  vertices = 0;
  triangles = 0;
  private points = new Float64Array(3072);
  private facets = new Uint32Array(3072);

  addVertex(x: number, y: number, z: number): number {
    refuseAbove(this.vertices + 1, 3 * GEOMETRY_LIMITS.triangles, 'vertices');
    if (3 * this.vertices === this.points.length) this.points = doubled(this.points);
    this.points[3 * this.vertices] = x;
    this.points[3 * this.vertices + 1] = y;
    this.points[3 * this.vertices + 2] = z;
    return this.vertices++;
  }

  addTriangle(first: number, second: number, third: number): void {
    refuseAbove(this.triangles + 1, GEOMETRY_LIMITS.triangles, 'triangles');
    if (3 * this.triangles === this.facets.length) this.facets = doubled(this.facets);
    this.facets[3 * this.triangles] = first;
    this.facets[3 * this.triangles + 1] = second;
    this.facets[3 * this.triangles++ + 2] = third;
  }

  /** A face with any number of corners, convex or not, whose vertices are added already. */
  addPolygon(vertices: readonly number[]): void {
    refuseAbove(vertices.length, GEOMETRY_LIMITS.polygonCorners, 'corners on one face');
    const order =
      vertices.length > 3 ? triangulate(vertices.map((vertex) => vectorAt(this.points, vertex))) : [0, 1, 2];
    for (let corner = 0; corner < order.length && vertices.length > 2; corner += 3) {
      this.addTriangle(vertices[order[corner]], vertices[order[corner + 1]], vertices[order[corner + 2]]);
    }
  }

  surface(): Surface {
    const [points, facets] = [this.points.subarray(0, 3 * this.vertices), this.facets.subarray(0, 3 * this.triangles)];
    return { dimension: 3, points, facets, closed: false };
  }
}

/** Triples of corners, running the same way round as the polygon. */
function triangulate(corners: Vector[]): number[] {
  const arms = corners.map((corner) => subtract(corner, corners[0]));
  const normal = arms.map((arm, index) => cross(arm, arms[(index + 1) % arms.length])).reduce(add);
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  if (axis < 0) return [];
  const sign = Math.sign(normal[axis]);
  // Seen from the side that it faces, the polygon runs anticlockwise, as do the triangles that earcut returns.
  return earcut(arms.flatMap((arm) => [arm[(axis + 1) % 3], sign * arm[(axis + 2) % 3]]));
}
