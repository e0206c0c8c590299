import { type ReactNode, useState } from 'react';
import { useCameraChange, usePointer, useScene } from '../../viewport/hooks.ts';
import type { ScreenPoint } from '../../viewport/scene.ts';
import { formatNumber } from '../../widgets/index.ts';
import type { Picture } from '../picture.ts';
import { useAnswer } from '../state/use-answer.ts';
import { displayInForce } from '../state/viewer.ts';
import { worker } from '../state/worker.ts';

/** The pointer is on a 2D outline when it is within so many pixels. */
const OUTLINE_PIXELS = 4;
const OFFSET = 14;

/** The value under the pointer, beside it. */
export function CursorValue({ picture }: { picture: Picture }): ReactNode {
  const scene = useScene();
  const [at, setAt] = useState<ScreenPoint | null>(null);
  usePointer({
    move: ({ clientX, clientY }) => setAt({ clientX, clientY }),
    leave: () => setAt(null),
    press: () => void setAt(null),
  });
  useCameraChange(() => setAt(null));
  const reading = useAnswer('', [at, picture], async () =>
    at ? worker.pick(displayInForce(), scene.ray(at), OUTLINE_PIXELS * scene.pixelSize) : null,
  );
  if (!at || !reading || typeof reading === 'string') return null;

  const { left, top, width, height } = scene.container.getBoundingClientRect();
  const [x, y] = [at.clientX - left, at.clientY - top];
  const style = {
    ...(x < 0.7 * width ? { left: x + OFFSET } : { right: width - x + OFFSET }),
    ...(y < 0.7 * height ? { top: y + OFFSET } : { bottom: height - y + OFFSET }),
  };
  const place = reading.point.slice(0, picture.layout.dimension).map((value) => formatNumber(value, 3));
  return (
    <output className="cursor-value card" aria-label="Value under the cursor" aria-live="off" style={style}>
      <span>
        {reading.label} <strong>{formatNumber(reading.value)}</strong> {reading.unit}
      </span>
      <span className="muted"> at ({place.join(', ')}) m</span>
    </output>
  );
}
