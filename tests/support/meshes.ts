import { extrude, rectangleCorners, sphereSurface } from '../../solver/geometry/primitives.ts';
import { cornerOf, facetCount, polyline } from '../../solver/geometry/surface.ts';

/** Test bodies as lists of triangles, each three points, and the files that hold them. */
export type Triangles = number[][][];

export const trianglesOf = (surface): Triangles =>
  Array.from({ length: facetCount(surface) }, (_, facet) =>
    [0, 1, 2].map((corner) => cornerOf(surface, facet, corner)),
  );

export const moved = (triangles: Triangles, offset: number[]): Triangles =>
  triangles.map((triangle) => triangle.map((point) => point.map((at, axis) => at + offset[axis])));

export const box = (x = 1, y = x, z = x): Triangles =>
  trianglesOf(extrude(polyline(rectangleCorners([x, y]), true), z));
export const ball = (radius = 1, divisions = 8): Triangles => trianglesOf(sphereSurface(radius, divisions));
export const reversed = (triangles: Triangles): Triangles => triangles.map((triangle) => triangle.toReversed());
export const encode = (text: string) => new TextEncoder().encode(text);

export function binaryStl(triangles: Triangles, header = '') {
  const bytes = new Uint8Array(84 + 50 * triangles.length);
  const view = new DataView(bytes.buffer);
  bytes.set(encode(header));
  view.setUint32(80, triangles.length, true);
  triangles.forEach((triangle, facet) => {
    for (const [entry, value] of triangle.flat().entries()) view.setFloat32(96 + 50 * facet + 4 * entry, value, true);
  });
  return bytes;
}

export function textStl(triangles: Triangles, name = 'body', number: (value: number) => string = String) {
  const facets = triangles.map((triangle) => {
    const vertices = triangle.map((point) => `      vertex ${point.map(number).join(' ')}\n`).join('');
    return `  facet normal 0 0 0\n    outer loop\n${vertices}    endloop\n  endfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}
