import { type ReactNode, useState } from 'react';
import { toBody, toWorld } from '../../../solver/geometry/placement.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { toVector } from '../../../solver/geometry/vector.ts';
import { editCase } from '../../state/project.ts';
import { setTool } from '../../state/tool.ts';
import { roundTo } from '../../viewport/drag.ts';
import { Handle } from '../../viewport/Handle.tsx';
import { usePointer, useScene } from '../../viewport/hooks.ts';
import { Sketch } from '../../viewport/Pin.tsx';
import { getScene } from '../../viewport/scene.ts';
import { setAt } from '../form/values.ts';
import { ToolHint } from '../ToolHint.tsx';
import { addBodies } from './actions.ts';
import { onPlane } from './pick.ts';
import type { ShownBody } from './shown-bodies.ts';

const CLOSING_PIXELS = 9;
const MAX_HANDLES = 60;

const tidy = (point: Vector, precision: number): number[] =>
  point.slice(0, 2).map((value) => roundTo(value, precision));

/** Draws a 2D body corner by corner. */
export function PolygonTool(): ReactNode {
  const scene = useScene();
  const [corners, setCorners] = useState<Vector[]>([]);
  const [cursor, setCursor] = useState<Vector | null>(null);
  const under = (event: PointerEvent): Vector => toVector(tidy(onPlane(event), 5 * scene.pixelSize));

  const finish = (): void => {
    if (corners.length < 3) return;
    setTool('select');
    addBodies('new polygon', [
      { name: 'polygon', shape: { type: 'polygon', points: corners.map(([x, y]) => [x, y]) } },
    ]);
  };
  usePointer({
    move: (event) => setCursor(under(event)),
    leave: () => setCursor(null),
    click(event) {
      const isOn = (corner?: Vector): boolean =>
        corner !== undefined && scene.pixelsFrom(event, corner) < CLOSING_PIXELS;
      if (isOn(corners[0]) || isOn(corners.at(-1))) finish();
      else setCorners([...corners, under(event)]);
      return true;
    },
  });

  return (
    <>
      <Sketch points={cursor ? [...corners, cursor] : corners} filled />
      <ToolHint keys={{ Enter: finish, Backspace: () => setCorners(corners.slice(0, -1)) }} leave="Cancel">
        {corners.length < 3 ? 'Click to place each corner.' : 'Click the first corner, or press Enter, to close.'}
      </ToolHint>
    </>
  );
}

/** A handle on each corner of a selected polygon. */
export function CornerHandles({ body: { spec, placement, index } }: { body: ShownBody }): ReactNode {
  if (spec.shape.type !== 'polygon' || spec.shape.points.length > MAX_HANDLES) return null;
  return [...spec.shape.points.entries()].map(([corner, point]) => {
    const onDrag = (to: Vector, gesture: object): void => {
      const moved = tidy(toBody(placement, to), (2 * getScene().pixelSize) / spec.scale);
      editCase(
        'move of a corner',
        (draft) => setAt(draft, ['bodies', index, 'shape', 'points', corner], moved),
        gesture,
      );
    };
    return (
      <Handle
        key={corner}
        label={`Corner ${corner + 1}`}
        color="--accent"
        at={toWorld(placement, toVector(point))}
        onDrag={onDrag}
      />
    );
  });
}
