import type { SamplingErrors } from './jackknife.ts';
import type { Solution } from './solver/em.ts';
import type { Staircase } from './staircase.ts';
import type { Approach, Diagnostic } from './types.ts';

/** What either approach has found, in standardised heights. */
export interface Findings {
  approach: Approach;
  solution: Solution;
  staircase: Staircase;
  /** NaN when there is no common step. */
  step: number;
  errors?: SamplingErrors;
  diagnostics: Diagnostic[];
}
