import { sum } from './statistics.ts';

export interface Line {
  slope: number;
  residuals: number[];
  /** Σ w (x − x̄)² */
  leverage: number;
}

export function fitLine(
  x: readonly number[],
  y: readonly number[],
  weights: readonly number[] = x.map(() => 1),
): Line {
  const total = (term: (i: number) => number): number =>
    sum(weights.map((weight, i) => weight * term(i)));
  const [meanX, meanY] = [x, y].map((values) => total((i) => values[i]) / sum(weights));
  const leverage = total((i) => (x[i] - meanX) ** 2);
  const slope = total((i) => (x[i] - meanX) * (y[i] - meanY)) / leverage;
  return {
    slope,
    leverage,
    residuals: y.map((value, i) => value - meanY - slope * (x[i] - meanX)),
  };
}
