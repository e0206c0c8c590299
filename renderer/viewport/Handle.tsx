import type { CSSProperties, KeyboardEvent, PointerEvent, ReactNode } from 'react';
import type { Vector } from '../../solver/geometry/types.ts';
import { add, along, subtract } from '../../solver/geometry/vector.ts';
import { screenAxes } from './camera.ts';
import { followDrag } from './drag.ts';
import { useLiveScene } from './hooks.ts';
import type { ScreenPoint } from './scene.ts';
import { hitLine, hitPlane } from './space.ts';

const KEY_PIXELS = 10;
const KEY_DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

interface HandleProps {
  label: string;
  at: Vector;
  /** A unit vector to slide along. Default: anywhere in the plane of the screen. */
  along?: Vector;
  /** A design token. */
  color?: string;
  square?: boolean;
  /** `gesture` is the same object throughout one drag: pass it to `editCase`. */
  onDrag(point: Vector, gesture: object): void;
  onEnd?(): void;
}

/** A knob at a point of the scene, moved by the pointer or the arrow keys. */
export function Handle({ label, at, along: rail, color = '--handle', square, onDrag, onEnd }: HandleProps): ReactNode {
  const scene = useLiveScene();
  const [left, top] = scene.toScreen(at);
  const [right, up, back] = screenAxes(scene.pose);
  const under = (point: ScreenPoint): Vector | null =>
    rail ? hitLine(scene.ray(point), at, rail) : hitPlane(scene.ray(point), at, back);

  const onPointerDown = (press: PointerEvent): void => {
    const grip = under(press);
    if (press.button !== 0 || !grip) return;
    const move = (event: ScreenPoint): void => {
      const point = under(event);
      if (point) onDrag(add(at, subtract(point, grip)), press);
    };
    followDrag({ move, end: onEnd });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const sign = KEY_DIRECTIONS[event.key];
    if (!sign) return;
    const direction = rail ?? (event.key === 'ArrowUp' || event.key === 'ArrowDown' ? up : right);
    onDrag(along(at, direction, sign * KEY_PIXELS * scene.pixelSize), event);
    onEnd?.();
  };

  if (!scene.shows([left, top])) return null;
  return (
    <button
      type="button"
      className="handle"
      aria-label={label}
      title={label}
      data-square={square}
      style={{ left, top, '--color': `var(${color})` } as CSSProperties}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
    />
  );
}
