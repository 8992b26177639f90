/** A function's value and gradient at one point. */
export interface Evaluation {
  value: number;
  gradient: ArrayLike<number>;
}

export type Differentiable = (x: Float64Array) => Evaluation;

export interface MinimizerOptions {
  maxIterations?: number;
  /** Stop when the value changes by less than this share of itself. */
  ftol?: number;
  lower?: ArrayLike<number>;
  upper?: ArrayLike<number>;
  onIteration?: (value: number) => void;
  isCancelled?: () => boolean;
}

export interface Minimum {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
  iterations: number;
  stop: 'converged' | 'max-iterations' | 'cancelled' | 'no-descent';
}

export type Visited = Pick<Minimum, 'x' | 'value' | 'gradient'>;

/** Evaluates at the nearest point within the bounds. */
export function visit(
  objective: Differentiable,
  point: ArrayLike<number>,
  { lower, upper }: MinimizerOptions,
): Visited {
  const x = Float64Array.from(point, (value, i) =>
    Math.min(upper?.[i] ?? Infinity, Math.max(lower?.[i] ?? -Infinity, value)),
  );
  const { value, gradient } = objective(x);
  return { x, value, gradient: Float64Array.from(gradient) };
}

/** Relative to the larger value, or absolute when both are under 1. */
export function relativeChange(before: number, after: number): number {
  return Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after), 1);
}
