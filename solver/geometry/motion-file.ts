import { METRES_PER_UNIT } from '../case/body-schema.ts';
import { InputError } from '../case/input-error.ts';
import type { Dimension } from '../case/schema.ts';
import { faultAtLine, refuseAbove } from './import/limits.ts';
import { type Row, refuseBracketedNumber, rowOf } from './import/table.ts';
import { linesOf, quoted } from './import/text.ts';
import { splineSlopes } from './motion-table.ts';
import type { MotionTable } from './types.ts';
import { DEGREE } from './vector.ts';

export const MAX_MOTION_ROWS = 100_000;

const TIME_UNITS = { s: 1, sec: 1, seconds: 1, ms: 1e-3 };
const ANGLE_UNITS = { deg: 1, degrees: 1, '°': 1, rad: 1 / DEGREE, radians: 1 / DEGREE };

/** Time, then the six freedoms: the headings of each, and its units in seconds, metres or degrees. */
const QUANTITIES: { names: string[]; units: Record<string, number> }[] = [
  { names: ['t', 'time'], units: TIME_UNITS },
  ...['x', 'y', 'z'].map((axis) => ({ names: [axis, `d${axis}`], units: METRES_PER_UNIT })),
  ...['x', 'y', 'z'].map((axis) => ({
    names: [`r${axis}`, `angle${axis}`, `rotation${axis}`, ...(axis === 'z' ? ['angle', 'rotation', 'theta'] : [])],
    units: ANGLE_UNITS,
  })),
];
/** The quantities of a table with no heading, by its number of columns. */
const UNHEADED: Record<Dimension, Record<number, number[]>> = {
  2: { 3: [0, 1, 2], 4: [0, 1, 2, 6], 7: [0, 1, 2, 3, 4, 5, 6] },
  3: { 4: [0, 1, 2, 3], 7: [0, 1, 2, 3, 4, 5, 6] },
};
const OUT_OF_PLANE = [3, 4, 5];
const USUAL_HEADING = { 2: 't,x,y,angle', 3: 't,x,y,z,rx,ry,rz' };
/** A spreadsheet's #N/A or #REF! is no comment. */
const COMMENT = /^(?:#(?![A-Z/0]+[!?]|N\/A)|[%!]|\/\/)+/;

interface Column {
  quantity: number;
  factor: number;
}

/** A heading such as `x`, `Time (s)` or `angle_rad`; undefined if it is none of ours. */
function columnOf(title: string): Column | undefined {
  const words =
    title
      .toLowerCase()
      .replace(/[µμ]/, 'u')
      .match(/[\p{L}\d]+|°/gu) ?? [];
  const unit = words.at(-1) ?? '';
  for (const [quantity, { names, units }] of QUANTITIES.entries()) {
    if (names.includes(words.join(''))) return { quantity, factor: 1 };
    if (names.includes(words.slice(0, -1).join('')) && Object.hasOwn(units, unit))
      return { quantity, factor: units[unit] };
  }
  return undefined;
}

function titlesOf({ text }: Row): string[] {
  const bare = text.replace(COMMENT, '');
  const titles = bare.split(/[,;|\t]/.test(bare) ? /[,;|\t]/ : /\s+(?![\s([])/);
  return titles.map((title) => title.replaceAll('"', '').trim()).filter(Boolean);
}

/** A heading names one of our quantities; in a comment, which may be prose, it must name nothing else. */
function isHeading(row: Row): boolean {
  const columns = titlesOf(row).map(columnOf);
  return columns.length > 1 && (COMMENT.test(row.text) ? columns.every(Boolean) : columns.some(Boolean));
}

/** A title may hold numbers, but under the heading a row with a faulty time must not pass for one. */
const isProse = ({ text, values }: Row, heading?: Row): boolean =>
  COMMENT.test(text) || !(heading ? values.some(Number.isFinite) : Number.isFinite(values[0]));

function columnsOf(heading: Row | undefined, first: Row, dimension: Dimension): Column[] {
  const usual = USUAL_HEADING[dimension];
  if (!heading) {
    const quantities = UNHEADED[dimension][first.values.length];
    if (!quantities) throw faultAtLine(first.line, `${first.values.length} columns need a heading, out of ${usual}`);
    return quantities.map((quantity) => ({ quantity, factor: 1 }));
  }
  const columns: Column[] = [];
  for (const title of titlesOf(heading)) {
    const column = columnOf(title);
    if (!column) throw faultAtLine(heading.line, `the column ${quoted(title)} or its unit is unknown: use ${usual}`);
    if (columns.some(({ quantity }) => quantity === column.quantity))
      throw faultAtLine(heading.line, `the column ${quoted(title)} repeats an earlier one: remove one of them`);
    columns.push(column);
  }
  if (columns.every(({ quantity }) => quantity > 0)) throw faultAtLine(heading.line, 'there is no time column: add t');
  return columns;
}

/** Time and the six freedoms. */
function entriesOf(row: Row, columns: Column[], dimension: Dimension): number[] {
  const fault = (why: string): InputError => faultAtLine(row.line, `${quoted(row.text)} ${why}`);
  refuseBracketedNumber(row);
  if (!row.values.every(Number.isFinite)) throw fault('is not a row of finite numbers: correct it, or remove it');
  if (row.values.length !== columns.length)
    throw fault(`has ${row.values.length} numbers, not ${columns.length}: give one for every column`);
  const entries = QUANTITIES.map(() => 0);
  for (const [index, { quantity, factor }] of columns.entries()) entries[quantity] = factor * row.values[index];
  if (dimension === 2 && OUT_OF_PLANE.some((quantity) => entries[quantity] !== 0))
    throw fault('moves out of the plane, but the mesh is 2D: z, rx and ry must be 0');
  return entries;
}

/** A table of displacements and angles against time. Columns are found by their heading; those left out are 0. */
export function parseMotionFile(bytes: Uint8Array, dimension: Dimension, repeat: boolean): MotionTable {
  const times: number[] = [];
  const values: number[][] = [];
  let heading: Row | undefined;
  let columns: Column[] | undefined;
  for (const line of linesOf(bytes)) {
    const row = rowOf(line);
    if (!columns && isProse(row, heading)) {
      if (isHeading(row)) heading = row;
    } else if (row.fields.length > 0 && !COMMENT.test(row.text)) {
      columns ??= columnsOf(heading, row, dimension);
      const [time, ...freedoms] = entriesOf(row, columns, dimension);
      if (time <= (times.at(-1) ?? -Infinity))
        throw faultAtLine(
          row.line,
          `the time ${time} is not after ${times.at(-1)}: sort the rows, and give each time once`,
        );
      refuseAbove(times.push(time), MAX_MOTION_ROWS, 'rows');
      values.push(freedoms);
    }
  }
  if (times.length < 2) throw new InputError(`a motion needs at least two rows of ${USUAL_HEADING[dimension]}`);
  return { times, values, slopes: splineSlopes(times, values, repeat), repeat };
}
