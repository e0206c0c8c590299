import type { ReactNode } from 'react';
import { AXIS_NAMES } from '../../../solver/case/schema.ts';
import { NumberField } from '../../widgets/index.ts';
import { lineOf } from '../display.ts';
import { changeDisplay, savedDisplay } from '../state/saved.ts';
import { useLayout } from '../state/viewer.ts';

/** The two ends of the sample line, in metres. */
export function LineFields(): ReactNode {
  const layout = useLayout();
  const display = savedDisplay.use();
  if (!layout) return null;
  const line = lineOf(display, layout);
  const move = (end: number, axis: number, value: number): void => {
    const moved = structuredClone(line);
    moved[end][axis] = value;
    changeDisplay({ line: moved });
  };
  return (
    <div className="stack grow">
      {['start', 'end'].map((name, end) => (
        <div key={name} className="row">
          {AXIS_NAMES.slice(0, layout.dimension).map((prefix, axis) => (
            <NumberField
              key={prefix}
              label={`Line ${name} ${prefix}`}
              prefix={prefix}
              digits={3}
              value={line[end][axis]}
              onChange={(value) => move(end, axis, value)}
            />
          ))}
        </div>
      ))}
    </div>
  );
}
