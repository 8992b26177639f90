import { sum } from '../numerics/statistics.ts';
import type { Measured } from './types.ts';

/** Steps further apart than this are of other surfaces, or some are double. */
const WIDEST_RATIO = 1.25;

export interface MeanStep {
  /** Null when the steps are too unlike to be one quantity. */
  mean: Measured | null;
  /** Birge's ratio √(χ²/(n − 1)): the scatter of the steps over that which their errors predict. */
  scatter: number;
  range: [number, number];
}

/** Weighted by 1/std². The error grows with the scatter, but never shrinks with it. */
export function meanStep(steps: readonly Measured[]): MeanStep {
  const values = steps.map(({ value }) => value);
  const range: [number, number] = [Math.min(...values), Math.max(...values)];
  const weight = sum(steps.map(({ std }) => std ** -2));
  const value = sum(steps.map((step) => step.value / step.std ** 2)) / weight;
  const chisq = sum(steps.map((step) => ((step.value - value) / step.std) ** 2));
  const scatter = steps.length > 1 ? Math.sqrt(chisq / (steps.length - 1)) : 1;
  const std = Math.max(1, scatter) / Math.sqrt(weight);
  return { mean: range[1] <= WIDEST_RATIO * range[0] ? { value, std } : null, scatter, range };
}
