import type { ReactNode } from 'react';
import { formatNumber, plural } from '../../widgets/index.ts';
import type { Spacing } from '../worker/jobs.ts';

/** How far each marker is from its nearest neighbour. */
export function Histogram({ histogram: { edges, counts } }: Pick<Spacing, 'histogram'>): ReactNode {
  const tallest = Math.max(1, ...counts);
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((share) => edges[0] + share * (edges[counts.length] - edges[0]));
  return (
    <figure className="histogram" aria-label="Spacing histogram">
      <div className="histogram-bars">
        {Array.from(counts, (count, bin) => (
          <div
            key={edges[bin]}
            title={`${formatNumber(edges[bin], 3)} to ${formatNumber(edges[bin + 1], 3)} cells: ${plural(count, 'marker')}`}
            style={{ height: count > 0 ? `max(2px, ${(100 * count) / tallest}%)` : 0 }}
          />
        ))}
      </div>
      <div className="ticks">
        {ticks.map((tick) => (
          <span key={tick}>{formatNumber(tick, 2)}</span>
        ))}
      </div>
      <figcaption className="hint">Distance to the nearest marker, in cells</figcaption>
    </figure>
  );
}
