import { Inflate } from 'fflate';
import { InputError } from '../case/input-error.ts';
import { decodeText } from '../case/text.ts';

// fflate's own unzip checks no CRC and trusts the stated sizes, so the directory is read here (PKWARE APPNOTE, 4.3).

export interface ZipEntry {
  name: string;
  /** Unzipped, as the directory states it; `read` holds the data to that. */
  size: number;
  read(): Uint8Array;
}

const SIGNATURES = { local: 0x04034b50, directory: 0x02014b50, end: 0x06054b50 };
const HEADER_BYTES = { local: 30, directory: 46, end: 22 };
const METHODS = { stored: 0, deflated: 8 };
const MAX_COMMENT_BYTES = 0xffff;
/** Deflate expands at most 1032 times, so a lie about the size is caught within 66 MB. */
const INFLATE_STEP = 2 ** 16;

export const damaged = (cause: string): InputError => new InputError(`the project is damaged: ${cause}`);

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = CRC_TABLE[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Null when the stream is broken, or longer than `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array | null {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let start = 0; start < packed.length; start += INFLATE_STEP) {
      stream.push(packed.subarray(start, start + INFLATE_STEP), start + INFLATE_STEP >= packed.length);
    }
  } catch {
    return null;
  }
  return bytes.subarray(0, filled);
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;

/** Lists a zip's files without unpacking any. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const short = (offset: number): number => view.getUint16(offset, true);
  const long = (offset: number): number => view.getUint32(offset, true);
  const textAt = (offset: number, length: number): string => decodeText(bytes.subarray(offset, offset + length));
  const isHeader = (kind: keyof typeof SIGNATURES, offset: number): boolean =>
    offset >= 0 && offset + HEADER_BYTES[kind] <= bytes.length && long(offset) === SIGNATURES[kind];

  const entryAt = (header: number): ZipEntry => {
    const name = textAt(header + HEADER_BYTES.directory, short(header + 28));
    const [method, crc, packedSize] = [short(header + 10), long(header + 16), long(header + 20)];
    const [size, local] = [long(header + 24), long(header + 42)];
    const read = (): Uint8Array => {
      if (!isHeader('local', local) || textAt(local + HEADER_BYTES.local, short(local + 26)) !== name) {
        throw damaged(`"${name}" is not where its index says`);
      }
      if (short(header + 8) & 1 || !Object.values(METHODS).includes(method)) {
        throw damaged(`"${name}" is encrypted, or packed by a method other than deflate`);
      }
      const start = local + HEADER_BYTES.local + short(local + 26) + short(local + 28);
      const packed = bytes.subarray(start, start + packedSize);
      const content = method === METHODS.stored ? packed : inflate(packed, size);
      if (content?.length !== size || crc32(content) !== crc) throw damaged(`"${name}" fails its checksum`);
      return method === METHODS.stored ? new Uint8Array(content) : content;
    };
    return { name, size, read };
  };

  let end = bytes.length - HEADER_BYTES.end;
  const earliest = Math.max(0, end - MAX_COMMENT_BYTES);
  while (end >= earliest && !isHeader('end', end)) end--;
  if (end < earliest) throw damaged('it is cut off; copy or download it again');

  let header = long(end + 16);
  const entries = Array.from({ length: short(end + 10) }, () => {
    if (!isHeader('directory', header)) throw damaged('its index cannot be read');
    const entry = entryAt(header);
    header += HEADER_BYTES.directory + short(header + 28) + short(header + 30) + short(header + 32);
    return entry;
  });
  if (isHeader('directory', header)) throw damaged('its index lists more files than it counts');
  return entries;
}
