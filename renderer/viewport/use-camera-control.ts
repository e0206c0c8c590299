import { useEffect } from 'react';
import { add, subtract } from '../../solver/geometry/vector.ts';
import { orbit, unproject, zoom } from './camera.ts';
import { followDrag } from './drag.ts';
import { type Drag, getScene, type Scene } from './scene.ts';

const CLICK_PIXELS = 4;
const RADIANS_PER_PIXEL = 0.007;
const KEY_PIXELS = 24;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function moveCamera(scene: Scene, pans: boolean, right: number, down: number): void {
  const { pose } = scene;
  const halfHeight = scene.state.getState().height / 2;
  const slide = subtract(unproject(pose, [-right / halfHeight, down / halfHeight]), pose.target);
  scene.pose = pans
    ? { ...pose, target: add(pose.target, slide) }
    : orbit(pose, -right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL);
}

function onPress(scene: Scene, press: PointerEvent, planar: boolean): void {
  let taken: Drag | undefined;
  if (press.button === 0) for (const handlers of scene.pointerHandlers) taken ??= handlers.press?.(press);
  let last = press;
  followDrag({
    move(event) {
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (last === press && Math.hypot(right, down) < CLICK_PIXELS) return;
      last = event;
      if (taken) taken.move(event);
      else moveCamera(scene, planar || press.button !== 0 || press.shiftKey, right, down);
    },
    end() {
      if (last !== press) taken?.end?.();
      else if (press.button === 0) [...scene.pointerHandlers].some((handlers) => handlers.click?.(press));
    },
  });
}

/** Left drag orbits (in 2D it pans), any other pans, the wheel zooms about the pointer; arrows, + and - do the same. */
export function useCameraControl(planar: boolean): void {
  useEffect(() => {
    const scene = getScene();
    const listening = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => scene.container.addEventListener(name, listener, { signal: listening.signal, passive: false });

    on('pointerdown', (event) => onPress(scene, event, planar));
    on('pointermove', (event) => {
      if (event.buttons === 0) for (const handlers of scene.pointerHandlers) handlers.move?.(event);
    });
    on('pointerleave', () => {
      for (const handlers of scene.pointerHandlers) handlers.leave?.();
    });
    on('contextmenu', (event) => event.preventDefault());
    on('wheel', (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
      scene.pose = zoom(scene.pose, Math.exp(0.0015 * pixels), unproject(scene.pose, scene.offsetOf(event)));
    });
    on('keydown', ({ key, shiftKey, ctrlKey, metaKey }) => {
      if (ctrlKey || metaKey) return;
      const arrow = ARROWS[key];
      if (arrow) moveCamera(scene, planar || shiftKey, KEY_PIXELS * arrow[0], KEY_PIXELS * arrow[1]);
      if (['+', '=', '-'].includes(key)) scene.pose = zoom(scene.pose, key === '-' ? 1.25 : 0.8);
    });
    return () => listening.abort();
  }, [planar]);
}
