import type { Bounds, Vector } from '../../../solver/geometry/types.ts';
import { along, norm, times, vectorAt } from '../../../solver/geometry/vector.ts';
import { isoSurface } from '../../../solver/results/post/iso-surface.ts';
import {
  axesAcross,
  cellAt,
  interpolate,
  interpolateVector,
  type Lattice,
} from '../../../solver/results/post/lattice.ts';
import { pointsAlong } from '../../../solver/results/post/samples.ts';
import { contourSegments, type Plane, pointOnPlane, type Slice } from '../../../solver/results/post/slice.ts';
import { type Flow, fillWithStreamlines, traceStreamline } from '../../../solver/results/post/streamlines.ts';
import { AXES } from '../../viewport/space.ts';
import type { ShapeData } from '../../viewport/use-shape.ts';
import type { ColorScale } from '../color-maps.ts';
import { type Display, type Layout, lineOf, regionOf, slicePlanes } from '../display.ts';
import type { Frame } from './frame.ts';
import { arrow, indicesUpTo, polylines } from './line-art.ts';

/** Past this many, an iso-surface is taken from every second or third cell, so that the window stays quick. */
const MAX_TRIANGLES = 250_000;
/** Contours of a noisy field are thinned to so many segments, by dropping levels. */
const MAX_SEGMENTS = 200_000;

export function paintByField(shape: ShapeData, lattice: Lattice, field: Float32Array, colors: ColorScale): ShapeData {
  const values = new Float32Array(shape.points.length / 3).map((_, point) =>
    interpolate(lattice, field, vectorAt(shape.points, point)),
  );
  return { ...shape, colors: colors.paint(values) };
}

export const borderShape = (slices: Slice[]): ShapeData =>
  polylines(
    slices.map((slice) =>
      [0, 1, 3, 2, 0].map((corner) => pointOnPlane(slice, slice.extents[0][corner & 1], slice.extents[1][corner >> 1])),
    ),
  );

export function contourShape(slices: Slice[], count: number, colors: ColorScale, painted: boolean): ShapeData {
  const [low, high] = colors.range;
  const shares = Array.from({ length: Math.round(count) }, (_, index) => (index + 0.5) / Math.round(count));
  // The zero line of a signed field wanders through the round-off of the free stream.
  const levels = shares
    .map((share) => low + share * (high - low))
    .filter((level) => Math.abs(level) > 1e-6 * (high - low));
  const contours = slices.map((slice) => contourSegments(slice, levels));
  const values = contours.flatMap((contour) => contour.levels.flatMap((level) => [level, level]));
  if (values.length > 2 * MAX_SEGMENTS && count > 2) return contourShape(slices, count / 2, colors, painted);
  const points = Float32Array.from(contours.flatMap(({ ends }) => Array.from(ends)));
  return { points, lines: indicesUpTo(values.length), colors: painted ? colors.paint(values) : undefined };
}

/** Arrows of the velocity on an even pattern. The reference velocity spans most of a gap. */
export function vectorShape(flow: Flow, planes: Plane[], region: Bounds, display: Display, speed: number): ShapeData {
  const arrows = planes.flatMap((plane) => {
    const axes = axesAcross(plane.normal);
    const sizes = axes.map((axis) => region.max[axis] - region.min[axis]);
    const gap = Math.max(Math.min(...sizes), Math.max(...sizes) / 5) / display.vectorCount;
    const [firsts, seconds] = axes.map((axis, side) => {
      const count = Math.max(1, Math.floor(sizes[side] / gap));
      const middle = region.min[axis] + sizes[side] / 2;
      return Array.from({ length: count }, (_, index) => middle + (index - (count - 1) / 2) * gap);
    });
    return seconds
      .flatMap((second) => firsts.map((first) => pointOnPlane(plane, first, second)))
      .filter((point) => !flow.solid[cellAt(flow.lattice, point)])
      .map((point) => {
        const velocity = interpolateVector(flow.lattice, flow.velocity, point);
        // Only the part in the plane: the rest would be hidden behind the slice.
        velocity[plane.normal] = 0;
        const vector = times(velocity, (0.75 * display.vectorScale * gap) / Math.max(speed, norm(velocity) / 4));
        return arrow(along(point, vector, -0.5), vector, AXES[plane.normal]);
      });
  });
  return polylines(arrows);
}

export function streamlineShape(flow: Flow, display: Display, layout: Layout): ShapeData {
  const count = Math.round(display.streamlineCount);
  const lines: Vector[][] =
    display.seeds === 'line'
      ? pointsAlong(...lineOf(display, layout), count).map((seed) => traceStreamline(flow, seed))
      : slicePlanes(display, layout).flatMap((plane) =>
          fillWithStreamlines(flow, plane, regionOf(display, layout), count),
        );
  return polylines(lines);
}

export function vortexShape(frame: Frame, display: Display): ShapeData {
  const { lattice, solid, layout } = frame.placement;
  const level = display.vortexLevel * (layout.reference.velocity / layout.reference.length) ** 2;
  for (let skip = 1; ; skip++) {
    const surface = isoSurface(lattice, frame.field('q'), solid, level, regionOf(display, layout), skip);
    if (surface.triangles.length <= 3 * MAX_TRIANGLES) return surface;
  }
}
