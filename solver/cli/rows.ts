/** Labels and values in two columns. Rows with no value are left out. */
export function formatRows(rows: [label: string, value: string | false][]): string {
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return rows.flatMap(([label, value]) => (value === false ? [] : label.padEnd(width) + value)).join('\n');
}
