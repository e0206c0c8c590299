// A checkpoint on disk: a signature line, the header's length (32 bits), the header as JSON, the arrays that it lists
// (little-endian, unpadded), and a SHA-256 of all that. Where several ranks write it, each has a stretch of every field,
// and adds a digest of what it wrote. So no rank reads or writes the whole, and any number can take it up.

import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../case/input-error.ts';
import type { Range, RealArray } from '../kernels/kernel.ts';
import { type Cluster, fromEveryRank, leads, meet } from '../team/cluster.ts';
import { type Stretch, writeAtomically } from './atomic.ts';

export const CHECKPOINT_FORMAT = 1;
const SIGNATURE = Buffer.from('Wakeline checkpoint\n');
const OPENING_BYTES = SIGNATURE.length + 4;
const DIGEST_BYTES = 32;
const CHUNK_BYTES = 1 << 22;

/** A named array, as the pieces of memory that hold it. A piece is at most a row of the grid, or a list of markers. */
export interface StoredArray {
  name: string;
  pieces(): Iterable<RealArray>;
  /** Where the pieces are only this rank's stretch of it: the bytes before them, and those of the whole. */
  part?: { before: number; whole: number };
}

const byteCount = z.int().min(0);
/** `cuts` are where the stretches of the second and later writers begin. Without them, the first wrote it all. */
const listedSchema = z.object({ name: z.string(), bytes: byteCount, cuts: z.array(byteCount).optional() });
type Listed = z.output<typeof listedSchema>;

const envelopeSchema = z.object({
  format: z.int(),
  writers: z.int().min(1).default(1),
  arrays: z.array(listedSchema),
  state: z.unknown(),
});

const stretchOf = ({ bytes, cuts = [] }: Listed, writer: number): Range => [
  writer === 0 ? 0 : (cuts[writer - 1] ?? bytes),
  cuts[writer] ?? bytes,
];

const bytesOf = (piece: RealArray): Uint8Array => new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);

function sizeOf(array: StoredArray): number {
  if (array.part) return array.part.whole;
  let bytes = 0;
  for (const piece of array.pieces()) bytes += piece.byteLength;
  return bytes;
}

/** Gathers small pieces into chunks worth a write. A chunk is valid until the next is asked for. */
function* chunksOf(array: StoredArray, chunk: Uint8Array): Generator<Uint8Array> {
  let used = 0;
  for (const piece of array.pieces()) {
    for (let rest = bytesOf(piece); rest.length > 0; ) {
      const taken = rest.subarray(0, chunk.length - used);
      chunk.set(taken, used);
      used = (used + taken.length) % chunk.length;
      rest = rest.subarray(taken.length);
      if (used === 0) yield chunk;
    }
  }
  yield chunk.subarray(0, used);
}

/** Every rank calls it. What is not in parts is stored as rank 0 has it. */
export function writeCheckpointFile(
  path: string,
  state: unknown,
  arrays: StoredArray[],
  cluster: Cluster | null = null,
): Promise<void> {
  const { rank, size } = cluster ?? { rank: 0, size: 1 };
  const starts = fromEveryRank(
    cluster,
    arrays.map(({ part }) => part?.before ?? 0),
  ).slice(1);
  const listed = arrays.map(
    (array, index): Listed => ({
      name: array.name,
      bytes: sizeOf(array),
      cuts: array.part && size > 1 ? starts.map((each) => each[index]) : undefined,
    }),
  );
  const header = Buffer.from(
    JSON.stringify({ format: CHECKPOINT_FORMAT, writers: size > 1 ? size : undefined, arrays: listed, state }),
  );
  const opening = Buffer.concat([SIGNATURE, new Uint8Array(Uint32Array.of(header.length).buffer), header]);
  const [[openingBytes]] = fromEveryRank(cluster, [opening.length]);
  function* content(): Generator<Stretch> {
    const hash = createHash('sha256');
    const buffer = new Uint8Array(CHUNK_BYTES);
    if (leads(cluster)) hash.update(opening);
    yield leads(cluster) ? opening : openingBytes;
    for (const [index, array] of arrays.entries()) {
      const [first, end] = stretchOf(listed[index], rank);
      yield first;
      for (const chunk of first < end ? chunksOf(array, buffer) : []) {
        hash.update(chunk);
        yield chunk;
      }
      yield listed[index].bytes - end;
    }
    yield DIGEST_BYTES * rank;
    yield hash.digest();
  }
  return writeAtomically(path, content(), { cluster });
}

