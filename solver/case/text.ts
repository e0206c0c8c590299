const SNIFFED_BYTES = 4096;

/** Digits, spaces and punctuation make every other byte of UTF-16 zero; other text has no zeros at all. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let balance = 0;
  for (let pair = 0; pair < pairs; pair++) balance += Number(bytes[2 * pair + 1] === 0) - Number(bytes[2 * pair] === 0);
  if (Math.abs(balance) <= pairs / 8) return null;
  return balance > 0 ? 'utf-16le' : 'utf-16be';
}

/** Null when the bytes are not UTF-8 or UTF-16. */
function decodeUnicode(bytes: Uint8Array): string | null {
  const order = utf16Order(bytes);
  try {
    return new TextDecoder(order ?? 'utf-8', { fatal: !order }).decode(bytes);
  } catch {
    return null;
  }
}

/** `guessed` tells that the file is in a code page, which it does not name: letters beyond ASCII may be wrong. */
export function sniffText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const text = decodeUnicode(bytes);
  if (text !== null) return { text, guessed: false };
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return { text: new TextDecoder('windows-1252').decode(bytes.subarray(marked ? 3 : 0)), guessed: true };
}

/** Text however it was saved: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export const decodeText = (bytes: Uint8Array): string => sniffText(bytes).text;
