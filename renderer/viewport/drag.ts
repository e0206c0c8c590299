import type { Drag } from './scene.ts';

/** Feeds the pointer's moves to `drag` until its button is released. */
export function followDrag(drag: Drag): void {
  const following = new AbortController();
  const { signal } = following;
  const end = (): void => {
    following.abort();
    drag.end?.();
  };
  addEventListener('pointermove', drag.move, { signal });
  addEventListener('pointerup', end, { signal });
  addEventListener('pointercancel', end, { signal });
}

/** `value` to the nearest power of ten below `precision`, so that a drag leaves a number that a person would type. */
export function roundTo(value: number, precision: number): number {
  const step = 10 ** Math.floor(Math.log10(precision));
  return Number((Math.round(value / step) * step).toPrecision(12)) + 0;
}
