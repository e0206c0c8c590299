import { AXIS_NAMES } from '../../../solver/case/schema.ts';
import { norm, subtract } from '../../../solver/geometry/vector.ts';
import { QUANTITIES, titleOf } from '../../../solver/results/post/quantities.ts';
import { pointsAlong, sampleFluid } from '../../../solver/results/post/samples.ts';
import { fieldOf, lineOf } from '../display.ts';
import type { PlotAnswer, PlotRequest } from '../plots/plot.ts';
import type { Frame } from './frame.ts';
import { fact, lineCurve } from './history-plots.ts';

const LINE_POINTS = 400;

export async function linePlot(frame: Frame, { display }: PlotRequest): Promise<PlotAnswer> {
  const { lattice, solid, layout } = frame.placement;
  const id = fieldOf(display, layout);
  const missing = await frame.prepare(id);
  if (missing) return missing;
  const [from, to] = lineOf(display, layout);
  const points = pointsAlong(from, to, LINE_POINTS);
  const values = points.map((point) => sampleFluid(lattice, frame.field(id), solid, point));
  const known = values.filter(Number.isFinite);
  if (known.length === 0) return 'The line lies inside a body. Drag its ends into the flow.';
  // Along one axis the coordinate itself is plotted, as published profiles have it.
  const axes = [0, 1, 2].filter((axis) => from[axis] !== to[axis]);
  const xs = points.map((point) => (axes.length === 1 ? point[axes[0]] : norm(subtract(point, from))));
  return {
    xLabel: `${axes.length === 1 ? AXIS_NAMES[axes[0]] : 'Distance along the line'} (m)`,
    yLabel: titleOf(QUANTITIES[id]),
    curves: [lineCurve(QUANTITIES[id].label, xs, values)],
    facts: [
      fact('Least', Math.min(...known)),
      fact('Mean', known.reduce((sum, value) => sum + value) / known.length),
      fact('Greatest', Math.max(...known)),
    ],
  };
}
