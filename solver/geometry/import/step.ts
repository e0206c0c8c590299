import type { OcctMesh } from 'occt-import-js';
import type { LengthUnit } from '../../case/body-schema.ts';
import { InputError } from '../../case/input-error.ts';
import { decodeText } from '../../case/text.ts';
import { joinSurfaces } from '../surface.ts';
import type { Surface } from '../types.ts';
import { cutOffFile, GEOMETRY_LIMITS, refuseAbove } from './limits.ts';
import type { RawMesh } from './mesh-builder.ts';

/** Facets stay within 0.02% of the body's size of the true surface, and turn by at most 0.15 rad from one another. */
const TESSELLATION = {
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 2e-4,
  angularDeflection: 0.15,
};

/** How a file spells each unit, and how the kernel does. A derived unit comes first: it names its base too. */
const UNITS: [LengthUnit, RegExp, string][] = [
  ['in', /'INCH/i, 'inch'],
  ['ft', /'F(?:OO|EE)T/i, 'foot'],
  ['cm', /\.CENTI\./, 'centimeter'],
  ['m', /\(\s*\$\s*,\s*\.METRE\./, 'meter'],
  ['mm', /./, 'millimeter'],
];

/** The length unit of the first shape. The kernel converts every shape to it, so a wrong guess cannot change a size. */
function unitOf(text: string): (typeof UNITS)[number] {
  const assigned = /GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\s*\(([^)]{1,200})\)/.exec(text)?.[1].match(/#\d+/g) ?? [];
  const entities = assigned.map((id) => new RegExp(`${id}\\s*=[^;]{1,500}`).exec(text)?.[0] ?? '');
  const length = entities.find((entity) => entity.includes('LENGTH_UNIT')) ?? '';
  return UNITS.find(([, spelling]) => spelling.test(length)) ?? UNITS[UNITS.length - 1];
}

let kernelAddress: string | undefined;

/** A browser must say where it serves `occt-import-js.wasm`. Under Node the package finds it. */
export function setStepKernelAddress(address: string): void {
  kernelAddress = address;
}

async function tessellate(text: string, linearUnit: string): Promise<OcctMesh[] | undefined> {
  const { default: start } = await import('occt-import-js');
  const silent = (): void => undefined;
  const address = kernelAddress;
  // A kernel of its own for each file: its memory never shrinks, and a bad file can leave it broken.
  const kernel = await start({ print: silent, printErr: silent, ...(address && { locateFile: () => address }) });
  try {
    const { success, meshes } = kernel.ReadStepFile(new TextEncoder().encode(text), { ...TESSELLATION, linearUnit });
    return success ? meshes : undefined;
  } catch {
    return undefined;
  }
}

/** ISO 10303-21, through Open CASCADE, which is loaded only now. */
export async function readStep(bytes: Uint8Array): Promise<RawMesh> {
  refuseAbove(bytes.length, GEOMETRY_LIMITS.stepBytes, 'bytes of STEP');
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (!text.includes('ISO-10303-21'))
    throw new InputError('the file is not STEP: it does not start with "ISO-10303-21"');
  if (!text.includes('END-ISO-10303-21')) throw cutOffFile('it lacks its last line, "END-ISO-10303-21"');
  const [unit, , linearUnit] = unitOf(text);
  const meshes = await tessellate(text, linearUnit);
  if (!meshes) throw new InputError('the STEP data cannot be read. Export it again, as AP203 or AP214, or as STL');
  const surfaces = meshes.map(
    ({ attributes, index }): Surface => ({
      dimension: 3,
      points: Float64Array.from(attributes.position.array),
      facets: Uint32Array.from(index.array),
      closed: false,
    }),
  );
  const surface = joinSurfaces(surfaces, 3);
  refuseAbove(surface.facets.length / 3, GEOMETRY_LIMITS.triangles, 'triangles');
  return { surface, repairs: [], unit };
}
