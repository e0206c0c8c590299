import { useEffect, useEffectEvent, useRef } from 'react';
import { useStore } from 'zustand';
import { getScene, type PointerHandlers, type Scene } from './scene.ts';

export const useScene = (): Scene => getScene();

/** The scene, for a component that must be drawn again whenever the camera moves or the view is resized. */
export function useLiveScene(): Scene {
  useStore(getScene().state);
  return getScene();
}

export function useCameraChange(callback: () => void): void {
  const onChange = useEffectEvent(callback);
  useEffect(() => getScene().state.subscribe(() => onChange()), []);
}

/** Hears the pointer over the scene, ahead of the handlers that were mounted earlier. */
export function usePointer(handlers: PointerHandlers): void {
  const latest = useRef(handlers);
  latest.current = handlers;
  useEffect(() => {
    const { pointerHandlers } = getScene();
    const relay: PointerHandlers = {
      move: (event) => latest.current.move?.(event),
      leave: () => latest.current.leave?.(),
      click: (event) => latest.current.click?.(event),
      press: (event) => latest.current.press?.(event),
    };
    pointerHandlers.unshift(relay);
    return () => void pointerHandlers.splice(pointerHandlers.indexOf(relay), 1);
  }, []);
}

/** Hides the bodies, markers and grid of the set-up, for as long as results are drawn in their place. */
export function useHideSetup(hidden: boolean): void {
  useEffect(() => {
    if (!hidden) return undefined;
    const { state } = getScene();
    state.setState(({ setupHiders }) => ({ setupHiders: setupHiders + 1 }));
    return () => state.setState(({ setupHiders }) => ({ setupHiders: setupHiders - 1 }));
  }, [hidden]);
}
