import { chebyshevAsPowers, powersAsChebyshev } from '../../numerics/chebyshev.ts';
import { range } from '../../numerics/vectors.ts';

/** Powers of x and y in the order 1, x, y, x², xy, y², … */
export function polynomialTerms(degree: number): [number, number][] {
  return range(degree + 1).flatMap((total) =>
    range(total + 1).map((py): [number, number] => [total - py, py]),
  );
}

export function termCount(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

/** Coefficients of T_i(x) T_j(y), which the solver uses, as coefficients of xⁱ yʲ. */
export function toPowers(degree: number, coefficients: readonly number[]): number[] {
  return changeBasis(degree, coefficients, chebyshevAsPowers(degree));
}

export function fromPowers(degree: number, coefficients: readonly number[]): number[] {
  return changeBasis(degree, coefficients, powersAsChebyshev(degree));
}

function changeBasis(
  degree: number,
  coefficients: readonly number[],
  expansion: Float64Array[],
): number[] {
  const terms = polynomialTerms(degree);
  return terms.map(([px, py]) =>
    terms.reduce(
      (total, [i, j], t) => total + coefficients[t] * expansion[i][px] * expansion[j][py],
      0,
    ),
  );
}
