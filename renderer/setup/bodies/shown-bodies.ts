import { useMemo } from 'react';
import { type BodySpec, bodyName } from '../../../solver/case/body-schema.ts';
import type { Case } from '../../../solver/case/schema.ts';
import { type Placement, placementOf, toWorld } from '../../../solver/geometry/placement.ts';
import { boundsOf, mergeBounds } from '../../../solver/geometry/surface.ts';
import type { Bounds } from '../../../solver/geometry/types.ts';
import { shapeKey, usePrepared } from '../../state/prepared.ts';
import { getViewState, useViewState } from '../../state/project.ts';
import { cornersOf } from '../../viewport/camera.ts';
import type { Drawing } from '../worker/drawing.ts';

export interface ShownBody {
  index: number;
  spec: BodySpec;
  drawing: Drawing;
  placement: Placement;
  /** In the world. Those of a turned body are those of its turned box. */
  bounds: Bounds;
}

export const NO_NAMES: string[] = [];

function place(
  checked: Case | null,
  drawings: { key: string; drawing: Drawing | null }[],
  hidden: string[],
): ShownBody[] {
  return (checked?.bodies ?? []).flatMap((spec, index, all) => {
    const key = shapeKey(spec.shape, checked as Case);
    // A shape that was just edited keeps its old drawing until the new one comes.
    const found =
      drawings.find((entry) => entry.key === key) ?? (drawings.length === all.length ? drawings[index] : undefined);
    if (!found?.drawing || hidden.includes(bodyName(spec, index))) return [];
    const placement = placementOf(spec);
    const corners = cornersOf(found.drawing.bounds).flatMap((corner) => toWorld(placement, corner));
    return { index, spec, drawing: found.drawing, placement, bounds: boundsOf(Float64Array.from(corners)) };
  });
}

/** The bodies that are drawn now. */
export function shownBodies(): ShownBody[] {
  const { checked, drawings } = usePrepared.getState();
  return place(checked, drawings, getViewState('hidden', NO_NAMES));
}

export function useShownBodies(withHidden = false): ShownBody[] {
  const checked = usePrepared((state) => state.checked);
  const drawings = usePrepared((state) => state.drawings);
  const [hidden] = useViewState('hidden', NO_NAMES);
  return useMemo(() => place(checked, drawings, withHidden ? [] : hidden), [checked, drawings, hidden, withHidden]);
}

export const isContainer = ({ spec }: ShownBody): boolean => spec.fluidSide === 'inside';

export const boundsOfBodies = (bodies: ShownBody[]): Bounds | null =>
  bodies.length > 0 ? mergeBounds(bodies.map(({ bounds }) => bounds)) : null;