export interface CheckpointFile {
  state: unknown;
  /** Fills an array from the one stored under its name; false when there is none of that size. */
  load(array: StoredArray): boolean;
}

type Read = (target: Uint8Array, position: number) => Uint8Array;

function withFile<Result>(path: string, use: (read: Read, size: number) => Result): Result {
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

function digestOf(read: Read, ranges: Range[]): Buffer {
  const hash = createHash('sha256');
  const chunk = new Uint8Array(CHUNK_BYTES);
  for (const [first, end] of ranges) {
    for (let position = first; position < end; position += CHUNK_BYTES)
      hash.update(read(chunk.subarray(0, end - position), position));
  }
  return hash.digest();
}

function parsedOrNull(bytes: Uint8Array): { format?: number } | null {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return null;
  }
}

/** Checks the whole file before anything is taken from it. Every rank calls it, and checks a share. */
export function readCheckpointFile(path: string, cluster: Cluster | null = null): CheckpointFile {
  const refusal = (cause = 'is damaged or cut off'): InputError =>
    new InputError(`${path} ${cause}; restore it, or start again with --overwrite`);
  const { arrays, state, starts } = withFile(path, (read, size) => {
    const opening = Buffer.alloc(OPENING_BYTES);
    read(opening, 0);
    if (!SIGNATURE.equals(opening.subarray(0, SIGNATURE.length))) throw refusal('is not a Wakeline checkpoint');
    const headerEnd = OPENING_BYTES + opening.readUInt32LE(SIGNATURE.length);
    if (headerEnd > size) throw refusal();
    const header = parsedOrNull(read(new Uint8Array(headerEnd - OPENING_BYTES), OPENING_BYTES));
    if (Number(header?.format) > CHECKPOINT_FORMAT) {
      throw new InputError(`${path} has format ${header?.format}, from a newer Wakeline; upgrade to resume it`);
    }
    const { data: envelope } = envelopeSchema.safeParse(header);
    if (!envelope) throw refusal();
    const places = [headerEnd];
    for (const [index, { bytes }] of envelope.arrays.entries()) places.push(places[index] + bytes);
    const digests = places[envelope.arrays.length];
    if (size !== digests + DIGEST_BYTES * envelope.writers) throw refusal();
    for (let writer = cluster?.rank ?? 0; writer < envelope.writers; writer += cluster?.size ?? 1) {
      const stretches = envelope.arrays.map((array, index): Range => {
        const [first, end] = stretchOf(array, writer);
        return [places[index] + first, places[index] + Math.min(end, array.bytes)];
      });
      const digest = digestOf(read, [[0, writer === 0 ? headerEnd : 0], ...stretches]);
      if (!digest.equals(read(new Uint8Array(DIGEST_BYTES), digests + DIGEST_BYTES * writer))) throw refusal();
    }
    return { ...envelope, starts: places };
  });
  meet(cluster);
  return {
    state,
    load(array) {
      const index = arrays.findIndex(({ name }) => name === array.name);
      if (arrays[index]?.bytes !== sizeOf(array)) return false;
      let position = starts[index] + (array.part?.before ?? 0);
      withFile(path, (read) => {
        for (const piece of array.pieces()) position += read(bytesOf(piece), position).length;
      });
      return true;
    },
  };
}
