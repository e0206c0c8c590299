import type { ReactNode } from 'react';
import { extentOf } from '../../../solver/geometry/surface.ts';
import type { Drawing } from '../worker/drawing.ts';

const SIZE = 1000;

export function SectionPreview({ drawing }: { drawing: Drawing | undefined }): ReactNode {
  if (!drawing) return <div className="section-preview" />;
  const { edges, bounds } = drawing;
  const [width, height] = extentOf(bounds);
  const factor = SIZE / Math.max(width, height);
  const path = Array.from(edges.lines, (vertex, end) => {
    const x = factor * (edges.points[3 * vertex] - bounds.min[0]);
    const y = factor * (bounds.max[1] - edges.points[3 * vertex + 1]);
    return `${end % 2 ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`;
  });
  return (
    <svg
      className="section-preview"
      role="img"
      aria-label="The section"
      viewBox={`-5 -5 ${factor * width + 10} ${factor * height + 10}`}
    >
      <path d={path.join('')} />
    </svg>
  );
}
