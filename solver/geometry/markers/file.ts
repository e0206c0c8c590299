import { InputError } from '../../case/input-error.ts';
import type { Dimension } from '../../case/schema.ts';
import { faultAtLine, refuseAbove } from '../import/limits.ts';
import { type Row, refuseBracketedNumber, rowOf } from '../import/table.ts';
import { linesOf, quoted } from '../import/text.ts';
import { type Placement, toBody, toWorld, turnToBody, turnToWorld } from '../placement.ts';
import type { Markers, Vector } from '../types.ts';
import { norm, perAxis, unit, vectorAt } from '../vector.ts';
import { MAX_MARKERS } from './generate.ts';

const COLUMNS = ['x', 'y', 'z', 'nx', 'ny', 'nz', 'area'];
/** What the columns of a file with no heading are, by their number. */
const UNHEADED: Record<number, string[]> = {
  2: ['x', 'y'],
  3: COLUMNS.slice(0, 3),
  6: COLUMNS.slice(0, 6),
  7: COLUMNS,
};

/** A marker as a user gives it: what is missing is derived from the surface. */
export interface GivenMarker {
  position: Vector;
  normal?: Vector;
  area?: number;
}

/** The power of the body's scale by which areas grow. */
const areaScale = ({ scale }: Placement, dimension: Dimension): number => scale ** (dimension - 1);

/** CSV in the body's own frame, in metres, so that the markers follow the body when it is moved, turned or scaled. */
export function formatMarkerFile(markers: Markers, placement: Placement, dimension: Dimension): string {
  const rows = Array.from(markers.areas, (area, index) => [
    ...toBody(placement, vectorAt(markers.positions, index)),
    ...turnToBody(placement, vectorAt(markers.normals, index)),
    area / areaScale(placement, dimension),
  ]);
  return `${[COLUMNS, ...rows].map((row) => row.join(',')).join('\n')}\n`;
}

function markerFrom({ line, text, values }: Row, names: string[]): GivenMarker {
  const fault = (why: string): InputError => faultAtLine(line, `${quoted(text)} ${why}`);
  if (values.length !== names.length) throw fault(`has ${values.length} columns, not ${names.length}`);
  const value = (name: string): number => {
    const entry = names.includes(name) ? values[names.indexOf(name)] : 0;
    if (!Number.isFinite(entry)) throw fault(`has no number for ${name}`);
    return entry;
  };
  const [position, normal] = [0, 3].map((first) => perAxis((axis) => value(COLUMNS[first + axis])));
  if (names.includes('area') && !(value('area') > 0)) throw fault('has an area that is not positive');
  return {
    position,
    ...(norm(normal) > 0 && { normal: unit(normal) }),
    ...(names.includes('area') && { area: value('area') }),
  };
}

/** In the body's own frame. Columns are found by their heading; only x and y are needed. */
export function parseMarkerFile(bytes: Uint8Array): GivenMarker[] {
  const markers: GivenMarker[] = [];
  let names: string[] | undefined;
  let prose: Row | undefined;
  for (const line of linesOf(bytes)) {
    const row = rowOf(line);
    const words = row.fields.map((field) => field.toLowerCase()).filter((word) => !/^m[²2]?$/.test(word));
    if (words.includes('x') && words.includes('y')) {
      names = words;
    } else if (row.values.filter(Number.isFinite).length > row.values.length / 2 && row.values.length > 1) {
      if (prose) throw faultAtLine(prose.line, `${quoted(prose.text)} is not a marker: correct the row, or remove it`);
      refuseBracketedNumber(row);
      names ??= UNHEADED[row.values.length];
      if (!names) throw faultAtLine(row.line, `the columns need a heading, out of ${COLUMNS.join(',')}`);
      refuseAbove(markers.push(markerFrom(row, names)), MAX_MARKERS, 'markers');
    } else if ((markers.length > 0 || names) && row.fields.length > 0) {
      if (!Number.isNaN(row.values[0])) markerFrom(row, names ?? COLUMNS);
      if (markers.length > 0 || row.values.some(Number.isFinite)) prose ??= row;
    }
  }
  if (markers.length === 0)
    throw new InputError(`the file has no markers: it needs rows of ${COLUMNS.join(',')}, or of the first three`);
  return markers;
}

export const placeMarkers = (markers: GivenMarker[], placement: Placement, dimension: Dimension): GivenMarker[] =>
  markers.map(({ position, normal, area }) => ({
    position: toWorld(placement, dimension === 2 ? [position[0], position[1], 0] : position),
    normal: normal && turnToWorld(placement, normal),
    area: area && area * areaScale(placement, dimension),
  }));
