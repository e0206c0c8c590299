import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rescaled, rotated, turn } from '../../../renderer/setup/bodies/transform.ts';
import {
  cornersOf,
  frame,
  lookFrom,
  project,
  rayAt,
  screenAxes,
  unproject,
  zoom,
} from '../../../renderer/viewport/camera.ts';
import { roundTo } from '../../../renderer/viewport/drag.ts';
import { AXES } from '../../../renderer/viewport/space.ts';
import { placementOf, toWorld } from '../../../solver/geometry/placement.ts';
import { add, along, cross, distance, dot, mix, norm, subtract, times } from '../../../solver/geometry/vector.ts';

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const vector = fc.tuple(between(-5, 5), between(-5, 5), between(-5, 5));
const offset = fc.tuple(between(-1, 1), between(-1, 1));
const anyPose = fc.record({
  target: vector,
  reach: between(0.01, 100),
  azimuth: between(-7, 7),
  elevation: between(-1.5, 1.5),
  up: fc.constantFrom('y', 'z'),
  parallel: fc.boolean(),
});
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test('every point of the ray under a pixel is drawn at that pixel', () => {
  fc.assert(
    fc.property(anyPose, offset, between(1, 20), (pose, pixel, depth) => {
      const { origin, direction } = rayAt(pose, pixel);
      expect(project(pose, along(origin, direction, depth * pose.reach))).toEqual(near(pixel));
    }),
  );
});

test('zooming keeps the point under the pointer where it is', () => {
  fc.assert(
    fc.property(anyPose, offset, between(0.1, 10), (pose, pixel, factor) => {
      const anchor = unproject(pose, pixel);
      expect(project(zoom(pose, factor, anchor), anchor)).toEqual(near(pixel));
    }),
  );
});

test('fitting shows every corner, and one touches the edge of the view', () => {
  fc.assert(
    fc.property(anyPose, vector, between(0.3, 3), (pose, min, aspect) => {
      const bounds = { min, max: add(min, [1, 2, 3]) };
      const fitted = frame(pose, bounds, aspect, 1);
      const reaches = cornersOf(bounds)
        .map((corner) => project(fitted, corner))
        .map(([x, y]) => Math.max(Math.abs(x) / aspect, Math.abs(y)));
      expect(Math.max(...reaches)).toBeCloseTo(1, 6);
    }),
  );
});

test('the standard views face their axis, and are never mirrored', () => {
  fc.assert(
    fc.property(anyPose, fc.constantFrom(...AXES), fc.constantFrom(1, -1), (pose, axis, sign) => {
      const [right, up, back] = screenAxes(lookFrom(pose, times(axis, sign)));
      expect(back).toEqual(near(times(axis, sign)));
      expect(dot(cross(right, up), back)).toBeCloseTo(1, 9);
    }),
  );
});

test('a quarter turn about z takes x to y', () => {
  expect(turn(AXES[0], AXES[2], 90)).toEqual(near(AXES[1]));
});

test('a gizmo turns and scales every point of a body about its pivot, gimbal lock included', () => {
  const angle = fc.oneof(between(-180, 180), fc.constantFrom(0, 90, -90, 180));
  const anyBody = fc.record({ position: vector, rotation: fc.tuple(angle, angle, angle), scale: between(0.1, 3) });
  fc.assert(
    fc.property(anyBody, vector, vector, fc.constantFrom(...AXES), angle, (body, pivot, own, axis, degrees) => {
      const before = toWorld(placementOf(body), own);
      const turned = toWorld(placementOf({ ...body, ...rotated(body, pivot, axis, degrees) }), own);
      const expected = add(pivot, turn(subtract(before, pivot), axis, degrees));
      expect(distance(turned, expected)).toBeLessThan(1e-5 * (1 + body.scale * norm(own)));
      const doubled = toWorld(placementOf({ ...body, ...rescaled(body, pivot, 2 * body.scale) }), own);
      expect(doubled).toEqual(near(mix(pivot, before, 2)));
    }),
  );
});

test('a drag leaves a number that a person would type', () => {
  expect([roundTo(0.1 + 0.2, 0.03), roundTo(-0.0004, 0.01), roundTo(1234.5, 500)]).toEqual([0.3, 0, 1200]);
});
