import type { Vector } from '../../../solver/geometry/types.ts';
import { along, distance, norm, times, vectorAt } from '../../../solver/geometry/vector.ts';
import { magnitude } from '../../../solver/results/post/derived.ts';
import { quantilesOf } from '../../../solver/results/post/samples.ts';
import { type SurfaceCurve, surfaceCurves, tangentialAlong } from '../../../solver/results/post/section.ts';
import { type ShearReversal, shearReversals } from '../../../solver/results/post/separation.ts';
import { fillOutlines } from '../../../solver/results/post/solid.ts';
import type { SurfaceFrame } from '../../../solver/results/types.ts';
import { AXES } from '../../viewport/space.ts';
import type { ShapeData } from '../../viewport/use-shape.ts';
import { type Display, planeOf } from '../display.ts';
import type { Picture } from '../picture.ts';
import type { Frame } from './frame.ts';
import { arrow, indicesUpTo, polylines } from './line-art.ts';

/** About so many shear arrows fit along the bodies' diagonal. */
const ARROWS_ACROSS = { 2: 14, 3: 26 };

export const sectionCurves = (
  { placement: { layout } }: Frame,
  surface: SurfaceFrame,
  display: Display,
): SurfaceCurve[] => surfaceCurves(surface, planeOf(display.section, layout), layout.reference.drag);

/** None on a thin shell, whose shear is the sum of its two sides. */
export const separationsOn = (frame: Frame, surface: SurfaceFrame, curves: SurfaceCurve[]): ShearReversal[] =>
  curves
    .filter(({ body }) => frame.placement.solids.has(body))
    .flatMap((curve) => shearReversals(curve, tangentialAlong(curve, surface.arrays.wallShearStress)))
    .filter(({ kind }) => kind === 'separation');

/** Arrows a little off the wall, at vertices about a gap apart. The strongest shear spans a gap. */
function shearShape(frame: Frame, { points, arrays, dimension }: SurfaceFrame): ShapeData {
  const { bodies } = frame.placement.layout;
  const gap = distance(bodies.max, bodies.min) / ARROWS_ACROSS[dimension];
  const shear = arrays.wallShearStress.values;
  const strongest = quantilesOf(magnitude(shear))(0.98) || 1;
  const tails: Vector[] = [];
  const arrows: Vector[][] = [];
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    const normal = vectorAt(arrays.normal.values, vertex);
    const tail = along(vectorAt(points, vertex), normal, (dimension === 2 ? 0.4 : 0.12) * gap);
    const crowds = ([x, y, z]: Vector): boolean =>
      (x - tail[0]) ** 2 + (y - tail[1]) ** 2 + (z - tail[2]) ** 2 < gap ** 2;
    if (tails.findLast(crowds)) continue;
    tails.push(tail);
    const stress = vectorAt(shear, vertex);
    arrows.push(
      arrow(tail, times(stress, gap / Math.max(strongest, norm(stress))), dimension === 2 ? AXES[2] : normal),
    );
  }
  return polylines(arrows);
}

export function bodyShapes(
  frame: Frame,
  surface: SurfaceFrame,
  display: Display,
  colors: Uint8Array | undefined,
): Picture['shapes'] {
  const { lattice, solidFacets, solid } = frame.placement;
  // Copies, because a view would take the whole frame with it to the page.
  const [points, facets] = [surface.points.slice(), surface.facets.slice()];
  const shapes: Picture['shapes'] = {};
  if (surface.dimension === 3) {
    const normals = surface.arrays.normal.values.slice();
    shapes.body = { points, triangles: facets.filter((vertex) => !frame.onContainer(vertex)), normals, colors };
    // Turned inside out and drawn from behind, a container shows only its far walls.
    const walls = facets.filter((vertex) => frame.onContainer(vertex)).reverse();
    if (walls.length > 0)
      shapes.container = { points, triangles: walls, normals: normals.map((part) => -part), colors };
  } else {
    const corners = fillOutlines(lattice, points, solidFacets, solid);
    shapes.fill = { points: corners, triangles: indicesUpTo(corners.length / 3) };
    shapes.outline = { points, lines: facets };
    if (colors) shapes.body = { points, lines: facets, colors };
  }
  if (display.shearVectors) shapes.shear = frame.memo('shear', [], () => shearShape(frame, surface));
  if (!display.separation) return shapes;

  const curves = sectionCurves(frame, surface, display);
  if (surface.dimension === 3)
    shapes.section = polylines(curves.map(({ stations }) => stations.map(({ point }) => point)));
  const places = separationsOn(frame, surface, curves).flatMap(({ point }) => point);
  return { ...shapes, separations: { points: Float32Array.from(places), verts: indicesUpTo(places.length / 3) } };
}
