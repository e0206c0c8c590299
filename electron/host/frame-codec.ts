import type { LiveFrame } from '../../solver/results/messages.ts';

// A live frame on the wire: the length of a JSON header, the header, then the typed arrays that it points to.
// Everything starts on a multiple of eight bytes, so the reader makes views and copies nothing.

const ARRAY_TYPES = { Float32Array, Float64Array, Uint32Array };

interface ArrayPlace {
  arrayType: keyof typeof ARRAY_TYPES;
  offset: number;
  length: number;
}

const PREFIX_BYTES = 8;
const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function encodeFrame(frame: LiveFrame): Uint8Array<ArrayBuffer> {
  const arrays: [offset: number, bytes: Uint8Array][] = [];
  let size = 0;
  const json = JSON.stringify(frame, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as Float32Array;
    const place: ArrayPlace = { arrayType: array[Symbol.toStringTag], offset: size, length: array.length };
    arrays.push([size, new Uint8Array(array.buffer, array.byteOffset, array.byteLength)]);
    size += aligned(array.byteLength);
    return place;
  });
  const header = new TextEncoder().encode(json);
  const start = PREFIX_BYTES + aligned(header.length);
  const packed = new Uint8Array(start + size);
  new DataView(packed.buffer).setUint32(0, header.length, true);
  packed.set(header, PREFIX_BYTES);
  for (const [offset, bytes] of arrays) packed.set(bytes, start + offset);
  return packed;
}

/** The frame's arrays are all views of `buffer`. */
export function decodeFrame(buffer: ArrayBuffer): LiveFrame {
  const headerBytes = new DataView(buffer).getUint32(0, true);
  const start = PREFIX_BYTES + aligned(headerBytes);
  const json = new TextDecoder().decode(new Uint8Array(buffer, PREFIX_BYTES, headerBytes));
  return JSON.parse(json, (_key, value: ArrayPlace | null) =>
    value?.arrayType ? new ARRAY_TYPES[value.arrayType](buffer, start + value.offset, value.length) : value,
  );
}
