import { MonitorX } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import { tokenColor, useTheme } from '../state/theme.ts';
import { Empty } from '../widgets/index.ts';
import { useScene } from './hooks.ts';
import { useCameraControl } from './use-camera-control.ts';
import './viewport.css';

/** Shows the scene. Its children add actors to it, and overlays above it. */
export function Viewport({ planar, children }: { planar: boolean; children: ReactNode }): ReactNode {
  const scene = useScene();
  const frame = useRef<HTMLElement>(null);
  const theme = useTheme((state) => state.theme);
  useCameraControl(planar);

  useLayoutEffect(() => {
    Object.assign(scene.container, { tabIndex: 0, role: 'application', ariaLabel: 'Scene' });
    frame.current?.prepend(scene.container);
    return () => scene.container.remove();
  }, [scene]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the token follows the theme
  useEffect(() => {
    scene.renderer.setBackground(...tokenColor('--viewport'));
    scene.render();
  }, [scene, theme]);

  return (
    <section ref={frame} className="viewport" aria-label="Viewport">
      {!scene.drawable && (
        <Empty icon={MonitorX} title="The scene cannot be drawn">
          It needs WebGL 2. Switch on graphics acceleration, or update the graphics driver.
        </Empty>
      )}
      {children}
    </section>
  );
}
