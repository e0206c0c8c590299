import { parseDecimal } from './text.ts';

/** The fields of one line of a table of numbers, whatever separates them. A comma is a decimal mark where it can be. */
export function fieldsOf(line: string): string[] {
  const code = line.split(/#|!|\/\//, 1)[0].replace(/[()[\]{}]/g, ' ');
  const inQuotes = code.replace(/"([^"]*)"|'([^']*)'/g, (_, double = '', single = '') => `;${double}${single};`);
  const pieces = inQuotes
    .split(/[;|\s]+/)
    .map((piece) => piece.replace(/^,+/, '').replace(/(?<!,),+$/, ''))
    .filter(Boolean);
  const marked = /[;|\t]/.test(inQuotes.trim()) || (pieces.length > 1 && !/,\s|\s,/.test(code));
  return pieces.flatMap((piece) => (marked && !Number.isNaN(parseDecimal(piece)) ? [piece] : piece.split(/,+/)));
}

export interface Row {
  line: number;
  text: string;
  fields: string[];
  /** NaN where the field is not a number. */
  values: number[];
}

export function rowOf([text, line]: [string, number]): Row {
  const fields = fieldsOf(text);
  return { line, text, fields, values: fields.map(parseDecimal) };
}
