import { decodeText } from '../../case/text.ts';
import { faultAtLine, GEOMETRY_LIMITS, refuseAbove } from './limits.ts';

const CHUNK_BYTES = 1 << 22;
const HEAD_BYTES = 4096;
const LINE_END = /\r{0,2}\n|\r|[\u0085\u2028\u2029]/;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** The start of a file as text, to tell its format by. */
export const headOf = (bytes: Uint8Array): string => decodeText(bytes.subarray(0, HEAD_BYTES));

/** Whether there are control characters that text files do not have. Zeros may pad the end. */
export function isBinary(text: string): boolean {
  let padded = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0) padded = true;
    else if (padded || code < 9 || (code > 13 && code < 26)) return true;
  }
  return false;
}

/** The text in runs of whole lines: a file of 10 million triangles is longer than a string can be. */
function* chunksOf(bytes: Uint8Array): Generator<string> {
  if (headOf(bytes).length <= HEAD_BYTES / 2 && bytes.subarray(0, HEAD_BYTES).includes(0)) {
    refuseAbove(bytes.length, GEOMETRY_LIMITS.utf16Bytes, 'bytes of UTF-16');
    yield decodeText(bytes);
    return;
  }
  for (let start = 0; start < bytes.length; ) {
    const window = bytes.subarray(start, start + CHUNK_BYTES);
    const breaks = start + CHUNK_BYTES < bytes.length ? [10, 13, 32] : [];
    const length = breaks.map((byte) => window.lastIndexOf(byte) + 1).find(Boolean) ?? window.length;
    yield decodeText(window.subarray(0, length));
    start += length;
  }
}

/** Each line, trimmed, with its number from 1. Blank lines are left out. */
export function* linesOf(bytes: Uint8Array): Generator<[string, number]> {
  let number = 1;
  for (const chunk of chunksOf(bytes)) {
    const lines = chunk.replaceAll('\0', ' ').replaceAll('\x1a', ' ').split(LINE_END);
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index].trim();
      if (line) yield [line, number + index];
    }
    number += lines.length - 1;
  }
}

export const wordsOf = (line: string): string[] => line.split(/\s+/);

/** Also reads decimal commas, typographic minus signs and Fortran's 1.0D+02 and 1.0-100. NaN if it is no number. */
export function parseDecimal(word: string): number {
  if (DECIMAL.test(word)) return Number(word);
  const plain = word
    .normalize('NFKC')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(',', '.')
    .replace(/[dq]/i, 'e')
    .replace(/(\.\d{1,30})([-+]\d{3})$/, '$1e$2');
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

export const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

export function coordinateFrom(word: string | undefined, line: number): number {
  if (word === undefined) throw faultAtLine(line, 'a vertex needs three coordinates');
  const value = parseDecimal(word.endsWith(',') ? word.slice(0, -1) : word);
  if (!Number.isFinite(value)) throw faultAtLine(line, `${quoted(word)} is not a finite number`);
  return value;
}
