import { type Expression, indices, sum } from '../kernels/expression.ts';

export interface Complex {
  real: Expression;
  imaginary: Expression;
}

const add = (first: Complex, second: Complex): Complex => ({
  real: first.real.plus(second.real),
  imaginary: first.imaginary.plus(second.imaginary),
});

const subtract = (first: Complex, second: Complex): Complex => ({
  real: first.real.minus(second.real),
  imaginary: first.imaginary.minus(second.imaginary),
});

/** value (cosine + i sine) */
export const rotate = (
  { real, imaginary }: Complex,
  cosine: Expression | number,
  sine: Expression | number,
): Complex => ({
  real: real.times(cosine).minus(imaginary.times(sine)),
  imaginary: imaginary.times(cosine).plus(real.times(sine)),
});

/** Quarter turns must give exact zeros, for their products to vanish from the code. */
const exact = (value: number): number => (Math.abs(value) < 1e-14 ? 0 : value);

const weighted = (values: Complex[], weight: (index: number) => number): Complex => ({
  real: sum(values, (value, index) => value.real.times(weight(index))),
  imaginary: sum(values, (value, index) => value.imaginary.times(weight(index))),
});

/** An odd length, from the sums and differences of inputs t and n - t, which meet equal cosines and opposite sines. */
function oddTransform([first, ...rest]: Complex[], turn: number): Complex[] {
  const half = indices(rest.length / 2);
  const sums = half.map((index) => add(rest[index], rest[rest.length - 1 - index]));
  const differences = half.map((index) => subtract(rest[index], rest[rest.length - 1 - index]));
  const pairs = half.map((mode) => {
    const angle = (index: number): number => turn * (mode + 1) * (index + 1);
    const even = add(
      first,
      weighted(sums, (index) => Math.cos(angle(index))),
    );
    const odd = rotate(
      weighted(differences, (index) => Math.sin(angle(index))),
      0,
      1,
    );
    return [add(even, odd), subtract(even, odd)];
  });
  return [sums.reduce(add, first), ...pairs.map(([low]) => low), ...pairs.map(([, high]) => high).reverse()];
}

/** A short discrete Fourier transform written out: output k is the sum of input t times exp(sign 2 pi i k t / n). */
export function butterfly(inputs: Complex[], sign: number): Complex[] {
  const turn = (sign * 2 * Math.PI) / inputs.length;
  if (inputs.length % 2 === 1) return oddTransform(inputs, turn);
  const [even, odd] = [0, 1].map((parity) =>
    butterfly(
      inputs.filter((_, index) => index % 2 === parity),
      sign,
    ),
  );
  const turned = odd.map((value, mode) => rotate(value, exact(Math.cos(turn * mode)), exact(Math.sin(turn * mode))));
  return [add, subtract].flatMap((combine) => even.map((value, mode) => combine(value, turned[mode])));
}
