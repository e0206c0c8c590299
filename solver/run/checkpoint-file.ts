// A checkpoint on disk: a signature line, the header's length (32 bits), the header as JSON, the arrays that it lists
// (little-endian, unpadded), and a SHA-256 of all that.

import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../case/input-error.ts';
import type { RealArray } from '../kernels/kernel.ts';
import { writeAtomically } from './atomic.ts';

export const CHECKPOINT_FORMAT = 1;
const SIGNATURE = Buffer.from('Wakeline checkpoint\n');
const DIGEST_BYTES = 32;
const CHUNK_BYTES = 1 << 22;

/** A named array, as the pieces of memory that hold it. A piece is at most a row of the grid, or a list of markers. */
export interface StoredArray {
  name: string;
  pieces(): Iterable<RealArray>;
}

const envelopeSchema = z.object({
  format: z.int(),
  arrays: z.array(z.object({ name: z.string(), bytes: z.int().min(0) })),
  state: z.unknown(),
});

const bytesOf = (piece: RealArray): Uint8Array => new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);

function sizeOf(array: StoredArray): number {
  let bytes = 0;
  for (const piece of array.pieces()) bytes += piece.byteLength;
  return bytes;
}

/** Gathers small pieces into chunks worth a write. A chunk is valid until the next is asked for. */
function* chunksOf(arrays: StoredArray[]): Generator<Uint8Array> {
  const chunk = new Uint8Array(CHUNK_BYTES);
  let used = 0;
  for (const array of arrays) {
    for (const piece of array.pieces()) {
      for (let rest = bytesOf(piece); rest.length > 0; ) {
        const taken = rest.subarray(0, CHUNK_BYTES - used);
        chunk.set(taken, used);
        used = (used + taken.length) % CHUNK_BYTES;
        rest = rest.subarray(taken.length);
        if (used === 0) yield chunk;
      }
    }
  }
  yield chunk.subarray(0, used);
}

export function writeCheckpointFile(path: string, state: unknown, arrays: StoredArray[]): Promise<void> {
  const listed = arrays.map((array) => ({ name: array.name, bytes: sizeOf(array) }));
  const header = Buffer.from(JSON.stringify({ format: CHECKPOINT_FORMAT, arrays: listed, state }));
  const opening = Buffer.concat([SIGNATURE, new Uint8Array(Uint32Array.of(header.length).buffer), header]);
  function* content(): Generator<Uint8Array> {
    const hash = createHash('sha256').update(opening);
    yield opening;
    for (const chunk of chunksOf(arrays)) {
      hash.update(chunk);
      yield chunk;
    }
    yield hash.digest();
  }
  return writeAtomically(path, content());
}

export interface CheckpointFile {
  state: unknown;
  /** Fills an array from the one stored under its name; false when there is none of that size. */
  load(array: StoredArray): boolean;
}

function withFile<Result>(
  path: string,
  use: (read: (target: Uint8Array, position: number) => Uint8Array, size: number) => Result,
): Result {
  const descriptor = openSync(path, 'r');
  try {
    return use(
      (target, position) => target.subarray(0, readSync(descriptor, target, 0, target.length, position)),
      fstatSync(descriptor).size,
    );
  } finally {
    closeSync(descriptor);
  }
}

/** Checks the whole file before anything is taken from it. */
export function readCheckpointFile(path: string): CheckpointFile {
  const damaged = (cause: string): InputError =>
    new InputError(`${path} ${cause}; restore it, or start again with --overwrite`);
  const header = withFile(path, (read, size) => {
    const opening = Buffer.alloc(SIGNATURE.length + 4);
    read(opening, 0);
    if (!SIGNATURE.equals(opening.subarray(0, SIGNATURE.length))) throw damaged('is not a Wakeline checkpoint');
    const hash = createHash('sha256');
    const chunk = new Uint8Array(CHUNK_BYTES);
    const end = Math.max(0, size - DIGEST_BYTES);
    for (let position = 0; position < end; position += CHUNK_BYTES)
      hash.update(read(chunk.subarray(0, end - position), position));
    if (!hash.digest().equals(read(new Uint8Array(DIGEST_BYTES), end))) throw damaged('is damaged or cut off');
    const length = opening.readUInt32LE(SIGNATURE.length);
    return {
      text: new TextDecoder().decode(read(new Uint8Array(length), opening.length)),
      end: opening.length + length,
    };
  });
  const parsed: { format?: number } = JSON.parse(header.text);
  if (Number(parsed.format) > CHECKPOINT_FORMAT) {
    throw new InputError(`${path} has format ${parsed.format}, from a newer Wakeline; upgrade to resume it`);
  }
  const { arrays, state } = envelopeSchema.parse(parsed);
  return {
    state,
    load(array) {
      const index = arrays.findIndex(({ name }) => name === array.name);
      if (arrays[index]?.bytes !== sizeOf(array)) return false;
      let position = arrays.slice(0, index).reduce((total, { bytes }) => total + bytes, header.end);
      withFile(path, (read) => {
        for (const piece of array.pieces()) position += read(bytesOf(piece), position).length;
      });
      return true;
    },
  };
}
