import type { OcctMesh } from 'occt-import-js';
import { InputError } from '../../case/input-error.ts';
import { decodeText } from '../../case/text.ts';
import { joinSurfaces } from '../surface.ts';
import type { Surface } from '../types.ts';
import { cutOffFile, GEOMETRY_LIMITS, refuseAbove } from './limits.ts';
import type { RawMesh } from './mesh-builder.ts';

/** Facets stay within 0.02% of the body's size of the true surface, and turn by at most 0.15 rad from one another. */
const TESSELLATION = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 2e-4,
  angularDeflection: 0.15,
};

let kernelAddress: string | undefined;

/** A browser must say where it serves `occt-import-js.wasm`. Under Node the package finds it. */
export function setStepKernelAddress(address: string): void {
  kernelAddress = address;
}

async function tessellate(text: string): Promise<OcctMesh[] | undefined> {
  const { default: start } = await import('occt-import-js');
  const silent = (): void => undefined;
  const address = kernelAddress;
  // A kernel of its own for each file: its memory never shrinks, and a bad file can leave it broken.
  const kernel = await start({ print: silent, printErr: silent, ...(address && { locateFile: () => address }) });
  try {
    const { success, meshes } = kernel.ReadStepFile(new TextEncoder().encode(text), TESSELLATION);
    return success ? meshes : undefined;
  } catch {
    return undefined;
  }
}

/** ISO 10303-21, through Open CASCADE, which is loaded only now. The result is in millimetres whatever the file's unit. */
export async function readStep(bytes: Uint8Array): Promise<RawMesh> {
  refuseAbove(bytes.length, GEOMETRY_LIMITS.stepBytes, 'bytes of STEP');
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (!text.includes('ISO-10303-21'))
    throw new InputError('the file is not STEP: it does not start with "ISO-10303-21"');
  if (!text.includes('END-ISO-10303-21')) throw cutOffFile('it lacks its last line, "END-ISO-10303-21"');
  const meshes = await tessellate(text);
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
  return { surface, repairs: [], unit: 'mm' };
}
