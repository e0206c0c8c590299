import { InputError } from '../../case/input-error.ts';
import { boundsOf, extentOf } from '../surface.ts';
import type { Vector } from '../types.ts';
import { distance, norm } from '../vector.ts';
import { counted, cutOffFile, faultAtLine, GEOMETRY_LIMITS, refuseAbove } from './limits.ts';
import { type Row, refuseBracketedNumber, rowOf } from './table.ts';
import { linesOf, quoted } from './text.ts';

/** Printed tables put dots or dashes where they have no value. */
const PLACEHOLDER = /^[.…_\-–—*]+$/;
const MISSING = /^(?:nan|[-+]?inf(?:inity)?|n\/?a|null|none)$/i;
/** MSES and XFOIL put this pair between the elements of a wing. */
const ELEMENT_BREAK = 999;

const numericColumns = ({ values }: Row): number[] =>
  values.flatMap((value, column) => (Number.isNaN(value) ? [] : column));

/** The columns that most rows have numbers in. */
function dataColumns(rows: Row[]): number[] {
  const votes = new Map<string, number>();
  for (const columns of rows.map(numericColumns)) {
    if (columns.length >= 2) votes.set(columns.join(), (votes.get(columns.join()) ?? 0) + 1);
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
  if (winner) return winner[0].split(',').map(Number);
  throw new InputError('the file is not STL, OBJ, PLY or STEP, and has no rows of x and y either');
}

/** Which two columns are x and y: by a heading, else once row numbers and constant columns are set aside. */
function coordinateColumns(columns: number[], data: Row[], heading: Row | undefined): number[] {
  const named = ['x', 'y'].map((axis) => {
    const names = heading?.fields.map((field) => field.toLowerCase().split(/[/_]/, 1)[0]) ?? [];
    return names.length === data[0].fields.length ? names.indexOf(axis) : -1;
  });
  const varies = (column: number): boolean => data.some(({ values }) => values[column] !== data[0].values[column]);
  if (named.every((column) => columns.includes(column) && varies(column))) return named;
  if (columns.length === 2) return columns;
  const counts = (column: number): boolean =>
    data.every(({ values }, row) => values[column] === data[0].values[column] + row);
  const varying = columns.filter(varies);
  const left = varying.length > 2 && counts(varying[0]) ? varying.slice(1) : varying;
  if (left.length === 2) return left;
  throw faultAtLine(
    data[0].line,
    `${quoted(data[0].text)} has ${columns.length} numbers. Keep only x and y, or head their columns "x" and "y"; with decimal commas, separate columns by semicolons`,
  );
}

/** Whether a row next to the table is a point with a fault, and not a title or a remark. */
function isDamagedPoint({ text, fields, values }: Row, width: number): boolean {
  const decimals = fields.filter((field) => /\d[.,]|[.,]\d/.test(field)).length;
  const lacking = fields.some((field) => MISSING.test(field)) || /^[,;]|[,;]$/.test(text);
  return fields.length <= width + 1 && values.some(Number.isFinite) && (decimals > 1 || (decimals > 0 && lacking));
}

/** The rows of the table: without the titles above it, the prose below, and headings or placeholders within. */
function tableRows(rows: Row[], columns: number[], repairs: string[]): Row[] {
  const isFull = ({ values }: Row): boolean => columns.every((column) => Number.isFinite(values[column]));
  const isPlain = (row: Row): boolean => isFull(row) && numericColumns(row).length === columns.length;
  const [first, last] = [rows.findIndex(isPlain), rows.findLastIndex(isPlain)];
  if (first < 0) throw new InputError('the file’s coordinates are not finite numbers');
  const below = rows[last + 1];
  const endsInRow = last + 2 === rows.length && below.line === rows[last].line + 1;
  if (endsInRow && /^[-+]?\d*[.,]\d*[\s,;]*[-+.]?$/.test(below.text))
    throw cutOffFile(`it ends in the middle of line ${below.line}`);
  let blanks = 0;
  for (let index = Math.max(0, first - 1); index <= Math.min(last + 1, rows.length - 1); index++) {
    const row = rows[index];
    if (isFull(row) || !row.values.some(Number.isFinite)) continue;
    const damaged =
      isDamagedPoint(row, rows[first].fields.length) || (index > first && index < last && /^[-+.\d]/.test(row.text));
    if (Number.isFinite(row.values[columns[0]]) && PLACEHOLDER.test(row.fields[columns[1]] ?? '')) blanks++;
    else if (damaged) throw faultAtLine(row.line, `${quoted(row.text)} is not a point: correct the row, or remove it`);
  }
  if (blanks > 0) repairs.push(`Skipped ${counted(blanks, 'row')} with no value.`);
  const table = rows.slice(first, last + 1).filter(isFull);
  // Where other values have minus signs, brackets cannot stand for them.
  if (!table.some(({ values }) => values.some((value) => value < 0))) table.forEach(refuseBracketedNumber);
  return table;
}

/** Whether a point is far from all the others: a title or a pair of counts that reads as one. */
function standsApart(point: Vector, others: Vector[]): boolean {
  const bounds = boundsOf(others.flat());
  const size = norm(extentOf(bounds));
  return others.length > 4 && point.some((at, axis) => at > bounds.max[axis] + size || at < bounds.min[axis] - size);
}

/** Lednicer's layout opens with the number of points on each side. */
function withoutCounts(points: Vector[], repairs: string[]): Vector[] {
  const [[upper, lower], ...rest] = points;
  if (![upper, lower].every((count) => Number.isInteger(count) && count > 1)) return points;
  const apart = standsApart(points[0], rest);
  if (upper + lower === rest.length && (apart || joinSides(rest) !== rest)) return rest;
  if (!apart) return points;
  if (upper + lower > rest.length && rest[1][0] > rest[0][0])
    throw cutOffFile(`it holds ${rest.length} of its ${upper} + ${lower} points`);
  repairs.push(`Took the first row, ${upper} and ${lower}, for a heading and not a point.`);
  return rest;
}

/** Two sides that both run from one edge to the other become one loop. */
function joinSides(points: Vector[]): Vector[] {
  const chord = extentOf(boundsOf(points.flat()))[0];
  const heading = Math.sign(points[points.length - 1][0] - points[0][0]);
  const steps = points.map(([x], index) => (index > 0 ? heading * (x - points[index - 1][0]) : 0));
  const jump = steps.findIndex((step) => step < -0.9 * chord);
  const onward = steps.every((step, index) => index === jump || step > -0.02 * chord);
  const spans = Math.abs(points[points.length - 1][0] - points[0][0]) > 0.9 * chord;
  if (!onward || !spans || jump < 3 || points.length - jump < 3) return points;
  const lanes = [points.slice(0, jump), points.slice(jump)];
  const widest = Math.max(...lanes.map((lane) => distance(lane[0], lane[lane.length - 1])));
  return distance(lanes[0][0], lanes[1][0]) < 0.1 * widest ? lanes[0].reverse().concat(lanes[1]) : points;
}

/** A list holds several outlines where each returns to its first point, or where element breaks part them. */
function splitLoops(points: Vector[]): Vector[][] {
  const loops: Vector[][] = [[]];
  for (const point of points) {
    const loop = loops[loops.length - 1];
    const isBreak = point[0] === ELEMENT_BREAK && point[1] === ELEMENT_BREAK && standsApart(point, loop);
    if (!isBreak) loop.push(point);
    if (isBreak || (loop.length > 3 && distance(point, loop[0]) === 0)) loops.push([]);
  }
  const isBreakOnly = ([x, y]: Vector, index: number): boolean => index === 0 && x === ELEMENT_BREAK && y === x;
  return loops
    .map((loop, index) => (index > 0 ? loop.filter((point, slot) => !isBreakOnly(point, slot)) : loop))
    .filter((loop, index) => index === 0 || loop.length > 1);
}

/** Selig and Lednicer aerofoils, and any other list of x and y. */
export function readPointList(bytes: Uint8Array): { loops: Vector[][]; repairs: string[] } {
  const rows: Row[] = [];
  for (const line of linesOf(bytes)) refuseAbove(rows.push(rowOf(line)), GEOMETRY_LIMITS.outlinePoints, 'rows');
  const repairs: string[] = [];
  const columns = dataColumns(rows);
  const data = tableRows(rows, columns, repairs);
  const [x, y] = coordinateColumns(columns, data, rows[rows.indexOf(data[0]) - 1]);
  const points = data.map(({ values }): Vector => [values[x], values[y], 0]);
  if (points.length < 2) throw new InputError('the file has only one point; an outline needs three');
  // A title such as "63 215 modified" starts with two numbers too.
  const titled = data[0].fields.length > data[1].fields.length && standsApart(points[0], points.slice(1));
  return { loops: splitLoops(joinSides(withoutCounts(titled ? points.slice(1) : points, repairs))), repairs };
}
