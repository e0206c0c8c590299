import { FACE_CORNERS } from '../../../renderer/setup/extent.ts';
import type { CaseInput } from '../../../solver/case/schema.ts';
import { smallCase } from '../../support/small-case.ts';

type Triangle = number[][];

/** Two triangles to a face, in the order -x, +x, -y, +y, -z, +z. */
export function box(size: number[], centre = [0, 0, 0]): Triangle[] {
  const corner = (bits: number) => size.map((edge, axis) => centre[axis] + edge * (((bits >> axis) & 1) - 0.5));
  return FACE_CORNERS.flatMap(([a, b, c, d]) => [[a, b, c].map(corner), [a, c, d].map(corner)]);
}

/** With `rings` of latitude it has 4 rings (rings - 1) triangles. */
export function* sphere(radius: number, rings: number): Generator<Triangle> {
  const point = (ring: number, step: number) => {
    const [polar, turn] = [(Math.PI * ring) / rings, (Math.PI * (step % (2 * rings))) / rings];
    const level = ring % rings === 0 ? 0 : radius * Math.sin(polar);
    return [level * Math.cos(turn), level * Math.sin(turn), radius * Math.cos(polar)];
  };
  for (let ring = 0; ring < rings; ring++) {
    for (let step = 0; step < 2 * rings; step++) {
      if (ring < rings - 1) yield [point(ring, step), point(ring + 1, step), point(ring + 1, step + 1)];
      if (ring > 0) yield [point(ring, step), point(ring + 1, step + 1), point(ring, step + 1)];
    }
  }
}

export function binaryStl(source: Iterable<Triangle>) {
  const triangles = [...source];
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.writeUInt32LE(triangles.length, 80);
  for (const [index, triangle] of triangles.entries())
    for (const [slot, value] of triangle.flat().entries()) bytes.writeFloatLE(value, 96 + 50 * index + 4 * slot);
  return bytes;
}

const across = { from: -11, to: 11, fine: { from: -1.5, to: 1.5, size: 0.1 }, growth: 1.3 };

/** A unit circle at Re 20, in a domain that draws no warning. */
export const circleCase = (changes: Partial<CaseInput> = {}) =>
  smallCase({
    name: 'Circle',
    mesh: { x: { ...across, to: 22 }, y: across },
    bodies: [{ name: 'disc', shape: { type: 'circle', radius: 0.5 } }],
    ...changes,
  });

/** A box of 1 by 0.8 by 0.6 m in a stream. */
export const boxCase = () =>
  circleCase({
    name: 'Box',
    mesh: { x: { ...across, to: 22 }, y: across, z: across },
    boundaries: {
      ...smallCase().boundaries,
      xMin: { type: 'inlet', velocity: [1, 0, 0] },
      zMin: { type: 'slip' },
      zMax: { type: 'slip' },
    },
    bodies: [{ name: 'brick', shape: { type: 'box', size: [1, 0.8, 0.6] } }],
  });
