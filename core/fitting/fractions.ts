import type { FitReport } from './types.ts';

/** A fitted parameter, and the factor that turns it into an amount. */
export interface Amount {
  parameter: string;
  value: number;
  std: number;
  factor: number;
}

/** A share of the whole in each pixel, from 0 to 1, with its standard error. */
export interface FractionMap {
  element: string;
  /** The line or edge that it was found from. */
  from: string;
  by: 'atomic' | 'weight';
  values: Float64Array;
  stds: Float64Array;
}

/** Each amount's share of their sum, and its error by the covariance. A share of 0 or 1 has none. */
export function fractionsOf(
  amounts: Amount[],
  { names, matrix }: FitReport['correlations'],
): [number, number][] {
  const places = amounts.map(({ parameter }) => names.indexOf(parameter));
  // A parameter that ended at 0 has no error, and counts as fixed there.
  const stds = amounts.map(({ value, std }) => (value === 0 ? 0 : std));
  const covariance = (i: number, j: number): number =>
    stds[i] * stds[j] * (i === j ? 1 : matrix[places[i]]?.[places[j]] || 0);
  const total = amounts.reduce((sum, { factor, value }) => sum + factor * value, 0);
  return amounts.map((amount, i) => {
    const fraction = (amount.factor * amount.value) / total;
    const slopes = amounts.map(({ factor }, j) => (factor * (Number(i === j) - fraction)) / total);
    let variance = 0;
    slopes.forEach((a, j) => slopes.forEach((b, k) => (variance += a * b * covariance(j, k))));
    return [fraction, fraction === 0 || fraction === 1 ? NaN : Math.sqrt(variance)];
  });
}
