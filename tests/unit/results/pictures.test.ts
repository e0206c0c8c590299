import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOfColor, ColorScale, colorStops } from '../../../renderer/results/color-maps.ts';
import { displaySchema } from '../../../renderer/results/display.ts';
import { plotOptionsSchema } from '../../../renderer/results/plots/plot.ts';
import { slicePicture } from '../../../renderer/results/worker/slice-picture.ts';
import { axisFaces } from '../../../solver/mesh/axis.ts';
import { latticeOf } from '../../../solver/results/post/lattice.ts';
import { FAMILIES } from '../../../solver/results/post/quantities.ts';
import { sliceField } from '../../../solver/results/post/slice.ts';
import { thinLine } from '../../../solver/results/svg-plot.ts';
import { sampled, triples } from './analytic.ts';

/** CIE L* of an sRGB colour. */
function lightness(color) {
  const [red, green, blue] = bytesOfColor(color).map((byte) =>
    byte > 10 ? ((byte / 255 + 0.055) / 1.055) ** 2.4 : byte / 3294.6,
  );
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return luminance > 0.008856 ? 116 * Math.cbrt(luminance) - 16 : 903.3 * luminance;
}

test.each(Object.keys(FAMILIES))('lightness moves steadily along the colour map of %s', (family) => {
  for (const theme of ['light', 'dark']) {
    const levels = colorStops(family, theme).map(lightness);
    const arms = FAMILIES[family].range === 'centred' ? [levels.slice(0, 5), levels.slice(4)] : [levels];
    for (const arm of arms) {
      const even = (arm.at(-1) - arm[0]) / (arm.length - 1);
      for (const [index, level] of arm.slice(1).entries())
        expect(Math.abs((level - arm[index]) / even - 1)).toBeLessThan(0.35);
    }
  }
});

test('a slice puts each colour where its value is, on a mesh far smaller than the grid', () => {
  const faces = axisFaces({ from: -8, to: 8, fine: { from: -1, to: 1, size: 0.01 }, growth: 1.05 }, 'x');
  const lattice = latticeOf([faces, faces, Float64Array.of(0)]);
  const field = sampled(lattice, (x, y) => x - y / 2);
  const slice = sliceField(lattice, field, new Uint8Array(lattice.cells), { normal: 2, at: 0 });
  const grey = new ColorScale(['#000000', '#ffffff'], [-12, 12]);
  const { points, textureCoordinates, texels, width, height } = slicePicture(slice, grey, [0, 0, 0]);
  expect(points.length / 3).toBeLessThan(lattice.cells / 20);
  const misses = triples(points).map(([x, y], node) => {
    const [column, row] = [width, height].map((size, side) => Math.floor(size * textureCoordinates[2 * node + side]));
    return Math.max(Math.abs(x), Math.abs(y)) === 8
      ? 0
      : Math.abs(texels[3 * (row * width + column)] - grey.level(x - y / 2));
  });
  expect(Math.max(...misses)).toBeLessThanOrEqual(2);
});

test('a thinned curve keeps its peaks and its gaps', () => {
  const x = Array.from({ length: 200_000 }, (_, index) => index);
  const y = x.map((index) => ({ 777: 9, 150001: -9, 90001: Number.NaN })[index] ?? Math.sin(index / 5000));
  const thin = thinLine({ x, y });
  expect(thin.x.length).toBeLessThan(4000);
  expect(thin.x).toEqual(expect.arrayContaining([777, 90_001, 150_001]));
});

test.each([displaySchema, plotOptionsSchema])('any saved view gives settings that can be used: %#', (schema) => {
  const stored = fc.dictionary(fc.constantFrom(...Object.keys(schema.shape)), fc.jsonValue());
  fc.assert(
    fc.property(stored, (view) => {
      const settings = schema.parse(view);
      expect(schema.parse(JSON.parse(JSON.stringify(settings)))).toEqual(JSON.parse(JSON.stringify(settings)));
    }),
  );
});
