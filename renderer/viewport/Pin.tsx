import type { ReactNode } from 'react';
import type { Vector } from '../../solver/geometry/types.ts';
import { useLiveScene } from './hooks.ts';

/** HTML centred on a point of the scene. */
export function Pin({ at, lift = 0, children }: { at: Vector; lift?: number; children: ReactNode }): ReactNode {
  const scene = useLiveScene();
  const [left, top] = scene.toScreen(at);
  return (
    scene.shows([left, top]) && (
      <div className="pin" style={{ left, top: top - lift }}>
        {children}
      </div>
    )
  );
}

/** A line through points of the scene, drawn over it, with a dot at each. */
export function Sketch({ points, filled = false }: { points: Vector[]; filled?: boolean }): ReactNode {
  const scene = useLiveScene();
  const corners = points.map((point) => scene.toScreen(point)).filter(([x]) => Number.isFinite(x));
  return (
    <svg className="annotation sketch" aria-hidden="true" data-filled={filled}>
      <polyline points={corners.join(' ')} />
      {[...corners.entries()].map(([index, [x, y]]) => (
        <circle key={index} cx={x} cy={y} r={3.5} />
      ))}
    </svg>
  );
}
