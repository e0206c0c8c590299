import type { CSSProperties, ReactNode } from 'react';
import { AXIS_NAMES } from '../../solver/case/schema.ts';
import type { Vector } from '../../solver/geometry/types.ts';
import { dot, times } from '../../solver/geometry/vector.ts';
import { lookFrom, screenAxes } from './camera.ts';
import { useLiveScene } from './hooks.ts';
import { AXES } from './space.ts';

const HALF_EDGE = 23;

/** Turns with the camera; a click on a face looks from that side. */
export function OrientationCube(): ReactNode {
  const scene = useLiveScene();
  const [right, up, back] = screenAxes(scene.pose);
  const onScreen = (vector: Vector): [number, number] => [dot(vector, right), -dot(vector, up)];

  const faces = AXES.flatMap((axis, index) =>
    [1, -1].map((sign) => {
      const normal = times(axis, sign);
      if (dot(normal, back) < 0.02) return null;
      const facing = lookFrom(scene.pose, normal);
      const [across, along] = screenAxes(facing);
      const matrix = [...onScreen(across), ...onScreen(times(along, -1)), ...onScreen(times(normal, HALF_EDGE))];
      const name = `${sign > 0 ? '+' : '−'}${AXIS_NAMES[index].toUpperCase()}`;
      const style = {
        transform: `matrix(${matrix.map((entry) => entry.toFixed(4)).join()})`,
        color: `var(--axis-${AXIS_NAMES[index]})`,
        '--light': `${Math.round(100 * dot(normal, back))}%`,
      };
      return (
        <button
          key={name}
          type="button"
          aria-label={`Look from ${name}`}
          style={style as CSSProperties}
          onClick={() => {
            scene.pose = facing;
          }}
        >
          {name}
        </button>
      );
    }),
  );
  return <div className="cube">{faces}</div>;
}
