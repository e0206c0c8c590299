// Fourier (periodic) and cosine (walled) transforms of a uniform axis. Two real lines travel as one complex line
// through a Stockham FFT; the cosine transform reorders the cells and turns each mode by a quarter cell (Makhoul 1980).

import { COLUMN, type Expression, indices, type View } from '../kernels/expression.ts';
import type { Kernel, Store } from '../kernels/kernel.ts';
import type { Program } from '../kernels/program.ts';
import type { Axis } from '../mesh/grid.ts';
import { butterfly, rotate } from './butterfly.ts';
import { inOrder, type Panel, type Run, type Transform, type Workspace } from './panel.ts';

const RADICES = [4, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/** The lengths of the FFT's passes, or null when the count has a prime factor too large to write out. */
export function radicesOf(cells: number): number[] | null {
  const radices: number[] = [];
  let rest = cells;
  for (const radix of RADICES) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  // A lone 2 joins the last 4: one pass fewer.
  const lone = radices.indexOf(2);
  if (lone > 0) radices.splice(lone - 1, 2, 8);
  return rest === 1 ? radices.sort((first, second) => first - second) : null;
}

interface ComplexView {
  real: View;
  imaginary: View;
}

/** The left half of a panel is the real part, the right half the imaginary part. */
const asComplex = (panel: Panel, view: View): ComplexView => ({
  real: view,
  imaginary: view.shift(COLUMN, panel.width / 2),
});

/** Splits `done` interleaved transforms of length `radix * groups` into `done * radix` of length `groups`. */
function fftPass(
  program: Program,
  workspace: Workspace,
  radix: number,
  done: number,
  groups: number,
  sign: number,
): Kernel {
  const { current, other } = workspace;
  const inputs = indices(radix).map((index) =>
    asComplex(current, current.rows(index * groups * done, { row: 1, plane: done })),
  );
  const stores = butterfly(inputs, sign).flatMap((value, index): Store[] => {
    const twiddle = (part: (angle: number) => number): View =>
      program
        .table(groups, (group) => part((sign * 2 * Math.PI * group * index) / (groups * radix)))
        .view({ plane: 1 });
    const turned = index === 0 || groups === 1 ? value : rotate(value, twiddle(Math.cos), twiddle(Math.sin));
    const target = asComplex(other, other.rows(index * done, { row: 1, plane: done * radix }));
    return [
      [target.real, turned.real],
      [target.imaginary, turned.imaginary],
    ];
  });
  workspace.swap();
  return program.kernel({
    name: `FFT radix ${radix}`,
    columns: [0, current.width / 2],
    rows: [0, done],
    planes: [0, groups],
    stores,
  });
}

function fft(program: Program, workspace: Workspace, cells: number, sign: number): Kernel[] {
  let done = 1;
  return (radicesOf(cells) as number[]).map((radix) => {
    done *= radix;
    return fftPass(program, workspace, radix, done / radix, cells / done, sign);
  });
}

/**
 * Converts between modes k and n - k of the complex line and the two real coefficients of each of its real lines.
 * Modes 0 and n/2 are real already.
 */
function pairModes(program: Program, panel: Panel, axis: Axis, direction: 'forward' | 'backward'): Kernel {
  const pairs = Math.ceil(axis.cells / 2);
  const low = asComplex(panel, panel.rows(0, { row: 1 }));
  const high = asComplex(panel, panel.rows(axis.cells, { row: -1 }));
  const [cosine, sine] = [Math.cos, Math.sin].map((part) => {
    const scale = direction === 'forward' ? 0.5 : 1;
    if (axis.periodic) return scale * part(0);
    return program.table(pairs, (mode) => scale * part((Math.PI * mode) / (2 * axis.cells))).view({ row: 1 });
  });
  // A reflection, so it is its own inverse.
  const reflect = (first: Expression, second: Expression): Expression[] => [
    first.times(cosine).plus(second.times(sine)),
    first.times(sine).minus(second.times(cosine)),
  ];
  const separate = (): Expression[] => [
    ...reflect(low.real.plus(high.real), low.imaginary.minus(high.imaginary)),
    ...reflect(low.imaginary.plus(high.imaginary), high.real.minus(low.real)),
  ];
  const join = (): Expression[] => {
    const [leftReal, leftImaginary] = reflect(low.real, high.real);
    const [rightReal, rightImaginary] = reflect(low.imaginary, high.imaginary);
    return [
      leftReal.minus(rightImaginary),
      leftReal.plus(rightImaginary),
      rightReal.plus(leftImaginary),
      rightReal.minus(leftImaginary),
    ];
  };
  const values = direction === 'forward' ? separate() : join();
  const stores = [low.real, high.real, low.imaginary, high.imaginary].map(
    (target, index): Store => [target, values[index]],
  );
  return program.kernel({ name: `pair modes ${direction}`, columns: [0, panel.width / 2], rows: [1, pairs], stores });
}

const evenThenOddReversed = (cells: number): Run[] => [
  { count: Math.ceil(cells / 2), cell: 0, step: 2, row: 0, rowStep: 1 },
  { count: Math.floor(cells / 2), cell: 1, step: 2, row: cells - 1, rowStep: -1 },
];

export function fourierTransform(program: Program, axis: Axis): Transform {
  const { cells, periodic, faces } = axis;
  const width = (faces[cells] - faces[0]) / cells;
  return {
    cellOrder: periodic ? inOrder(cells) : evenThenOddReversed(cells),
    forward: (workspace) => [
      ...fft(program, workspace, cells, -1),
      pairModes(program, workspace.current, axis, 'forward'),
    ],
    backward: (workspace) => [
      pairModes(program, workspace.current, axis, 'backward'),
      ...fft(program, workspace, cells, 1),
    ],
    gain: cells,
    eigenvalue: (mode) => ((2 / width) * Math.sin((Math.PI * mode) / (periodic ? cells : 2 * cells))) ** 2,
  };
}
