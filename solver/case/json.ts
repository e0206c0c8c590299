import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, type KeyPath } from './input-error.ts';
import { sniffText } from './text.ts';

export const JSON_LIMITS = { bytes: 16 * 2 ** 20, depth: 64 };

export interface JsonDocument {
  value: unknown;
  /** The line of the key at `path`, or else of the nearest key above it. */
  lineOf(path: KeyPath): number | undefined;
}

interface Place {
  line: number;
  children?: Map<string | number, Place>;
}

const SYNTAX_FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidNumberFormat: 'this is not a number',
  UnexpectedEndOfNumber: 'a number needs digits after its point and its exponent',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon after the key',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the closing }',
  UnexpectedEndOfComment: 'the comment is never closed with */',
  UnexpectedEndOfString: 'the closing quote is missing',
  InvalidEscapeCharacter: 'a backslash begins an escape; in a path, write / or \\\\',
  InvalidUnicode: 'a backslash begins an escape; in a path, write / or \\\\',
  InvalidCharacter: 'text in quotes cannot hold a tab or a control character',
};
const STRAY_SYMBOL = 'this is not JSON: text needs straight double quotes, and a number looks like 0.5 or 1e-3';

/** What other code pages, and UTF-8, look like when read as Western: symbols, or three accented letters in a row. */
const NOT_WESTERN = /\P{ASCII}{3}|\P{ASCII}[^\p{ASCII}À-ÿ]/u;
const WRONG_ENCODING = 'the file is not UTF-8, so this text cannot be read for certain; save the file as UTF-8';

/** Spaces that come with text pasted from a page or a word processor, outside strings and comments. */
const plainSpaces = (text: string): string =>
  text.replace(/"(?:[^"\\\r\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|([^\S\r\n]|\u200b)/g, (match, space) =>
    space ? ' ' : match,
  );

function textOf(source: Uint8Array | string): { text: string; guessed: boolean } {
  if (source.length > JSON_LIMITS.bytes) throw new InputError(`it is larger than ${JSON_LIMITS.bytes / 2 ** 20} MB`);
  const { text, guessed } = typeof source === 'string' ? { text: source, guessed: false } : sniffText(source);
  if (text.trim() === '') throw new InputError('it is empty');
  if (text.includes('\0')) throw new InputError('it is binary data, not JSON text');
  return { text: /[^\S \t\r\n]|\u200b/.test(text) ? plainSpaces(text) : text, guessed };
}

/** Reads JSON with comments and trailing commas, and remembers where each key stood. A repeated key is refused. */
export function readJson(source: Uint8Array | string): JsonDocument {
  const { text, guessed } = textOf(source);
  const top = { value: [] as unknown[], places: new Map<string | number, Place>() };
  const open: { value: object; places: Map<string | number, Place>; key?: string | number }[] = [top];
  const innermost = (): (typeof open)[number] => open[open.length - 1];
  const refuse = (line: number, message: string): never => {
    throw new InputError({ path: open.slice(1).flatMap(({ key }) => key ?? []), line: line + 1, message });
  };
  const add = (value: unknown, line: number): Place => {
    const parent = innermost();
    const key = Array.isArray(parent.value) ? parent.value.length : String(parent.key);
    const place = parent.places.get(key) ?? { line: line + 1 };
    parent.key = key;
    parent.places.set(key, place);
    // Plain assignment would let a key named __proto__ replace the prototype.
    Object.defineProperty(parent.value, key, { value, enumerable: true, writable: true, configurable: true });
    return place;
  };
  const begin = (value: object, line: number): void => {
    if (open.length > JSON_LIMITS.depth) {
      throw new InputError({
        path: [],
        line: line + 1,
        message: `it nests more than ${JSON_LIMITS.depth} levels deep`,
      });
    }
    const places = new Map<string | number, Place>();
    add(value, line).children = places;
    open.push({ value, places });
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: (offset) => void (offset < text.length && open.pop()),
      onArrayEnd: (offset) => void (offset < text.length && open.pop()),
      onLiteralValue(value, _offset, _length, line) {
        add(value, line);
        if (guessed && NOT_WESTERN.test(String(value))) refuse(line, WRONG_ENCODING);
      },
      onObjectProperty(key, _offset, _length, line) {
        const parent = innermost();
        const earlier = parent.places.get(key);
        parent.key = key;
        if (earlier) refuse(line, `is given twice, first on line ${earlier.line}; remove one`);
        parent.places.set(key, { line: line + 1 });
      },
      onSeparator(character) {
        if (character === ',') innermost().key = undefined;
      },
      onError(code, offset, length, line) {
        const fault = SYNTAX_FAULTS[printParseErrorCode(code)] ?? STRAY_SYMBOL;
        const found = text.slice(offset, offset + Math.min(length, 30)).trim();
        if (guessed && NOT_WESTERN.test(found)) refuse(line, WRONG_ENCODING);
        refuse(line, found ? `${fault} (at ${found})` : `the text ends too early: ${fault}`);
      },
    },
    { allowTrailingComma: true },
  );

  const lineOf = (path: KeyPath): number | undefined => {
    const place = path.reduce((above, key) => above?.children?.get(key), top.places.get(0));
    return path.length === 0 ? undefined : (place?.line ?? lineOf(path.slice(0, -1)));
  };
  return { value: top.value[0], lineOf };
}
