import { type LengthUnit, METRES_PER_UNIT } from '../case/body-schema.ts';
import { extentOf } from './surface.ts';
import type { Bounds } from './types.ts';

/** Few bodies are over 15 m long, and few CAD parts under 15 mm. */
const LONGEST_IN_METRES = 15;
const LONGEST_IN_MILLIMETRES = 500_000;

/** A first offer for the user to confirm. A name such as `hull_mm.stl` or `20mm-cube.stl` outweighs the size. */
export function guessUnit(bounds: Bounds, fileName = ''): LengthUnit {
  const named = /(?:^|[\d_\-\s([])(mm|cm|um|ft|inch)(?:es)?(?![a-z])/i.exec(fileName)?.[1].toLowerCase();
  if (named) return Object.hasOwn(METRES_PER_UNIT, named) ? (named as LengthUnit) : 'in';
  const longest = Math.max(...extentOf(bounds));
  return longest < LONGEST_IN_METRES ? 'm' : longest < LONGEST_IN_MILLIMETRES ? 'mm' : 'um';
}
