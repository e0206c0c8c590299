import { faultAtLine } from './limits.ts';
import { parseDecimal, quoted } from './text.ts';

const SPREADSHEET_ERROR = /#(?:DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!)/g;
/** Digit groups count as such only before a decimal mark of another kind: 1,234 alone is a decimal comma. */
const GROUPED = /^[-+−]?\d{1,3}(?:(?:,\d{3})+\.|(?:\.\d{3})+,)\d+$/;
const SPACED_GROUPS = /(?<=(?:^|;)"?[-+−]?\d{1,3})((?:[ \u00a0\u202f]\d{3}){1,5})(?=[.,]\d+"?(?:;|$))/g;
const BRACKETED_NUMBER = /\([\d.]+\)|(?<=;)\([\d,]+\)/;

function numberIn(field: string): number {
  if (GROUPED.test(field)) return parseDecimal(field.replace(/[.,](?=.*[.,])/g, ''));
  return field.endsWith('-') ? -parseDecimal(field.slice(0, -1)) : parseDecimal(field);
}

/** The fields of one line of a table of numbers, whatever separates them. A comma is a decimal mark where it can be. */
function fieldsOf(line: string): string[] {
  const bare = line
    .replace(SPREADSHEET_ERROR, 'NaN')
    .split(/#|!|\/\//, 1)[0]
    .replace(/[()[\]{}]/g, ' ');
  const code = bare.includes(';') ? bare.replace(SPACED_GROUPS, (groups) => groups.replace(/\D/g, '')) : bare;
  const inQuotes = code.replace(/"([^"]*)"|'([^']*)'/g, (_, double = '', single = '') => `;${double}${single};`);
  const pieces = inQuotes
    .split(/[;|\s]+/)
    .map((piece) => piece.replace(/^,+/, '').replace(/(?<!,),+$/, ''))
    .filter(Boolean);
  const marked = /[;|\t]/.test(inQuotes.trim()) || (pieces.length > 1 && !/,\s|\s,/.test(code));
  return pieces.flatMap((piece) => (marked && !Number.isNaN(numberIn(piece)) ? [piece] : piece.split(/,+/)));
}

export interface Row {
  line: number;
  text: string;
  fields: string[];
  /** NaN where the field is not a number. */
  values: number[];
}

/** No row of numbers is this long; a longer line is prose, or not text at all. */
const LONGEST_ROW = 2000;

export function rowOf([text, line]: [string, number]): Row {
  const fields = fieldsOf(text.slice(0, LONGEST_ROW));
  return { line, text, fields, values: fields.map(numberIn) };
}

/** Aerofoil tables put brackets round estimated values, and spreadsheets round negative ones. */
export function refuseBracketedNumber({ line, text }: Row): void {
  const number = BRACKETED_NUMBER.exec(text)?.[0];
  if (number) throw faultAtLine(line, `${quoted(number)} may or may not be negative: write it without brackets`);
}
