import type { ReactNode } from 'react';
import { formatNumber } from '../../widgets/index.ts';
import type { LegendEntry } from '../picture.ts';

export const legendTicks = ([low, high]: [number, number]): string[] =>
  [low, (low + high) / 2, high].map((value) => formatNumber(value, Math.abs(low) > 100 * (high - low) ? 7 : 4));

export function Legends({ legends }: { legends: LegendEntry[] }): ReactNode {
  if (legends.length === 0) return null;
  return (
    <div className="legends card">
      {legends.map(({ quantity, title, range, stops }) => (
        <figure key={quantity} className="legend" aria-label={`Legend of ${title}`}>
          <figcaption className="truncate">{title}</figcaption>
          <div className="legend-bar" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
          <div className="legend-ticks muted">
            {legendTicks(range).map((tick, place) => (
              <span key={['low', 'middle', 'high'][place]}>{tick}</span>
            ))}
          </div>
        </figure>
      ))}
    </div>
  );
}
