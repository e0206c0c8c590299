import { AXIS_NAMES } from '../../../solver/case/schema.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { norm, subtract } from '../../../solver/geometry/vector.ts';
import { QUANTITIES, titleOf } from '../../../solver/results/post/quantities.ts';
import { pointsAlong, sampleFluid } from '../../../solver/results/post/samples.ts';
import { scalarsAlong, streamwiseAxes, tangentialAlong } from '../../../solver/results/post/section.ts';
import { dragShares, dynamicPressure } from '../../../solver/results/post/surface-loads.ts';
import { formatNumber } from '../../widgets/format.ts';
import { fieldOf, lineOf, planeOf } from '../display.ts';
import type { Fact, PlotAnswer, PlotRequest } from '../plots/plot.ts';
import { reversalsOn, sectionCurves } from './body-shapes.ts';
import type { Frame } from './frame.ts';
import { fact, lineCurve } from './history-plots.ts';

const LINE_POINTS = 400;

export type FramePlot = (frame: Frame, request: PlotRequest) => Promise<PlotAnswer>;

const joinWithBreaks = (pieces: number[][]): number[] => pieces.flatMap((piece) => [Number.NaN, ...piece]).slice(1);

export const surfacePlot: FramePlot = async (frame, { options, display }) => {
  const { surface } = frame;
  if (!surface) return 'This run has no body in its domain.';
  const { layout } = frame.placement;
  const body = options.body < frame.record.spec.bodies.length ? options.body : 0;
  const curves = sectionCurves(frame, surface, display).filter((curve) => curve.body === body);
  if (curves.length === 0) return 'The section plane misses this body. Move it, under Surface in Results.';

  const [along] = streamwiseAxes(planeOf(display.section, layout).normal, layout.reference.drag);
  const { abscissa } = options;
  const xOf = (point: Vector, distance: number, angle: number): number =>
    abscissa === 'position' ? point[along] : abscissa === 'angle' ? angle : distance;
  const xs = curves.map(({ stations, distances, angles }) =>
    stations.map(({ point }, index) => xOf(point, distances[index], angles[index])),
  );
  const ys = curves.map((curve) => {
    if (options.surface === 'cp') return scalarsAlong(curve, frame.onSurface(surface, 'cp'));
    // A closed curve runs back along the underside. Signed by the way from nose to tail, backflow is negative on both.
    const reach = curve.stations.map(({ point }) => Math.abs(point[along] - curve.stations[0].point[along]));
    const furthest = reach.reduce((most, next) => Math.max(most, next));
    const atTail = (value: number): boolean => value >= (1 - 1e-6) * furthest;
    const tail = curve.closed ? (reach.findIndex(atTail) + reach.findLastIndex(atTail)) / 2 : Infinity;
    return tangentialAlong(curve, surface.arrays.wallShearStress).map(
      (shear, index) => (index > tail ? -shear : shear) / dynamicPressure(layout.reference),
    );
  });

  const separations = curves
    .flatMap((curve) => reversalsOn(curve, surface))
    .filter(({ kind }) => kind === 'separation')
    .map(({ point, distance, angle }) => xOf(point, distance, angle));
  const { pressure, friction } = dragShares(surface, body, layout.reference);
  const share = (label: string, part: number): Fact => ({
    label,
    value: `${formatNumber(part, 3)} (${formatNumber((100 * part) / (pressure + friction), 2)}%)`,
  });
  const places = separations.map((x) => (abscissa === 'angle' ? `${x.toFixed(1)}°` : `${formatNumber(x, 3)} m`));
  const xLabels = {
    position: `${AXIS_NAMES[along]} (m)`,
    angle: 'Angle from the nose (°)',
    distance: 'Arc length (m)',
  };
  return {
    xLabel: xLabels[abscissa],
    yLabel: options.surface === 'cp' ? 'Cp' : 'Cf, nose to tail',
    curves: [lineCurve(options.surface === 'cp' ? 'Cp' : 'Cf', joinWithBreaks(xs), joinWithBreaks(ys))],
    marks: separations.map((x) => ({ x, label: 'Separation' })),
    facts: [
      share('Pressure drag', pressure),
      share('Friction drag', friction),
      { label: 'Separation', value: places.join(', ') || 'none' },
      fact('Time', frame.fields.time, 's'),
    ],
  };
};

export const linePlot: FramePlot = async (frame, { display }) => {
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
};
