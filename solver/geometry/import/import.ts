import type { LengthUnit } from '../../case/body-schema.ts';
import { InputError } from '../../case/input-error.ts';
import type { Dimension } from '../../case/schema.ts';
import { repairOutlines } from '../repair/outline.ts';
import { type Repaired, repairMesh } from '../repair/repair.ts';
import { facetCount, joinSurfaces, measure, surfaceBounds } from '../surface.ts';
import { openEdges } from '../topology.ts';
import type { Bounds, Surface } from '../types.ts';
import { counted, cutOffFile, emptyFile, GEOMETRY_LIMITS, refuseAbove } from './limits.ts';
import type { RawMesh } from './mesh-builder.ts';
import { readObj } from './obj.ts';
import { readPly } from './ply.ts';
import { readPointList } from './point-list.ts';
import { readStep } from './step.ts';
import { hasExactSize, looksLikeTextStl, readStl } from './stl.ts';
import { headOf, isBinary, linesOf } from './text.ts';

const READERS = { stl: readStl, obj: readObj, ply: readPly, step: readStep };
type MeshFormat = keyof typeof READERS;

/** What file dialogs offer. The content of a file counts for more than its name. */
export const GEOMETRY_EXTENSIONS = ['stl', 'obj', 'ply', 'step', 'stp', 'dat', 'csv', 'tsv', 'txt', 'xy'] as const;

/** The repaired geometry, in the file's own unit. In 2D, `volume` is the enclosed area and `area` the perimeter. */
export interface GeometryReport {
  dimension: Dimension;
  /** 0 for an outline. */
  triangles: number;
  parts: number;
  closed: boolean;
  /** Of the closed parts. */
  volume: number;
  area: number;
  bounds: Bounds;
  repairs: string[];
  warnings: string[];
}

export interface Imported {
  surface: Surface;
  /** Ascending: the facets of each part are consecutive. */
  partOfFacet: Uint32Array;
  /** Set by formats that state their unit. */
  unit?: LengthUnit;
  report: GeometryReport;
}

function formatOf(bytes: Uint8Array, fileName: string): MeshFormat | 'points' {
  const head = headOf(bytes);
  const extension = fileName.slice(fileName.lastIndexOf('.') + 1).toLowerCase();
  if (hasExactSize(bytes) || looksLikeTextStl(head)) return 'stl';
  if (/^\s*ply\s+(?:format|comment)\s/i.test(head)) return 'ply';
  if (/^\s*ISO-10303-21\s*;/i.test(head)) return 'step';
  if (head.startsWith('PK\x03\x04') || (bytes[0] === 0x1f && bytes[1] === 0x8b)) {
    throw new InputError('the file is a compressed archive: unpack it, or export the body as STL, OBJ, PLY or STEP');
  }
  if (head.startsWith('version https://git-lfs')) {
    throw new InputError('the file is a Git LFS pointer, not the geometry itself: run "git lfs pull"');
  }
  if (extension === 'stp') return 'step';
  if (Object.hasOwn(READERS, extension)) return extension as MeshFormat;
  if (/^v[ \t]+[-+.\d]/m.test(head)) return 'obj';
  if (!isBinary(head)) return 'points';
  throw new InputError('the file is in no format that can be read: export it as STL, OBJ, PLY or STEP');
}

async function readMesh(bytes: Uint8Array, format: MeshFormat): Promise<RawMesh> {
  const raw = await READERS[format](bytes);
  if (raw.surface.facets.length > 0) return raw;
  throw raw.unfinished ? cutOffFile('it ends before its first triangle') : emptyFile('it has no triangles');
}

function shellWarning(surface: Surface, parts: Surface[]): string {
  if (surface.dimension === 2) return 'The outline is open, so it is a thin plate, wetted on both sides.';
  const open = parts.filter(({ closed }) => !closed).length;
  const subject =
    open < parts.length ? `${open} of the ${parts.length} parts ${open === 1 ? 'is' : 'are'}` : 'The surface is';
  const edges = counted(openEdges(surface).length / 2, 'open edge');
  return `${subject} open (${edges}), so the body is a thin shell, wetted on both sides.`;
}

function assemble({ parts, repairs, warnings }: Repaired): Imported {
  const { dimension } = parts[0];
  const surface = parts.length === 1 ? parts[0] : joinSurfaces(parts, dimension);
  const partOfFacet = new Uint32Array(facetCount(surface));
  let [facets, volume, area] = [0, 0, 0];
  for (const [index, part] of parts.entries()) {
    partOfFacet.fill(index, facets, facets + facetCount(part));
    facets += facetCount(part);
    const measures = measure(part);
    volume += measures.volume;
    area += measures.area;
  }
  const { closed } = surface;
  const report = {
    ...{ dimension, triangles: dimension === 3 ? facets : 0, parts: parts.length, closed, volume, area },
    ...{ bounds: surfaceBounds(surface), repairs },
    warnings: closed ? warnings : [shellWarning(surface, parts), ...warnings],
  };
  return { surface, partOfFacet, report };
}

async function importBytes(bytes: Uint8Array, fileName: string): Promise<Imported> {
  refuseAbove(bytes.length, GEOMETRY_LIMITS.bytes, 'bytes');
  if (linesOf(bytes).next().done) throw emptyFile('there is nothing in it');
  const format = formatOf(bytes, fileName);
  if (format === 'points') {
    const { loops, repairs } = readPointList(bytes);
    const outlines = repairOutlines(loops);
    return assemble({ ...outlines, repairs: [...repairs, ...outlines.repairs] });
  }
  const raw = await readMesh(bytes, format);
  return { ...assemble(repairMesh(raw)), ...(raw.unit && { unit: raw.unit }) };
}

/** The one way in for geometry: reads any format, repairs it, and says what it did. Errors start with `fileName`. */
export async function importGeometry(bytes: Uint8Array, fileName: string): Promise<Imported> {
  try {
    return await importBytes(bytes, fileName);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}
