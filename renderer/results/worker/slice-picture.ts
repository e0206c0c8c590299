import { pointOnPlane, type Slice } from '../../../solver/results/post/slice.ts';
import type { ColorScale, Rgb } from '../color-maps.ts';
import type { SlicePicture } from '../picture.ts';

// A slice is a texture with even steps in cell index, on a mesh that bends only where the cells stretch. So its cost
// on the graphics card does not grow with the count of cells.

/** Small slices get several texels to a cell, so that values are blended and not colours. */
const TEXELS = { wanted: 500_000, most: 2_200_000, perCell: 8, perSide: 4096 };
/** How far the mesh may put a cell from its place, in cells. */
const TOLERANCE = 0.04;

/** The fewest cells between which the coordinate is nearly linear in the index. */
function bends(centres: Float64Array): number[] {
  const kept = [0];
  for (let cell = 2; cell < centres.length; cell++) {
    const first = kept[kept.length - 1];
    const width = (centres[cell] - centres[first]) / (cell - first);
    const strays = (centre: number, step: number): boolean =>
      Math.abs(centre - centres[first] - step * width) > TOLERANCE * width;
    if (centres.subarray(first, cell).some(strays)) kept.push(cell - 1);
  }
  return [...kept, centres.length - 1];
}

function meshOf(slice: Slice, sizes: number[]): Pick<SlicePicture, 'points' | 'textureCoordinates' | 'quads'> {
  const [columns, rows] = slice.centres.map((centres, side) => {
    const last = centres.length - 1;
    const node = (at: number, cell: number): { at: number; texture: number } => ({
      at,
      texture: (0.5 + (cell / (last || 1)) * (sizes[side] - 1)) / sizes[side],
    });
    const [low, high] = slice.extents[side];
    return [node(low, 0), ...bends(centres).map((cell) => node(centres[cell], cell)), node(high, last)];
  });
  const [points, coordinates, quads]: number[][] = [[], [], []];
  for (const [up, row] of rows.entries()) {
    for (const [over, column] of columns.entries()) {
      const node = up * columns.length + over;
      points.push(...pointOnPlane(slice, column.at, row.at));
      coordinates.push(column.texture, row.texture);
      if (up > 0 && over > 0) quads.push(4, node - columns.length - 1, node - columns.length, node, node - 1);
    }
  }
  return {
    points: Float32Array.from(points),
    textureCoordinates: Float32Array.from(coordinates),
    quads: Uint32Array.from(quads),
  };
}

function paint(
  { values, solid, centres }: Slice,
  [width, height]: number[],
  scale: ColorScale,
  body: Rgb,
  depth: number,
): Uint8Array {
  const [columns, rows] = [centres[0].length, centres[1].length];
  const texels = new Uint8Array(3 * width * height);
  const { table } = scale;
  const blended = new Float32Array(columns + 1);
  const buried = new Float32Array(columns + 1);
  const cellsPerTexel = (columns - 1) / (width - 1 || 1);
  for (let y = 0, next = 0; y < height; y++) {
    const row = (y * (rows - 1)) / (height - 1 || 1);
    const [below, above, share] = [Math.floor(row) * columns, Math.ceil(row) * columns, row % 1];
    for (let column = 0; column < columns; column++) {
      blended[column] = (1 - share) * values[below + column] + share * values[above + column];
      buried[column] = (1 - share) * solid[below + column] + share * solid[above + column];
    }
    for (let x = 0; x < width; x++) {
      const column = x * cellsPerTexel;
      const left = Math.floor(column);
      const entry = 3 * scale.level(blended[left] + (column - left) * (blended[left + 1] - blended[left]));
      const hidden = buried[left] + (column - left) * (buried[left + 1] - buried[left]) > depth;
      texels[next++] = hidden ? body[0] : table[entry];
      texels[next++] = hidden ? body[1] : table[entry + 1];
      texels[next++] = hidden ? body[2] : table[entry + 2];
    }
  }
  return texels;
}

/**
 * Cells inside bodies take the colour `body`. It stops short of the wall, where the drawn body covers its steps,
 * unless the solid is `exposed`, as outside a 3D container.
 */
export function slicePicture(slice: Slice, scale: ColorScale, body: Rgb, exposed = false): SlicePicture {
  const cells = slice.values.length;
  const finer = Math.min(TEXELS.perCell, Math.max(1, Math.floor(Math.sqrt(TEXELS.wanted / cells))));
  const perCell = Math.min(finer, Math.sqrt(TEXELS.most / cells));
  const sizes = slice.centres.map(({ length }) => Math.min(TEXELS.perSide, Math.round((length - 1) * perCell) + 1));
  return {
    ...meshOf(slice, sizes),
    width: sizes[0],
    height: sizes[1],
    texels: paint(slice, sizes, scale, body, exposed ? 0.5 : 0.999),
  };
}
