import { type ReactNode, useState } from 'react';
import type { Vector } from '../../../solver/geometry/types.ts';
import { norm, subtract, vectorAt } from '../../../solver/geometry/vector.ts';
import { usePrepared } from '../../state/prepared.ts';
import { selectNode } from '../../state/selection.ts';
import { usePointer } from '../../viewport/hooks.ts';
import { Pin } from '../../viewport/Pin.tsx';
import { getScene } from '../../viewport/scene.ts';
import { nearestOnOutline, onPlane, pickSurface } from '../bodies/pick.ts';
import { shownBodies } from '../bodies/shown-bodies.ts';
import { ToolHint } from '../ToolHint.tsx';
import { editMarkers } from './actions.ts';

export const MARKER_HINTS = {
  'add-marker': 'Click the surface to add a marker.',
  'move-marker': 'Drag a marker. It stays on the surface.',
  'delete-marker': 'Click a marker to delete it.',
};
export type MarkerTool = keyof typeof MARKER_HINTS;

const NEAR_PIXELS = 12;

interface Target {
  body: number;
  point: Vector;
  /** Of the marker there; -1 for a bare point of the surface. */
  index: number;
}

function surfaceUnder(pointer: PointerEvent, planar: boolean): Target | undefined {
  const hit = pickSurface(pointer, planar);
  return hit && { body: hit.body.index, point: hit.point, index: -1 };
}

/** Goes by the surface under the pointer, so that markers on the far side are never taken. */
function markerUnder(pointer: PointerEvent, planar: boolean): Target | undefined {
  const { setup, busy } = usePrepared.getState();
  const surface = surfaceUnder(pointer, planar);
  const markers = surface && setup?.bodies[surface.body]?.markers;
  if (!markers?.count || !surface || busy) return undefined;
  let [index, least] = [0, Infinity];
  for (let marker = 0; marker < markers.count; marker++) {
    const gap = norm(subtract(vectorAt(markers.positions, marker), surface.point));
    if (gap < least) [index, least] = [marker, gap];
  }
  const point = vectorAt(markers.positions, index);
  return getScene().pixelsFrom(pointer, point) < NEAR_PIXELS ? { body: surface.body, point, index } : undefined;
}

/** Adds, moves or deletes markers with the pointer. */
export function MarkerTools({ tool, planar }: { tool: MarkerTool; planar: boolean }): ReactNode {
  const [aim, setAim] = useState<Vector>();
  const under = (event: PointerEvent): Target | undefined =>
    (tool === 'add-marker' ? surfaceUnder : markerUnder)(event, planar);

  usePointer({
    move: (event) => setAim(under(event)?.point),
    leave: () => setAim(undefined),
    click(event) {
      const target = under(event);
      if (!target || tool === 'move-marker') return true;
      selectNode('markers', target.body);
      setAim(undefined);
      return editMarkers(
        target.body,
        tool === 'add-marker' ? { type: 'add', point: target.point } : { type: 'remove', indices: [target.index] },
      );
    },
    press(press) {
      const target = tool === 'move-marker' ? under(press) : undefined;
      const body = shownBodies().find(({ index }) => index === target?.body);
      if (!target || !body) return undefined;
      let { point } = target;
      return {
        move(event) {
          point = (planar ? nearestOnOutline(body, onPlane(event)) : pickSurface(event, false, [body]))?.point ?? point;
          setAim(point);
        },
        end() {
          selectNode('markers', target.body);
          void editMarkers(target.body, { type: 'move', index: target.index, point });
        },
      };
    },
  });

  return (
    <>
      {aim && (
        <Pin at={aim}>
          <div className="aim" />
        </Pin>
      )}
      <ToolHint>{MARKER_HINTS[tool]}</ToolHint>
    </>
  );
}
