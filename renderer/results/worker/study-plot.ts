import { buildGrid } from '../../../solver/mesh/grid.ts';
import { type GridConvergence, gridConvergence } from '../../../solver/results/post/grid-convergence.ts';
import { formatNumber } from '../../widgets/format.ts';
import { CHOICES, type Curve, type PlotAnswer, type PlotRequest, SETTLED_DRIFT } from '../plots/plot.ts';
import { runFigures } from './figures.ts';
import { fact, lineCurve } from './history-plots.ts';
import { filesOf, type RunRecord } from './run-files.ts';

/** The geometric mean, over the axes, of the cell width that the case asks for. */
function cellSize({ spec }: RunRecord): number {
  const widths = buildGrid(spec).axes.map(({ faces, cells }, axis) => {
    const fine = [spec.mesh.x, spec.mesh.y, spec.mesh.z][axis]?.fine;
    return fine?.size ?? (faces[cells] - faces[0]) / cells;
  });
  return widths.reduce((product, width) => product * width) ** (1 / widths.length);
}

function cautionFor({ behaviour, asymptotic }: GridConvergence): string | undefined {
  const wide = 'so there is no order, and the error bar is three times their spread. Study finer meshes.';
  if (behaviour === 'oscillating') return `The values go up and down with the mesh, ${wide}`;
  if (behaviour === 'diverging') return `The values do not close in as the mesh is refined, ${wide}`;
  if (behaviour === 'monotone' && !asymptotic) return 'This order is far from the scheme’s. Study finer meshes.';
  return undefined;
}

export async function studyPlot({ study, options }: PlotRequest): Promise<PlotAnswer> {
  const title = CHOICES.study[options.study];
  const results = [];
  for (const files of study.map(filesOf)) {
    const [record, figures] = await Promise.all([files.record(), runFigures(files, options)]);
    const body = figures?.bodies[options.body] ?? figures?.bodies[0];
    if (!record || !body) return 'A grid study compares forces, and this case has no body.';
    const value = body[options.study];
    if (value === null) return `${files.key.name} does not shed, so it has no Strouhal number.`;
    results.push({ cellSize: cellSize(record), value, drift: body.drift });
  }
  if (results.length < 3) return 'The study needs its three runs to finish.';

  const [fine, , coarse] = results.sort((one, other) => one.cellSize - other.cellSize);
  const convergence = gridConvergence(results);
  const { order, extrapolated, error, index } = convergence;
  const [x, cap] = [fine.cellSize, 0.012 * coarse.cellSize];
  const [low, high] = [fine.value - error, fine.value + error];
  const curves: Curve[] = [
    { label: title, x: results.map((run) => run.cellSize), y: results.map((run) => run.value), style: 'points' },
    lineCurve('Error bar', [x - cap, x + cap, x, x, x - cap, x + cap], [low, low, low, high, high, high]),
  ];
  if (order !== null && extrapolated !== null) {
    const sizes = Array.from({ length: 61 }, (_, step) => (coarse.cellSize * step) / 60);
    const fit = sizes.map((size) => extrapolated + (fine.value - extrapolated) * (size / x) ** order);
    curves.push({ label: 'Extrapolation', x: sizes, y: fit, style: 'dashed' });
  }
  const unsettled = results.some(({ drift }) => drift > SETTLED_DRIFT);
  const notes = [cautionFor(convergence), unsettled && 'The drag had not settled on every mesh: raise the end time.'];
  return {
    xLabel: 'Cell size (m)',
    yLabel: title,
    curves,
    xRange: [0, 1.08 * coarse.cellSize],
    facts: [
      { label: 'Finest mesh', value: `${formatNumber(fine.value)} ± ${formatNumber(error, 2)}` },
      fact('Extrapolated', extrapolated ?? Number.NaN),
      fact('Observed order', order ?? Number.NaN, '', 3),
      { label: 'GCI', value: `${formatNumber(100 * index, 2)}%` },
    ],
    note: notes.filter(Boolean).join(' ') || undefined,
  };
}
