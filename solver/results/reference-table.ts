import { InputError } from '../case/input-error.ts';
import { decodeText } from '../case/text.ts';
import { splitRow } from './csv.ts';

export const REFERENCE_LIMITS = { bytes: 20_000_000, rows: 200_000, columns: 100 };

/** A table of numbers that a user lays over a plot. A missing number is NaN. */
export interface ReferenceTable {
  names: string[];
  columns: number[][];
}

interface Dialect {
  /** A space stands for any run of white space. */
  separator: string;
  decimalComma: boolean;
}

/** On a tie the earlier wins: `1,5;2,5` holds two numbers, and so does `1,5`. */
const DIALECTS: Dialect[] = [
  { separator: ';', decimalComma: true },
  { separator: '\t', decimalComma: true },
  { separator: ',', decimalComma: false },
  { separator: '|', decimalComma: true },
  { separator: ' ', decimalComma: true },
  // Only quotes can tell these commas apart.
  { separator: ',', decimalComma: true },
];

const COMMENT = /^\s*(?:#|%|\/\/|!)+/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/;

function parseNumber(field: string, decimalComma: boolean): number {
  let text = field.trim().toLowerCase().replaceAll('\u2212', '-').replace('d', 'e');
  if (decimalComma) text = text.replace(',', '.');
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : Number.NaN;
}

const fieldsOf = (line: string, { separator }: Dialect): string[] =>
  splitRow(separator === ' ' ? line.trim().replace(/\s+/g, ' ') : line, separator);

/** Null for a title, a comment or prose. */
function numbersOf(line: string, dialect: Dialect): number[] | null {
  if (COMMENT.test(line)) return null;
  const fields = fieldsOf(line.split(/\s#/)[0], dialect);
  const numbers = fields.map((field) => parseNumber(field, dialect.decimalComma));
  const count = numbers.filter(Number.isFinite).length;
  const words = fields.filter((field) => !/^\s*(?:nan|n\/?a|null|-*)\s*$/i.test(field)).length - count;
  return count >= 2 && count > words ? numbers : null;
}

function dialectOf(lines: string[]): Dialect {
  const stride = Math.ceil(lines.length / 500);
  const sample = lines.filter((_, index) => index % stride === 0);
  const scores = DIALECTS.map((dialect) => sample.filter((line) => numbersOf(line, dialect)).length);
  return DIALECTS[scores.indexOf(Math.max(...scores))];
}

/** The names in the line above the numbers, if it has one for each column. */
function namesIn(line: string, dialect: Dialect, width: number): string[] {
  const text = line.replace(COMMENT, '').replace(/^\s*\||\|\s*$/g, '');
  const ways = [dialect, ...DIALECTS].map((way) => fieldsOf(text, way).map((name) => name.trim()));
  return ways.find((names) => names.length === width) ?? [];
}

/** Reads a CSV or plain table however it was saved: any encoding, separator or decimal mark, with titles and notes. */
export function readReferenceTable(bytes: Uint8Array): ReferenceTable {
  const tooLarge = (limit: string): InputError => new InputError(`it has more than ${limit}; thin it out first`);
  if (bytes.length > REFERENCE_LIMITS.bytes) throw tooLarge(`${REFERENCE_LIMITS.bytes / 1e6} MB`);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new InputError('it is a workbook or an archive; save the sheet as CSV');
  }
  const lines = decodeText(bytes)
    .split(/[\r\n]+/)
    .filter((line) => line.trim());
  if (lines.length === 0) throw new InputError('it is empty');
  if (lines.length > REFERENCE_LIMITS.rows) throw tooLarge(`${REFERENCE_LIMITS.rows} rows`);

  const dialect = dialectOf(lines);
  const parsed = lines.map((line) => numbersOf(line, dialect));
  const rows = parsed.filter((row) => row !== null);
  if (rows.length === 0) throw new InputError('it has no row of two or more numbers; give x and y in columns');
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (width > REFERENCE_LIMITS.columns) throw tooLarge(`${REFERENCE_LIMITS.columns} columns`);

  const names = namesIn(lines[parsed.indexOf(rows[0]) - 1] ?? '', dialect, width);
  const filled = Array.from({ length: width }, (_, column) => ({
    name: names[column] || `Column ${column + 1}`,
    values: rows.map((row) => row[column] ?? Number.NaN),
  })).filter(({ values }) => values.some(Number.isFinite));
  return { names: filled.map(({ name }) => name), columns: filled.map(({ values }) => values) };
}
