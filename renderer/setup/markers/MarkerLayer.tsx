import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import type { Markers, PlacedBody } from '../../../solver/geometry/types.ts';
import { ColorScale } from '../../results/color-maps.ts';
import { usePrepared } from '../../state/prepared.ts';
import { useScene } from '../../viewport/hooks.ts';
import { type ShapeData, useShape } from '../../viewport/use-shape.ts';
import { isContainer, useShownBodies } from '../bodies/shown-bodies.ts';
import { useDimension } from '../form/use-key.ts';
import { coloredValues, MARKER_STOPS, rangeOf, useMarkedBody, useMarkerStyle, useSpacing } from './marker-state.ts';

/** In cells. */
const NORMAL_LENGTH = 1.2;

const dots = (points: Float64Array, colors?: Uint8Array): ShapeData => ({
  points,
  colors,
  verts: Uint32Array.from({ length: points.length / 3 }, (_, index) => index),
});

function normalLines({ count, positions, normals }: Markers, length: number): ShapeData {
  const points = new Float64Array(6 * count);
  points.set(positions);
  points.set(
    positions.map((value, index) => value + length * normals[index]),
    3 * count,
  );
  return { points, lines: Uint32Array.from({ length: 2 * count }, (_, end) => (end >> 1) + (end & 1) * count) };
}

function BodyMarkers({ body: { markers, cellSize } }: { body: PlacedBody }): null {
  const [style] = useMarkerStyle();
  const scene = useScene();
  const pointSize = useStore(scene.state, () =>
    Math.round(Math.max(3, Math.min(8, (0.42 * cellSize) / scene.pixelSize))),
  );
  const spacing = useSpacing(markers);
  const { color, normals, faults } = style;

  const points = useMemo(() => {
    const values = coloredValues(color, markers, spacing);
    return dots(markers.positions, values && new ColorScale(MARKER_STOPS, rangeOf(values)).paint(values));
  }, [markers, color, spacing]);
  const lines = useMemo(
    () => (normals ? normalLines(markers, NORMAL_LENGTH * cellSize) : null),
    [normals, markers, cellSize],
  );
  const [gaps, crowded] = useMemo(() => {
    if (!faults || !spacing) return [null, null];
    const close = [...spacing.crowded].flatMap((index) => [...markers.positions.subarray(3 * index, 3 * index + 3)]);
    return [dots(Float64Array.from(spacing.gaps)), dots(Float64Array.from(close))];
  }, [faults, spacing, markers]);

  // A dot is flat, so it is brought forward to keep a sloping surface from cutting it.
  const lift = 0.45 * cellSize;
  useShape(points, { color: '--marker', pointSize, lift, layer: 5 });
  useShape(lines, { color: '--accent', layer: 4 });
  useShape(gaps, { color: '--danger', pointSize: pointSize + 4, lift, layer: 6 });
  useShape(crowded, { color: '--handle', pointSize: pointSize + 3, lift, layer: 6 });
  return null;
}

export function MarkerLayer(): ReactNode {
  const bodies = usePrepared(({ setup }) => setup?.bodies);
  const [marked, dimension] = [useMarkedBody(), useDimension()];
  // The markers of a 3D container would veil those of the bodies in it.
  const shown = useShownBodies().filter((body) => dimension === 2 || !isContainer(body) || body.index === marked);
  return shown.map(({ index }) => bodies?.[index] && <BodyMarkers key={index} body={bodies[index]} />);
}
