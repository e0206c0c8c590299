import type { Shape } from '../case/body-schema.ts';
import { InputError } from '../case/input-error.ts';
import { type Case, type Dimension, dimensionOf } from '../case/schema.ts';
import { placementOf, placeSurface } from '../geometry/placement.ts';
import {
  camberLine,
  ellipseCorners,
  extrude,
  nacaCorners,
  rectangleCorners,
  sphereSurface,
  TURN_SEGMENTS,
} from '../geometry/primitives.ts';
import { turnOver } from '../geometry/repair/orient.ts';
import { repairOutlines } from '../geometry/repair/outline.ts';
import { polyline } from '../geometry/surface.ts';
import type { Surface } from '../geometry/types.ts';
import { toVector } from '../geometry/vector.ts';
import { atKey } from './at-key.ts';
import type { CaseFiles } from './case-files.ts';
import { type FileShape, fileSurface } from './file-shape.ts';

/** Intervals along each side of an aerofoil. */
const AEROFOIL_STATIONS = { 2: 400, 3: 100 };

export interface ShapeSurface {
  surface: Surface;
  /** What importing its file repaired or could not. */
  notes: string[];
}

/** Four or more to a cell. Every later step takes time by the facet, and a small case would wait on finer ones. */
function turnSegments(radius: number, dimension: Dimension, cellSize: number): number {
  const wanted = 2 ** Math.ceil(Math.log2((8 * Math.PI * radius) / cellSize));
  return Math.min(TURN_SEGMENTS[dimension], Math.max(TURN_SEGMENTS[3], wanted));
}

function primitiveSurface(shape: Exclude<Shape, FileShape>, dimension: Dimension, cellSize: number): Surface {
  const swept = (line: Surface, span?: number): Surface => (span === undefined ? line : extrude(line, span));
  const ellipse = (radiusX: number, radiusY: number): Surface =>
    polyline(ellipseCorners(radiusX, radiusY, turnSegments(Math.max(radiusX, radiusY), dimension, cellSize)), true);
  switch (shape.type) {
    case 'circle':
      return ellipse(shape.radius, shape.radius);
    case 'ellipse':
      return ellipse(shape.size[0] / 2, shape.size[1] / 2);
    case 'cylinder':
      return extrude(ellipse(shape.radius, shape.radius), shape.length);
    case 'rectangle':
    case 'box':
      return swept(polyline(rectangleCorners(shape.size), true), shape.size[2]);
    case 'polygon':
      return repairOutlines([shape.points.map(toVector)]).parts[0];
    case 'sphere':
      return sphereSurface(shape.radius);
    case 'plate':
      return swept(polyline([toVector([shape.chord / 2]), toVector([-shape.chord / 2])], false), shape.span);
    case 'naca': {
      const corners = nacaCorners(shape.digits, shape.chord, AEROFOIL_STATIONS[dimension]);
      return swept(shape.digits.endsWith('00') ? camberLine(corners) : polyline(corners, true), shape.span);
    }
  }
}

/** A shape in its own frame, in metres, faceted finely enough for cells of `cellSize` there. Errors carry the key within the shape. */
export async function shapeSurface(
  shape: Shape,
  dimension: Dimension,
  files: CaseFiles,
  cellSize = 0,
): Promise<ShapeSurface> {
  if (shape.type !== 'file') return { surface: primitiveSurface(shape, dimension, cellSize), notes: [] };
  const imported = await atKey(['path'], () => files.geometry(shape.path));
  const { repairs, warnings } = imported.report;
  return { surface: fileSurface(shape, imported, dimension), notes: [...warnings, ...repairs] };
}

/** The bodies in world coordinates. Needs no grid and makes no markers. */
export async function placeSurfaces(
  spec: Pick<Case, 'mesh' | 'bodies'>,
  files: CaseFiles,
  cellSize = 0,
): Promise<ShapeSurface[]> {
  const placed: ShapeSurface[] = [];
  for (const [index, body] of spec.bodies.entries()) {
    const own = await atKey(['bodies', index, 'shape'], () =>
      shapeSurface(body.shape, dimensionOf(spec), files, cellSize / body.scale),
    );
    const isContainer = body.fluidSide === 'inside';
    if (isContainer && !own.surface.closed) {
      const message =
        'is "inside", but an open surface has no inside: close it (a pipe needs caps, which may lie beyond the domain), or use "outside" for a thin shell';
      throw new InputError([{ path: ['bodies', index, 'fluidSide'], message }]);
    }
    const surface = placeSurface(own.surface, placementOf(body));
    placed.push({ ...own, surface: isContainer ? { ...turnOver(surface), inverted: true } : surface });
  }
  return placed;
}
