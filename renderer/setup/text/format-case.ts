const WIDTH = 60;

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = keysOf(value).map(([key, entry]) => key + inline(entry));
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

const keysOf = (value: object): [string, unknown][] =>
  Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => [Array.isArray(value) ? '' : `${JSON.stringify(key)}: `, entry]);

/** JSON as a person would lay it out: whatever fits on a line stays on one. */
export function formatCase(value: unknown, indent = '', used = 0): string {
  const flat = inline(value);
  if (typeof value !== 'object' || value === null || used + flat.length <= WIDTH) return flat;
  const inner = `${indent}  `;
  const lines = keysOf(value).map(([key, entry]) => inner + key + formatCase(entry, inner, inner.length + key.length));
  return `${flat[0]}\n${lines.join(',\n')}\n${indent}${flat.at(-1)}`;
}
