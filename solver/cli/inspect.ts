import { basename } from 'node:path';
import { AXIS_NAMES } from '../case/schema.ts';
import { type Imported, importGeometry } from '../geometry/import/import.ts';
import { GEOMETRY_LIMITS, grouped } from '../geometry/import/limits.ts';
import { extentOf, facetCount } from '../geometry/surface.ts';
import { guessUnit } from '../geometry/units.ts';
import { rounded } from '../setup/wording.ts';
import { readUserFile } from './load.ts';
import { formatRows } from './rows.ts';

function describe({ report, surface, unit }: Imported, path: string): string {
  const { dimension, bounds, closed, repairs, warnings } = report;
  const flat = dimension === 2;
  const range = (name: string, axis: number): [string, string] => [
    name,
    `${rounded(bounds.min[axis], 6)} to ${rounded(bounds.max[axis], 6)} (${rounded(extentOf(bounds)[axis], 6)})`,
  ];
  const table = formatRows([
    [flat ? 'Segments' : 'Triangles', grouped(facetCount(surface))],
    ['Parts', grouped(report.parts)],
    ['Closed', closed ? 'yes' : 'no'],
    [flat ? 'Area' : 'Volume', report.volume > 0 && rounded(report.volume, 6)],
    [flat ? 'Perimeter' : 'Area', rounded(report.area, 6)],
    ...AXIS_NAMES.slice(0, dimension).map(range),
    ['Unit', unit ?? `not stated; perhaps ${guessUnit(bounds, basename(path))}`],
  ]);
  return [table, ...repairs.map((text) => `repair: ${text}`), ...warnings.map((text) => `warning: ${text}`)].join('\n');
}

export async function inspectCommand(path: string, { json }: { json?: boolean }): Promise<void> {
  const imported = await importGeometry(await readUserFile(path, GEOMETRY_LIMITS.bytes), path);
  console.log(json ? JSON.stringify({ ...imported.report, unit: imported.unit }, null, 2) : describe(imported, path));
}
