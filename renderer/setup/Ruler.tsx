import { type ReactNode, useState } from 'react';
import { AXIS_NAMES } from '../../solver/case/schema.ts';
import type { Vector } from '../../solver/geometry/types.ts';
import { along, norm, subtract } from '../../solver/geometry/vector.ts';
import { unproject } from '../viewport/camera.ts';
import { usePointer, useScene } from '../viewport/hooks.ts';
import { Pin, Sketch } from '../viewport/Pin.tsx';
import { formatLength } from '../widgets/index.ts';
import { onPlane, pickSurface } from './bodies/pick.ts';
import { ToolHint } from './ToolHint.tsx';

const CORNER_PIXELS = 10;

/** Measures between two clicks, which snap to a body's surface and to its corners. */
export function Ruler({ planar }: { planar: boolean }): ReactNode {
  const scene = useScene();
  const [ends, setEnds] = useState<Vector[]>([]);
  const [cursor, setCursor] = useState<Vector | null>(null);

  const under = (event: PointerEvent): Vector => {
    const hit = pickSurface(event, planar);
    if (!hit) return planar ? onPlane(event) : unproject(scene.pose, scene.offsetOf(event));
    const [corner] = hit.corners.toSorted((a, b) => scene.pixelsFrom(event, a) - scene.pixelsFrom(event, b));
    return scene.pixelsFrom(event, corner) < CORNER_PIXELS ? corner : hit.point;
  };
  usePointer({
    move: (event) => setCursor(under(event)),
    leave: () => setCursor(null),
    click(event) {
      setEnds([...(ends.length === 1 ? ends : []), under(event)]);
      return true;
    },
  });

  const points = ends.length < 2 && cursor ? [...ends, cursor] : ends;
  const span = points.length === 2 ? subtract(points[1], points[0]) : null;
  const parts = span
    ?.slice(0, planar ? 2 : 3)
    .map(
      (part, axis) => `Δ${AXIS_NAMES[axis]} ${formatLength(Math.abs(part) > 1e-9 * norm(span) ? Math.abs(part) : 0)}`,
    );
  return (
    <>
      <Sketch points={points} />
      {span && (
        <Pin at={along(points[0], span, 0.5)} lift={18}>
          <output className="chip card" aria-label="Distance">
            {formatLength(norm(span), 4)}
          </output>
        </Pin>
      )}
      <ToolHint>{parts?.join(' · ') ?? 'Click two points. They snap to surfaces and corners.'}</ToolHint>
    </>
  );
}
