import type { ReactNode } from 'react';
import { formatLength } from '../widgets/index.ts';
import { useLiveScene } from './hooks.ts';

const MAX_PIXELS = 100;

/** A round length. In perspective it holds at the distance of the point that the camera turns about. */
export function ScaleBar(): ReactNode {
  const { pixelSize } = useLiveScene();
  const longest = MAX_PIXELS * pixelSize;
  const decade = 10 ** Math.floor(Math.log10(longest));
  const length = decade * ([5, 2].find((multiple) => multiple * decade <= longest) ?? 1);
  return (
    <output className="scale-bar" aria-label="Scale bar" aria-live="off" style={{ width: length / pixelSize }}>
      {formatLength(length)}
    </output>
  );
}
