import { describe, expect, test } from 'vitest';
import { addMarker, moveMarker, removeMarkers } from '../../../solver/geometry/markers/edit.ts';
import { formatMarkerFile, parseMarkerFile } from '../../../solver/geometry/markers/file.ts';
import { sitesOf } from '../../../solver/geometry/markers/finish.ts';
import { spacingStatistics } from '../../../solver/geometry/markers/spacing.ts';
import { placementOf } from '../../../solver/geometry/placement.ts';
import { along, angleBetween, distance, times, unit, vectorAt } from '../../../solver/geometry/vector.ts';
import { encode } from '../../support/meshes.ts';
import { setUp } from '../../support/setups.ts';

const total = ({ areas }) => areas.reduce((sum, area) => sum + area, 0);

describe.each([
  [2, { type: 'circle', radius: 0.3 }, 30],
  [3, { type: 'sphere', radius: 0.3 }, [10, 20, 30]],
])('in %iD', async (dimension, shape, rotation) => {
  const {
    bodies: [body],
    grid,
  } = await setUp(dimension, [{ shape }]);
  const withFile = async (text: string, placed = {}) =>
    (await setUp(dimension, [{ shape, ...placed, markers: { path: 'm.csv' } }], {}, { 'm.csv': encode(text) }))
      .bodies[0].markers;

  test('the solver gets exactly the markers of a file, and they follow the body', async () => {
    const text = formatMarkerFile(body.markers, placementOf({}), dimension);
    expect((await withFile(text)).positions).toEqual(body.markers.positions.map((at) => at + 0));
    const placed = { rotation, scale: 2, position: [0.5, 0.25, 0].slice(0, dimension) };
    const moved = await withFile(text, placed);
    expect(total(moved) / total(body.markers)).toBeCloseTo(2 ** (dimension - 1), 12);
    for (const { position, normal } of sitesOf(moved))
      expect(distance(position, along([0.5, 0.25, 0], normal, 0.6))).toBeLessThan(1e-12);
    const back = await withFile(formatMarkerFile(moved, placementOf(placed), dimension));
    expect(Math.max(...back.positions.map((at, index) => Math.abs(at - body.markers.positions[index])))).toBeLessThan(
      1e-12,
    );
  });

  test('normals and areas are derived from positions alone', async () => {
    const derived = await withFile(
      sitesOf(body.markers)
        .map(({ position }) => position.slice(0, dimension).join(' '))
        .join('\n'),
    );
    expect(total(derived)).toBeCloseTo(total(body.markers), 9);
    for (const [marker, { position, normal, area }] of sitesOf(derived).entries()) {
      expect(angleBetween(position, normal)).toBeLessThan(0.02);
      expect(Math.abs(area / body.markers.areas[marker] - 1)).toBeLessThan(0.15);
    }
  });

  test('an added marker snaps to the surface, shares the area and shows as crowded', () => {
    const near = along(vectorAt(body.markers.positions, 5), [0.007, 0.007, 0], 1);
    const markers = addMarker(body, times(near, 1.2), grid);
    expect(distance(vectorAt(markers.positions, body.markers.count), times(unit(near), 0.3))).toBeLessThan(2e-3);
    expect(total(markers)).toBeCloseTo(total(body.markers), 9);
    expect([...spacingStatistics({ ...body, markers }, grid).crowded]).toEqual([5, body.markers.count]);
  });

  test('deleting or moving markers leaves a gap, and the area to their neighbours', () => {
    const place = vectorAt(body.markers.positions, 5);
    const round = sitesOf(body.markers).flatMap(({ position }, marker) =>
      distance(position, place) < 0.06 ? marker : [],
    );
    const markers = removeMarkers(body, round, grid);
    const { gaps, histogram } = spacingStatistics({ ...body, markers }, grid);
    expect(total(markers)).toBeCloseTo(total(body.markers), 9);
    expect(distance(vectorAt(gaps, 0), place)).toBeLessThan(0.08);
    expect(histogram.counts.reduce((a, b) => a + b)).toBe(body.markers.count - round.length);
    expect(moveMarker(body, 5, [0, -1, 0], grid).positions[16]).toBeCloseTo(-0.3, 9);
  });
});

test('a marker file reads the same from a spreadsheet', () => {
  const markers = parseMarkerFile(
    encode('\ufeffMy markers\r\n"Area";"Y [m]";"X [m]";name\r\n0,5;2;1,5;nose\r\n;;\r\nThe end'),
  );
  expect(markers).toEqual([{ position: [1.5, 2, 0], area: 0.5 }]);
});

test.each([
  ['x,y,z\n1,2,3\n1,2\n', /line 3: .* has 2 columns, not 3/],
  ['x,y,z\n1,2,3\n1,two,3\n', /line 3: .* has no number for y/],
  ['x,y,area\n1,2,-1\n', /not positive/],
  ['1,2,3,4\n', /need a heading/],
  ['x,y,z\n', /has no markers/],
])('refuses the marker file %j', (text, message) => {
  expect(() => parseMarkerFile(encode(text))).toThrow(message);
});
