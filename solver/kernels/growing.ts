type Values = Float64Array | Int32Array;

/** The array itself if it has `length` entries, otherwise a copy with room to spare: a moving body's lists soon stop growing. */
export function withRoom<Kind extends Values>(values: Kind, length: number): Kind {
  if (values.length >= length) return values;
  const larger = new (values.constructor as new (length: number) => Kind)(Math.ceil(1.5 * length) + 64);
  larger.set(values);
  return larger;
}
