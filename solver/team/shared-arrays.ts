/**
 * Typed arrays that all threads see. Rank 0 makes them; the others are given its buffers, ask for the same arrays in
 * the same order, and so get the same memory.
 */
export class SharedArrays {
  readonly buffers: SharedArrayBuffer[];
  private next = 0;

  constructor(buffers: SharedArrayBuffer[] = []) {
    this.buffers = buffers;
  }

  private buffer(bytes: number): SharedArrayBuffer {
    this.buffers[this.next] ??= new SharedArrayBuffer(bytes);
    return this.buffers[this.next++];
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.buffer(8 * length));
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.buffer(4 * length));
  }
}
