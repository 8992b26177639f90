import type { Problem } from '../solver/problem.ts';
import type { FitOptions, FitStop } from '../types.ts';

export interface RunOptions extends Pick<FitOptions, 'maxIterations' | 'alpha' | 'seed'> {
  /** Stop when the Newton decrement, in units of the loss per degree of freedom, is under this. */
  tolerance: number;
  onIteration?: (loss: number) => void;
  isCancelled?: () => boolean;
}

export interface Outcome {
  unknowns: Float64Array;
  iterations: number;
  stop: FitStop;
  /** Given by a method whose estimate does not have the loss's own covariance. */
  covariance?: Float64Array[];
}

export interface Optimizer {
  /** The start is within the bounds, and so is the outcome. */
  run: (problem: Problem, start: Float64Array, options: RunOptions) => Outcome;
  /** `least-squares`: that loss only. `built-in`: any but a custom one. */
  losses: 'least-squares' | 'built-in' | 'any';
  /** Whether it needs a model that is linear in its free parameters. */
  linear?: boolean;
}
