import { InputError } from '../../case/input-error.ts';

export const GEOMETRY_LIMITS = {
  bytes: 1_000_000_000,
  /** STEP is tessellated in a 32-bit WebAssembly memory; UTF-16 is decoded as one string. */
  stepBytes: 200_000_000,
  utf16Bytes: 500_000_000,
  triangles: 10_000_000,
  outlinePoints: 200_000,
  polygonCorners: 20_000,
  /** Beyond these, products of lengths overflow or vanish. */
  largestCoordinate: 1e15,
  smallestSize: 1e-15,
};

export const grouped = (count: number): string => Math.round(count).toLocaleString('en');

/** `1 hole`, `2 holes`. */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export function refuseAbove(count: number, limit: number, things: string): void {
  if (count <= limit) return;
  throw new InputError(`the file has more than the limit of ${grouped(limit)} ${things}: export it more coarsely`);
}

export const emptyFile = (detail: string): InputError =>
  new InputError(`the file is empty: ${detail}. Export it again, with the body selected`);

export const cutOffFile = (detail: string): InputError =>
  new InputError(`the file is cut off: ${detail}. Copy or export it again`);

export const faultAtLine = (line: number, message: string): InputError => new InputError(`line ${line}: ${message}`);
