import { type ReactNode, useMemo } from 'react';
import type { Vector } from '../../../solver/geometry/types.ts';
import { perAxis } from '../../../solver/geometry/vector.ts';
import { Handle } from '../../viewport/Handle.tsx';
import { AXES } from '../../viewport/space.ts';
import { Shape } from '../../viewport/use-shape.ts';
import { type Layout, lineOf, regionOf, roundToScale, slicePlanes } from '../display.ts';
import { changeDisplay, savedDisplay, savedOptions } from '../state/saved.ts';

const rounded = (value: number, { reference }: Layout): number => roundToScale(value, reference.length / 100);

function SliceHandles({ layout }: { layout: Layout }): ReactNode {
  const display = savedDisplay.use();
  const { min, max } = regionOf(display, layout);
  return slicePlanes(display, layout).map(({ normal, at }, index) => {
    const label = `Move slice ${index + 1}`;
    const onEdge = perAxis((axis) => (axis === normal ? at : axis === 0 ? (min[0] + max[0]) / 2 : max[axis]));
    const move = (point: Vector): void =>
      changeDisplay({ slices: display.slices.with(index, { normal, at: rounded(point[normal], layout) }) });
    return <Handle key={label} square label={label} at={onEdge} along={AXES[normal]} onDrag={move} />;
  });
}

function SampleLine({ layout }: { layout: Layout }): ReactNode {
  const display = savedDisplay.use();
  const [from, to] = useMemo(() => lineOf(display, layout), [display, layout]);
  const line = useMemo(() => ({ points: Float64Array.of(...from, ...to), lines: [0, 1] }), [from, to]);
  const tidy = (point: Vector): Vector => perAxis((axis) => rounded(point[axis], layout));
  return (
    <>
      <Shape data={line} color="--handle" lineWidth={2} layer={8} />
      <Handle label="Start of the line" at={from} onDrag={(point) => changeDisplay({ line: [tidy(point), to] })} />
      <Handle label="End of the line" at={to} onDrag={(point) => changeDisplay({ line: [from, tidy(point)] })} />
    </>
  );
}

/** The knobs that move the slices and the sample line. */
export function Handles({ layout }: { layout: Layout }): ReactNode {
  const { colors, contours, vectors, streamlines, seeds } = savedDisplay.use();
  const { kind } = savedOptions.use();
  const slicesInUse = colors || contours || vectors || (streamlines && seeds === 'slice');
  return (
    <>
      {layout.dimension === 3 && slicesInUse && <SliceHandles layout={layout} />}
      {(kind === 'line' || (streamlines && seeds === 'line')) && <SampleLine layout={layout} />}
    </>
  );
}
