import { METRES_PER_UNIT, type Shape } from '../case/body-schema.ts';
import { InputError } from '../case/input-error.ts';
import { AXIS_NAMES, type Dimension } from '../case/schema.ts';
import type { Imported } from '../geometry/import/import.ts';
import { counted } from '../geometry/import/limits.ts';
import { facesInwards, turnOver } from '../geometry/repair/orient.ts';
import { sectionOf } from '../geometry/section.ts';
import { centreOf, keepFacets, surfaceBounds } from '../geometry/surface.ts';
import { linkSides } from '../geometry/topology.ts';
import type { Surface } from '../geometry/types.ts';

export type FileShape = Extract<Shape, { type: 'file' }>;

const refusal = (key: keyof FileShape, message: string): InputError => new InputError({ path: [key], message });

/** A piece of an open surface may be closed. */
const withClosure = (surface: Surface): Surface =>
  surface.closed ? surface : { ...surface, closed: linkSides(surface).every((next, side) => next !== side) };

function pickPart({ surface, partOfFacet, report }: Imported, part: number | undefined): Surface {
  if (part === undefined) return surface;
  if (part >= report.parts) throw refusal('part', `the file has ${counted(report.parts, 'part')}, counted from 0`);
  const picked = withClosure(keepFacets(surface, (facet) => partOfFacet[facet] === part));
  // The wall of a cavity, taken alone, is a solid.
  return picked.closed && facesInwards(picked) ? turnOver(picked) : picked;
}

function cutSection(surface: Surface, { normal, at }: NonNullable<FileShape['section']>): Surface {
  const axis = AXIS_NAMES.indexOf(normal);
  const bounds = surfaceBounds(surface);
  const [low, high] = [bounds.min[axis], bounds.max[axis]];
  // A plane in the lowest face of the body cuts it too.
  const section = sectionOf(surface, axis, at === low ? low + 1e-9 * (high - low) : (at ?? centreOf(bounds)[axis]));
  if (section.facets.length > 0) return withClosure(section);
  const range = [low, high].map((end) => Number(end.toPrecision(6))).join(' to ');
  throw refusal('section', `the plane misses the body, whose ${normal} runs from ${range}: change "at" or "normal"`);
}

/** The body that a file shape takes from its file, in metres. In a 2D case a 3D file is cut, by default across z. */
export function fileSurface(shape: FileShape, imported: Imported, dimension: Dimension): Surface {
  const flat = imported.surface.dimension === 2;
  if (flat && dimension === 3)
    throw refusal('path', `${shape.path} is a 2D outline, but the mesh is 3D: remove mesh.z`);
  if (flat && shape.section) throw refusal('section', `${shape.path} is 2D already: remove this key`);
  const part = pickPart(imported, shape.part);
  const surface = !flat && dimension === 2 ? cutSection(part, shape.section ?? { normal: 'z' }) : part;
  const metres = METRES_PER_UNIT[imported.unit ?? shape.unit];
  return metres === 1 ? surface : { ...surface, points: surface.points.map((coordinate) => coordinate * metres) };
}
