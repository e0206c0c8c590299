import { useMemo } from 'react';
import { useStore } from 'zustand';
import { centreOf } from '../../../solver/geometry/surface.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { buildGrid, type Grid } from '../../../solver/mesh/grid.ts';
import { usePrepared } from '../../state/prepared.ts';
import { useViewState } from '../../state/project.ts';
import { getScene } from '../../viewport/scene.ts';
import type { ShapeData } from '../../viewport/use-shape.ts';
import { boundsOfBodies, useShownBodies } from '../bodies/shown-bodies.ts';
import { fineRegionOf } from '../extent.ts';

/** The solver's own grid, built on the page so that it keeps up with a drag. Null if the mesh is refused. */
export function useGrid(): Grid | null {
  const checked = usePrepared((state) => state.checked);
  return useMemo(() => {
    try {
      return checked && buildGrid(checked);
    } catch {
      // Preparing the case reports why.
      return null;
    }
  }, [checked]);
}

export interface GridPlane {
  shown: boolean;
  /** Where it cuts its axis, in metres. */
  at: number;
  change(change: { shown?: boolean; at?: number }): void;
}

/** The grid plane across one axis. At first only the upright one along the stream is shown, through the middle of the bodies. */
export function useGridPlane(axis: number): GridPlane {
  const [stored, store] = useViewState<{ shown?: boolean; at?: number }>(`grid.${axis}`, {});
  const mesh = usePrepared(({ checked }) => checked?.mesh);
  const upright = useStore(getScene().state, ({ pose }) => (pose.up === 'z' ? 1 : 2));
  const bounds = boundsOfBodies(useShownBodies()) ?? (mesh && fineRegionOf(mesh));
  return {
    shown: stored.shown ?? axis === upright,
    at: stored.at ?? (bounds ? centreOf(bounds)[axis] : 0),
    change: (change) => store({ ...stored, ...change }),
  };
}

/** The cell faces that a plane across `normal` cuts, as lines. */
export function gridLines({ axes }: Grid, normal: number, at: number): ShapeData {
  const range = (axis: number): number[] =>
    axes[axis] ? [axes[axis].faces[0], axes[axis].faces[axes[axis].cells]] : [0, 0];
  const [low, high] = range(normal);
  const inPlane = [0, 1, 2].filter((axis) => axis !== normal);
  const ends: number[] = [];
  for (const [across, along] of [inPlane, inPlane.toReversed()]) {
    for (const face of axes[across].faces) {
      for (const end of range(along)) {
        const point: Vector = [0, 0, 0];
        [point[normal], point[across], point[along]] = [Math.max(low, Math.min(high, at)), face, end];
        ends.push(...point);
      }
    }
  }
  return { points: Float64Array.from(ends), lines: Array.from({ length: ends.length / 3 }, (_, end) => end) };
}
