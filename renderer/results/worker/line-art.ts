import type { Vector } from '../../../solver/geometry/types.ts';
import { add, along, cross, norm, unit } from '../../../solver/geometry/vector.ts';
import type { ShapeData } from '../../viewport/use-shape.ts';

const BARB = { length: 0.32, width: 0.14 };

export const indicesUpTo = (count: number): Uint32Array => new Uint32Array(count).map((_, index) => index);

export function polylines(lines: Vector[][]): ShapeData {
  const pairs: number[] = [];
  let first = 0;
  for (const line of lines) {
    for (let index = 1; index < line.length; index++) pairs.push(first + index - 1, first + index);
    first += line.length;
  }
  return { points: Float32Array.from(lines.flat(2)), lines: Uint32Array.from(pairs) };
}

/** An arrow as one stroke. Its head lies flat in the plane that has this `normal`. */
export function arrow(tail: Vector, vector: Vector, normal: Vector): Vector[] {
  const tip = add(tail, vector);
  const neck = along(tip, vector, -BARB.length);
  const side = unit(cross(normal, vector));
  const spread = BARB.width * norm(vector);
  return [tail, tip, along(neck, side, spread), tip, along(neck, side, -spread)];
}
