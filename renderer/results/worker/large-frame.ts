import type { Case } from '../../../solver/case/schema.ts';
import { grouped } from '../../../solver/geometry/import/limits.ts';
import { perAxis } from '../../../solver/geometry/vector.ts';
import { locate } from '../../../solver/mesh/axis.ts';
import { type Lattice, latticeOf } from '../../../solver/results/post/lattice.ts';
import { ambientFace } from '../../../solver/results/post/surface-loads.ts';
import type { FieldFrame } from '../../../solver/results/types.ts';
import { decodeFieldOutline, OUTLINE_BYTES } from '../../../solver/results/vtk-read.ts';

/** A frame is read into one buffer, which a browser keeps under 2 GiB, and averages take up to 40 bytes a cell. */
export const MAX_SHOWN_CELLS = 40_000_000;
/** Each is a request of its own, perhaps through a tunnel. */
const AMBIENT_SAMPLES = 64;

export const tooLarge = (cells: number): string =>
  `This frame has ${grouped(cells)} cells, and the window shows fields of up to ${grouped(MAX_SHOWN_CELLS)}. Open fields.pvd, in the run’s folder, in ParaView.`;

/** The pressure in some of the cells from which Cp takes p∞. */
export interface AmbientSample {
  lattice: Lattice;
  pressure: Float32Array;
}

/** Equal parts of a face of the domain, each with the centre of the cell at its middle. */
function latticeOnFace(whole: Lattice, face: number): Lattice {
  const parts = Math.round(AMBIENT_SAMPLES ** (1 / (whole.dimension - 1)));
  const { min, max } = whole.bounds;
  const [x, y, z] = whole.faces.map((faces, axis) => {
    if (axis === face >> 1 || axis >= whole.dimension) return face % 2 ? faces.slice(-2) : faces.slice(0, 2);
    return Float64Array.from({ length: parts + 1 }, (_, part) => min[axis] + ((max[axis] - min[axis]) * part) / parts);
  });
  const even = latticeOf([x, y, z]);
  const centres = even.centres.map((middles, axis) =>
    middles.map((middle) => whole.centres[axis][locate(whole.faces[axis], middle)]),
  );
  return { ...even, centres };
}

/** What the surfaces need of a frame that is too large to read: its time, its mesh and p∞. It has no arrays. */
export async function readLargeFrame(
  spec: Case,
  read: (from: number, to: number) => Promise<Uint8Array<ArrayBuffer>>,
): Promise<{ fields: FieldFrame; ambient: AmbientSample }> {
  const { time, faces, pressureStart } = decodeFieldOutline(await read(0, OUTLINE_BYTES));
  const whole = latticeOf(faces);
  const lattice = latticeOnFace(whole, ambientFace(spec));
  const values = Array.from({ length: lattice.cells }, async (_, sample) => {
    const offsets = perAxis((axis) => {
      const centre = lattice.centres[axis][Math.floor(sample / lattice.strides[axis]) % lattice.counts[axis]];
      return whole.strides[axis] * locate(faces[axis], centre);
    });
    const start = pressureStart + 4 * (offsets[0] + offsets[1] + offsets[2]);
    const bytes = await read(start, start + 4);
    if (bytes.length < 4) throw new Error('it is cut off');
    return new DataView(bytes.buffer, bytes.byteOffset).getFloat32(0, true);
  });
  const pressure = Float32Array.from(await Promise.all(values));
  return { fields: { time, faces, arrays: {} }, ambient: { lattice, pressure } };
}
